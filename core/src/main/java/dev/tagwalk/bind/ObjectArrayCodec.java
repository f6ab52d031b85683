package dev.tagwalk.bind;

import dev.tagwalk.stream.NbtReader;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.stream.TagType;
import java.util.Arrays;
import java.util.function.IntFunction;

/** The codec of {@link Codecs#array}. */
record ObjectArrayCodec<T>(ListCodec<T> asList, IntFunction<T[]> create) implements Codec<T[]> {
    @Override
    public T[] read(NbtReader in) {
        NbtReader list = ArrayAsListReader.of(in);
        int size = list.beginList();
        T[] values = create.apply(Math.min(size, ListCodec.MAX_INITIAL_CAPACITY));
        for (int index = 0; index < size; index++) {
            if (index == values.length) {
                values = Arrays.copyOf(values, (int) Math.min(size, 2L * index));
            }
            values[index] = ListElements.read(list, asList.element());
        }
        list.endList();
        return values;
    }

    @Override
    public void write(T[] values, NbtWriter out) {
        asList.write(Arrays.asList(values), out);
    }

    @Override
    public TagType typeOf(T[] value) {
        return TagType.LIST;
    }

    @Override
    public boolean isExact(TagType type, TagType elementType) {
        return asList.isExact(type, elementType);
    }
}
