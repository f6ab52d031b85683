package dev.tagwalk.bind;

import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtReader;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.stream.TagType;
import java.util.function.Supplier;

/** The codec of {@link Codecs#recursive}. */
record RecursiveCodec<T>(Supplier<? extends Codec<T>> target) implements Codec<T> {
    /** Generated code passes through here at most once for each open list or compound. */
    private static final int MAX_DEPTH = Limits.DEFAULT.maxDepth();

    private static final String EXPECTED =
            "a type nested in itself at most " + MAX_DEPTH + " deep, whatever Limits.maxDepth is";

    @Override
    public T read(NbtReader in) {
        CodecStack stack = CodecStack.current();
        try {
            if (++stack.depth > MAX_DEPTH) {
                throw CodecErrors.asLimit(in.mismatch(EXPECTED, "more"));
            }
            return target.get().read(in);
        } finally {
            stack.depth--;
        }
    }

    @Override
    public void write(T value, NbtWriter out) {
        CodecStack stack = CodecStack.current();
        try {
            if (++stack.depth > MAX_DEPTH) {
                throw CodecErrors.asLimit(out.mismatch(EXPECTED, "more"));
            }
            target.get().write(value, out);
        } finally {
            stack.depth--;
        }
    }

    @Override
    public TagType typeOf(T value) {
        return target.get().typeOf(value);
    }

    @Override
    public boolean isExact(TagType type, TagType elementType) {
        return target.get().isExact(type, elementType);
    }
}
