package dev.tagwalk.stream;

import dev.tagwalk.internal.text.PathSyntax;
import dev.tagwalk.internal.text.TextEncoding;
import java.util.Arrays;

/** The open lists and compounds of a reader or writer. It takes the place of recursion, and gives errors their path. */
final class NestingStack {
    /** A path shows only this much of a name, so a reader of a stream need not keep more. */
    private static final int NAME_BYTES_IN_PATH = 128;

    int depth;

    private final int maxDepth;
    private NestingFrame[] frames = new NestingFrame[8];
    /** {@code frames[depth]}, except while {@link FastVisit} runs, which stores only the depth. */
    private NestingFrame top;

    NestingStack(int maxDepth) {
        this.maxDepth = maxDepth;
        top = new NestingFrame(null);
        frames[0] = top;
    }

    NestingFrame top() {
        return top;
    }

    void pop() {
        top = top.parent;
        depth--;
    }

    /** Makes an existing frame the top one. */
    void moveTo(int level) {
        top = frames[level];
        depth = level;
    }

    int depthLeft() {
        return maxDepth - depth;
    }

    boolean isFull() {
        return depth == maxDepth;
    }

    /** Returns what the error for exceeding the depth limit says was expected. */
    String describeLimit() {
        return "at most " + maxDepth + " nested lists and compounds (Limits.maxDepth)";
    }

    NestingFrame push() {
        NestingFrame child = top.child;
        if (child == null) {
            child = extend();
        }
        top = child;
        depth++;
        return child;
    }

    private NestingFrame extend() {
        if (depth + 1 == frames.length) {
            frames = Arrays.copyOf(frames, 2 * frames.length);
        }
        NestingFrame child = new NestingFrame(top);
        top.child = child;
        frames[depth + 1] = child;
        return child;
    }

    /** Copies the open entries' names out of a buffer that is about to be overwritten. */
    void saveNames(byte[] buffer) {
        for (int level = depth; level > 0; level--) {
            NestingFrame frame = frames[level];
            if (frame.remaining != NestingFrame.COMPOUND) {
                continue;
            }
            if (frame.nameAt == NestingFrame.SAVED) {
                return; // The names above it are older, so they were saved with it.
            }
            if (frame.nameAt != NestingFrame.NO_NAME) {
                if (frame.savedName.length == 0) {
                    frame.savedName = new byte[NAME_BYTES_IN_PATH];
                }
                System.arraycopy(
                        buffer, frame.nameAt, frame.savedName, 0, Math.min(frame.nameSize, NAME_BYTES_IN_PATH));
                frame.nameAt = NestingFrame.SAVED;
            }
        }
    }

    /** Returns the current position as a path. */
    String path(byte[] buffer, boolean java) {
        StringBuilder path = new StringBuilder();
        for (int level = 1; level <= depth; level++) {
            NestingFrame frame = frames[level];
            if (frame.remaining != NestingFrame.COMPOUND) {
                if (frame.remaining < frame.size) {
                    path.append('[').append(frame.size - frame.remaining - 1).append(']');
                }
            } else if (frame.nameAt != NestingFrame.NO_NAME) {
                path.append(path.isEmpty() ? "" : ".").append(PathSyntax.key(name(frame, buffer, java)));
            }
        }
        return path.toString();
    }

    private static String name(NestingFrame frame, byte[] buffer, boolean java) {
        byte[] bytes = frame.nameAt == NestingFrame.SAVED ? frame.savedName : buffer;
        int at = Math.max(frame.nameAt, 0);
        int size = Math.min(frame.nameSize, NAME_BYTES_IN_PATH);
        char[] chars = new char[size];
        int count = TextEncoding.decode(bytes, at, size, java, chars);
        if (count < 0) {
            count = TextEncoding.decode(bytes, at, size, false, chars);
        }
        return new String(chars, 0, count) + (size < frame.nameSize ? "..." : "");
    }
}
