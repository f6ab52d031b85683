package dev.tagwalk.bind;

import dev.tagwalk.stream.NbtCursor;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What nested codecs share during one read or write. It belongs to the thread because a {@link Codec} has no state and
 * a reader may be anyone's. Between calls it refers to no input.
 */
final class ThreadState {
    private static final ThreadLocal<ThreadState> CURRENT = ThreadLocal.withInitial(ThreadState::new);

    /** How many {@link RecursiveCodec} calls are running. */
    int depth;

    /** The cursor on which the innermost running {@link UntaggedUnion} reads. */
    @Nullable
    NbtCursor unionCursor;
    /** The variant that settled each costly choice on that cursor. */
    @Nullable
    Map<UntaggedUnion.Choice, Integer> choices;
    /** How many lists and compounds untagged unions have started on. */
    long unionsStarted;

    @Nullable
    ArrayAsList spareList;

    static ThreadState get() {
        return CURRENT.get();
    }
}
