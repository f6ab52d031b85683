package dev.tagwalk.bind;

import dev.tagwalk.stream.ArrayView;
import dev.tagwalk.stream.NbtReader;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.stream.TagType;
import java.util.ArrayList;
import java.util.List;

/** The codec of {@link Codecs#ARRAY_VIEW}. */
final class ArrayViewCodec implements Codec<ArrayView> {
    @Override
    public ArrayView read(NbtReader in) {
        return in.peek() == TagType.LIST ? copyList(in) : in.nextArray().keep();
    }

    /** Copies a list of integers into the narrowest type of array that holds the widest element type. */
    private static ArrayView copyList(NbtReader in) {
        List<Long> values = new ArrayList<>();
        int widest = TagType.BYTE.id();
        in.beginList();
        while (in.hasNext()) {
            widest = Math.max(widest, in.peek().id());
            values.add(ListElements.read(in, Codecs.LONG));
        }
        in.endList();
        if (widest > TagType.INT.id()) {
            return ArrayView.of(values.stream().mapToLong(Long::longValue).toArray());
        }
        if (widest > TagType.BYTE.id()) {
            return ArrayView.of(values.stream().mapToInt(Long::intValue).toArray());
        }
        byte[] bytes = new byte[values.size()];
        for (int index = 0; index < bytes.length; index++) {
            bytes[index] = values.get(index).byteValue();
        }
        return ArrayView.of(bytes);
    }

    @Override
    public void write(ArrayView value, NbtWriter out) {
        out.writeArray(value);
    }

    @Override
    public TagType typeOf(ArrayView value) {
        return value.type();
    }

    @Override
    public boolean isExact(TagType type, TagType elementType) {
        return type.isArray();
    }
}
