package dev.tagwalk.snbt;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Holds printed text until it goes to the output, and removes the wrappers of mixed lists from it.
 *
 * <p>Binary NBT stores the mixed list {@code [1,"a"]} as {@code [{"":1},{"":"a"}]}. Each of those compounds is called a
 * wrapper. The game refuses an empty key in SNBT, so {@code {"":1}} must print as {@code 1}. But the printer knows that
 * a compound is a wrapper only at its end, and may learn much later that the list is mixed. So it prints each wrapper
 * in full, and this class removes the braces and the key once both facts are known.
 *
 * <p>At most {@code maxHeld} chars wait for that. A wrapper that is flushed in full still reads back to the same value.
 */
final class PrintBuffer {
    static final int MAX_HELD = 1 << 20;

    private static final int FLUSH_SIZE = 8192;

    /** A printed wrapper. The offsets count from the start of all printed text. The depth is that of its list. */
    private record Wrapper(long start, long valueStart, long end, int depth) {}

    final StringBuilder text = new StringBuilder();

    private final Appendable out;
    private final int maxHeld;
    /** Finished wrappers in {@link #text}, in order, whose lists are open and not known to be mixed. */
    private final List<Wrapper> wrappers = new ArrayList<>();

    private int openWrappers;
    private long flushed;

    PrintBuffer(Appendable out, int maxHeld) {
        this.out = out;
        this.maxHeld = maxHeld;
    }

    long offset() {
        return flushed + text.length();
    }

    void openWrapper() {
        openWrappers++;
    }

    /** Records that the innermost open wrapper must stay as it is printed. */
    void cancelWrapper() {
        openWrappers--;
    }

    /** Records that the innermost open wrapper has ended, so that it can be removed later. */
    void closeWrapper(long start, long valueStart, int depth) {
        openWrappers--;
        if (start >= flushed) {
            wrappers.add(new Wrapper(start, valueStart, offset(), depth));
        }
    }

    /** Replaces each wrapper of the innermost list with its value. */
    void unwrap(int depth) {
        List<Wrapper> removed = wrappersAt(depth);
        if (removed.isEmpty()) {
            return;
        }
        long base = removed.getFirst().start;
        String old = text.substring((int) (base - flushed));
        text.setLength((int) (base - flushed));
        int copiedTo = 0;
        for (Wrapper wrapper : removed) {
            text.append(old, copiedTo, (int) (wrapper.start - base));
            copiedTo = (int) (wrapper.end - base);
            text.append(old, (int) (wrapper.valueStart - base), copiedTo - 1);
        }
        text.append(old, copiedTo, old.length());
        removed.clear();
    }

    /** Leaves the wrappers of the innermost list as they are. */
    void keepWrappers(int depth) {
        wrappersAt(depth).clear();
    }

    private List<Wrapper> wrappersAt(int depth) {
        int first = wrappers.size();
        while (first > 0 && wrappers.get(first - 1).depth == depth) {
            first--;
        }
        return wrappers.subList(first, wrappers.size());
    }

    void flushIfFull() {
        if (text.length() >= (openWrappers == 0 && wrappers.isEmpty() ? FLUSH_SIZE : maxHeld)) {
            flush();
        }
    }

    void flush() {
        try {
            out.append(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        flushed += text.length();
        text.setLength(0);
        wrappers.clear();
    }
}
