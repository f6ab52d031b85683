package dev.tagwalk.bind;

import dev.tagwalk.stream.NbtReader;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.stream.TagType;
import dev.tagwalk.tree.ByteArrayTag;
import dev.tagwalk.tree.ByteTag;
import dev.tagwalk.tree.CompoundTag;
import dev.tagwalk.tree.DoubleTag;
import dev.tagwalk.tree.FloatTag;
import dev.tagwalk.tree.IntArrayTag;
import dev.tagwalk.tree.IntTag;
import dev.tagwalk.tree.ListTag;
import dev.tagwalk.tree.LongArrayTag;
import dev.tagwalk.tree.LongTag;
import dev.tagwalk.tree.ShortTag;
import dev.tagwalk.tree.StringTag;
import dev.tagwalk.tree.Tag;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A codec of trees.
 *
 * @param requiredType the type that {@code tagClass} stands for, or null if it is {@code Tag}
 */
record TagCodec<T extends Tag>(Class<T> tagClass, @Nullable TagType requiredType) implements Codec<T> {
    private static final Map<Class<? extends Tag>, TagType> TYPES = Map.ofEntries(
            Map.entry(ByteTag.class, TagType.BYTE),
            Map.entry(ShortTag.class, TagType.SHORT),
            Map.entry(IntTag.class, TagType.INT),
            Map.entry(LongTag.class, TagType.LONG),
            Map.entry(FloatTag.class, TagType.FLOAT),
            Map.entry(DoubleTag.class, TagType.DOUBLE),
            Map.entry(StringTag.class, TagType.STRING),
            Map.entry(ByteArrayTag.class, TagType.BYTE_ARRAY),
            Map.entry(IntArrayTag.class, TagType.INT_ARRAY),
            Map.entry(LongArrayTag.class, TagType.LONG_ARRAY),
            Map.entry(ListTag.class, TagType.LIST),
            Map.entry(CompoundTag.class, TagType.COMPOUND));

    static <T extends Tag> TagCodec<T> of(Class<T> tagClass) {
        return new TagCodec<>(tagClass, tagClass == Tag.class ? null : TYPES.get(tagClass));
    }

    @Override
    public T read(NbtReader in) {
        if (requiredType != null && in.peek() != requiredType) {
            throw in.mismatch(requiredType.describe(), in.peek().describe());
        }
        return tagClass.cast(Tag.read(in));
    }

    @Override
    public void write(T value, NbtWriter out) {
        value.write(out);
    }

    @Override
    public TagType typeOf(T value) {
        return value instanceof CompoundTag compound && compound.containsKey("") ? TagType.END : value.type();
    }

    /** The codec of any {@code Tag} is never exact, so that a union tries it last. */
    @Override
    public boolean isExact(TagType type, TagType elementType) {
        return type == requiredType;
    }
}
