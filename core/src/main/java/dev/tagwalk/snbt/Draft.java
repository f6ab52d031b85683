package dev.tagwalk.snbt;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Printed text that has not reached the output yet.
 *
 * <p>The game refuses an empty key in SNBT, so the wrapper {@code {"":1}} of a mixed list must print as {@code 1}. But
 * a compound is known to be a wrapper only at its end, and its list to be mixed perhaps much later. So a wrapper is
 * printed in full, and cut down here when both are known. Text is held back for that only up to a bound: a wrapper that
 * has gone out in full still reads back to the same value.
 */
final class Draft {
    static final int MAX_HELD = 1 << 20;

    private static final int PIECE = 8192;

    /** Offsets in all that has been printed, and the depth of the list. */
    private record Wrapper(long start, long valueStart, long end, int depth) {}

    final StringBuilder text = new StringBuilder();

    private final Appendable out;
    private final int maxHeld;
    /** Finished wrappers in {@link #text}, in order, whose lists are open and not known to be mixed. */
    private final List<Wrapper> wrappers = new ArrayList<>();

    private int openWrappers;
    private long flushed;

    Draft(Appendable out, int maxHeld) {
        this.out = out;
        this.maxHeld = maxHeld;
    }

    long offset() {
        return flushed + text.length();
    }

    void openWrapper() {
        openWrappers++;
    }

    /** Says that the innermost open wrapper stays as it is printed. */
    void dropWrapper() {
        openWrappers--;
    }

    /** Says that the innermost open wrapper has just ended. */
    void closeWrapper(long start, long valueStart, int depth) {
        openWrappers--;
        if (start >= flushed) {
            wrappers.add(new Wrapper(start, valueStart, offset(), depth));
        }
    }

    /** Cuts the wrappers of the innermost list down to their values. */
    void unwrap(int depth) {
        List<Wrapper> cut = wrappersAt(depth);
        if (cut.isEmpty()) {
            return;
        }
        long base = cut.getFirst().start;
        String old = text.substring((int) (base - flushed));
        text.setLength((int) (base - flushed));
        int done = 0;
        for (Wrapper wrapper : cut) {
            text.append(old, done, (int) (wrapper.start - base));
            done = (int) (wrapper.end - base);
            text.append(old, (int) (wrapper.valueStart - base), done - 1);
        }
        text.append(old, done, old.length());
        cut.clear();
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
        if (text.length() >= (openWrappers == 0 && wrappers.isEmpty() ? PIECE : maxHeld)) {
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
