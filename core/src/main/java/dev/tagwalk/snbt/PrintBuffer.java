package dev.tagwalk.snbt;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Holds printed text until it goes to the output, and removes the wrappers of mixed lists from it.
 *
 * <p>Binary NBT stores the mixed list {@code [1,"a"]} as {@code [{"":1},{"":"a"}]}. Each of those compounds is called a
 * wrapper. The game refuses an empty key in SNBT, so {@code {"":1}} must print as {@code 1}. But the printer knows that
 * a compound is a wrapper only at its end, and may learn much later that the list is mixed. So it prints each wrapper
 * in full, and this class removes the braces and the key once both facts are known.
 *
 * <p>At most {@code maxHeld} bytes wait for that. A wrapper that is flushed in full still reads back to the same value.
 */
final class PrintBuffer {
    static final int MAX_HELD = 1 << 20;

    private static final int FLUSH_SIZE = 8192;

    /** A printed wrapper. The offsets count from the start of all printed text. The depth is that of its list. */
    private record Wrapper(long start, long valueStart, long end, int depth) {}

    final Utf8Builder text;

    /** Null if all the text stays in {@link #text}. */
    private final @Nullable Appendable out;

    private final int maxHeld;
    /** Finished wrappers in {@link #text}, in order, whose lists are open and not known to be mixed. */
    private final List<Wrapper> wrappers = new ArrayList<>();

    private int openWrappers;
    private long flushed;

    PrintBuffer(Utf8Builder text, @Nullable Appendable out, int maxHeld) {
        this.text = text;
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
        if (wrappers.isEmpty()) {
            return;
        }
        List<Wrapper> removed = wrappersAt(depth);
        int from = removed.isEmpty() ? text.length() : (int) (removed.getFirst().start - flushed);
        int target = from;
        for (Wrapper wrapper : removed) {
            target = text.moveDown(from, (int) (wrapper.start - flushed), target);
            from = (int) (wrapper.end - flushed);
            target = text.moveDown((int) (wrapper.valueStart - flushed), from - 1, target);
        }
        text.truncate(text.moveDown(from, text.length(), target));
        removed.clear();
    }

    /** Leaves the wrappers of the innermost list as they are. */
    void keepWrappers(int depth) {
        if (!wrappers.isEmpty()) {
            wrappersAt(depth).clear();
        }
    }

    private List<Wrapper> wrappersAt(int depth) {
        int first = wrappers.size();
        while (first > 0 && wrappers.get(first - 1).depth == depth) {
            first--;
        }
        return wrappers.subList(first, wrappers.size());
    }

    void flushIfFull() {
        if (out != null && text.length() >= (openWrappers == 0 && wrappers.isEmpty() ? FLUSH_SIZE : maxHeld)) {
            flush();
        }
    }

    void flush() {
        if (out == null) {
            return;
        }
        try {
            out.append(text.toString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        flushed += text.length();
        text.truncate(0);
        wrappers.clear();
    }
}
