package dev.tagwalk.bind;

import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtReader;
import dev.tagwalk.stream.TagType;
import java.util.List;
import java.util.Objects;

/**
 * Tries the variants in turn. The state is in a {@link UntaggedUnionSearch} and not in local variables, because nested
 * unions put many calls of {@link #read} on the thread's stack.
 */
final class UntaggedUnion<T> extends Union<T> {
    final String expected;
    final List<Codec<? extends T>> variants;

    UntaggedUnion(String expected, List<Codec<? extends T>> variants) {
        this.expected = Objects.requireNonNull(expected);
        this.variants = List.copyOf(variants);
    }

    @Override
    public T read(NbtReader in) {
        if (!(in instanceof NbtCursor cursor)) {
            return BufferedValues.read(in, this::read);
        }
        UntaggedUnionSearch search = UntaggedUnionSearch.open(this, cursor);
        try {
            while (true) {
                Codec<? extends T> variant = variants.get(search.nextVariant());
                try {
                    T value = variant.read(in);
                    search.succeed();
                    return value;
                } catch (NbtException e) {
                    search.fail(e);
                }
            }
        } finally {
            search.close();
        }
    }

    @Override
    public boolean isExact(TagType type, TagType elementType) {
        for (int index = 0; index < variants.size(); index++) {
            if (variants.get(index).isExact(type, elementType)) {
                return true;
            }
        }
        return false;
    }
}
