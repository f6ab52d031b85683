package dev.tagwalk.bind;

import dev.tagwalk.stream.Names;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtReader;
import dev.tagwalk.stream.TagType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Looks ahead for the field that names the variant, wherever in the compound it stands. */
final class TaggedUnion<T> extends Union<T> {
    private final Names key;
    private final Names names;
    private final List<Codec<? extends T>> variants = new ArrayList<>();
    private final @Nullable Codec<? extends T> fallback;

    TaggedUnion(String key, Map<String, Codec<? extends T>> byName, @Nullable Codec<? extends T> fallback) {
        String[] sorted = byName.keySet().toArray(new String[0]);
        Arrays.sort(sorted);
        for (String name : sorted) {
            variants.add(Objects.requireNonNull(byName.get(name)));
        }
        this.key = Names.of(key);
        this.names = Names.of(sorted);
        this.fallback = fallback;
    }

    @Override
    public T read(NbtReader in) {
        return in instanceof NbtCursor cursor ? peekVariant(cursor).read(in) : BufferedValues.read(in, this::read);
    }

    private Codec<? extends T> peekVariant(NbtCursor in) {
        in.mark();
        try {
            Codec<? extends T> variant = find(in);
            in.rewind();
            return variant;
        } finally {
            in.unmark();
        }
    }

    private Codec<? extends T> find(NbtCursor in) {
        for (in.beginCompound(); in.hasNext(); in.skip()) {
            if (in.select(key) == 0) {
                if (fallback == null) {
                    return variants.get(Fields.readOneOf(in, names));
                }
                int index = names.indexOf(in.nextString());
                return index < 0 ? fallback : variants.get(index);
            }
        }
        throw Fields.missing(in, key.get(0));
    }

    @Override
    public boolean isExact(TagType type, TagType elementType) {
        return type == TagType.COMPOUND;
    }
}
