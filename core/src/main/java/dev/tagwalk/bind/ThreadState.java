package dev.tagwalk.bind;

import org.jspecify.annotations.Nullable;

/**
 * What nested codecs share during one read or write. It belongs to the thread because a {@link Codec} has no state and
 * a reader may be anyone's. Between calls it refers to no input.
 */
final class ThreadState {
    private static final ThreadLocal<ThreadState> CURRENT = ThreadLocal.withInitial(ThreadState::new);

    /** How many {@link RecursiveCodec} calls are running. */
    int depth;

    /** The innermost open trial, or the bottom of their stack. */
    Trial trial = new Trial(this, null);

    @Nullable
    ArrayAsList spareList;

    static ThreadState get() {
        return CURRENT.get();
    }
}
