package dev.tagwalk.bind;

/**
 * The state that the recursive codecs and untagged unions on one thread share. It is kept per thread for two reasons: a
 * {@link Codec} has no state, and the depth limits protect the thread's stack, however many readers are in use. Between
 * calls it refers to no input.
 */
final class CodecStack {
    private static final ThreadLocal<CodecStack> CURRENT = ThreadLocal.withInitial(CodecStack::new);

    /** How many {@link RecursiveCodec} calls are running. */
    int depth;

    /** The innermost search that is running. If none is, this is a placeholder that has no parent. */
    UntaggedUnionSearch search = new UntaggedUnionSearch(this, null);

    static CodecStack current() {
        return CURRENT.get();
    }
}
