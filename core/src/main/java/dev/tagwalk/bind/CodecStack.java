package dev.tagwalk.bind;

import dev.tagwalk.internal.concurrent.Pool;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What the recursive codecs and untagged unions that are running on one thread share. It belongs to the thread because
 * a {@link Codec} has no state, and because it guards the thread's stack across any number of readers. Between calls it
 * refers to no input.
 *
 * <p>A platform thread keeps its own. A virtual thread is often used once, and a {@code ThreadLocal} would allocate for
 * each. So it borrows one from the outermost {@link #enter} to the matching {@link #exit}.
 */
final class CodecStack {
    private static final ThreadLocal<CodecStack> OF_PLATFORM_THREAD = ThreadLocal.withInitial(CodecStack::new);
    private static final Pool<CodecStack> IDLE = new Pool<>();
    /** A hash table of the borrowed stacks, by thread id. It links them directly, since a map would allocate entries. */
    private static final Bucket[] BORROWED = new Bucket[256];

    static {
        Arrays.setAll(BORROWED, _ -> new Bucket());
    }

    /** How many {@link RecursiveCodec} calls are running. */
    int depth;

    /** The innermost open trial, or the bottom of their stack. */
    Trial trial = new Trial(this, null);

    private int entries;
    private long borrowerId;
    private @Nullable Bucket bucket;
    private @Nullable CodecStack nextInBucket;

    /** Returns this thread's stack. Call {@link #exit} on it in a {@code finally} block. */
    static CodecStack enter() {
        Thread thread = Thread.currentThread();
        CodecStack stack = thread.isVirtual()
                ? BORROWED[(int) (thread.threadId() % BORROWED.length)].findOrBorrow(thread.threadId())
                : OF_PLATFORM_THREAD.get();
        stack.entries++;
        return stack;
    }

    void exit() {
        if (--entries == 0 && bucket != null) {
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
