package dev.tagwalk.bind;

import dev.tagwalk.internal.concurrent.Pool;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The state that the recursive codecs and untagged unions on one thread share. It is kept per thread for two reasons: a
 * {@link Codec} has no state, and the depth limits protect the thread's stack, however many readers are in use. Between
 * calls it refers to no input.
 *
 * <p>A platform thread keeps its own instance. A virtual thread is often used only once, and a {@code ThreadLocal}
 * would allocate for each. So a virtual thread borrows an instance from a pool, from the outermost {@link #enter} to
 * the matching {@link #exit}.
 */
final class CodecStack {
    private static final ThreadLocal<CodecStack> OF_PLATFORM_THREAD = ThreadLocal.withInitial(CodecStack::new);
    private static final Pool<CodecStack> IDLE = new Pool<>();
    /**
     * A hash table of the borrowed stacks, by thread id. It links them directly, since a map would allocate entries.
     */
    private static final Bucket[] BORROWED = new Bucket[256];

    static {
        Arrays.setAll(BORROWED, _ -> new Bucket());
    }

    /** How many {@link RecursiveCodec} calls are running. */
    int depth;

    /** The innermost search that is running. If none is, this is a placeholder that has no parent. */
    UntaggedUnionSearch search = new UntaggedUnionSearch(this, null);

    /** How many calls of {@link #enter} have not been matched by {@link #exit} yet. */
    private int enterCount;

    private long borrowerId;
    private @Nullable Bucket bucket;
    private @Nullable CodecStack nextInBucket;

    /** Returns this thread's stack. Call {@link #exit} on it in a {@code finally} block. */
    static CodecStack enter() {
        Thread thread = Thread.currentThread();
        CodecStack stack = thread.isVirtual()
                ? BORROWED[(int) (thread.threadId() % BORROWED.length)].findOrBorrow(thread.threadId())
                : OF_PLATFORM_THREAD.get();
        stack.enterCount++;
        return stack;
    }

    void exit() {
        if (--enterCount == 0 && bucket != null) {
            bucket.remove(this);
            IDLE.give(this);
        }
    }

    private static final class Bucket {
        private @Nullable CodecStack first;

        synchronized CodecStack findOrBorrow(long threadId) {
            for (CodecStack stack = first; stack != null; stack = stack.nextInBucket) {
                if (stack.borrowerId == threadId) {
                    return stack;
                }
            }
            CodecStack idle = IDLE.take();
            CodecStack stack = idle != null ? idle : new CodecStack();
            stack.borrowerId = threadId;
            stack.bucket = this;
            stack.nextInBucket = first;
            first = stack;
            return stack;
        }

        synchronized void remove(CodecStack stack) {
            CodecStack previous = null;
            for (CodecStack at = first; at != null && at.borrowerId != stack.borrowerId; at = at.nextInBucket) {
                previous = at;
            }
            if (previous == null) {
                first = stack.nextInBucket;
            } else {
                previous.nextInBucket = stack.nextInBucket;
            }
            stack.nextInBucket = null;
        }
    }
}
