package dev.tagwalk.bind;

import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtReader;
import dev.tagwalk.stream.TagType;
import java.util.List;
import java.util.Objects;

/** Tries variants in turn. All its working state is in a {@link Trial}, since this frame recurs on the stack. */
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
            return Buffered.read(in, this::read);
        }
        Trial trial = Trial.open(this, cursor);
        try {
            while (true) {
                Codec<? extends T> variant = variants.get(trial.nextVariant());
                try {
                    T value = variant.read(in);
                    trial.succeed();
                    return value;
                } catch (NbtException e) {
                    trial.fail(e);
                }
            }
        } finally {
            trial.close();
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
