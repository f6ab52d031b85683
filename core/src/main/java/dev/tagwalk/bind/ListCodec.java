package dev.tagwalk.bind;

import dev.tagwalk.stream.NbtReader;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.stream.TagType;
import java.util.ArrayList;
import java.util.List;
import java.util.RandomAccess;

/** The codec of {@link Codecs#list}. The codecs of sets, arrays and tuples use it too. */
record ListCodec<T>(Codec<T> element) implements Codec<List<T>> {
    /** The largest initial capacity. The size that a list declares may be false, so it is not trusted beyond this. */
    static final int MAX_INITIAL_CAPACITY = 1024;

    @Override
    public List<T> read(NbtReader in) {
        NbtReader list = ArrayAsListReader.of(in);
        List<T> values = new ArrayList<>(Math.min(list.beginList(), MAX_INITIAL_CAPACITY));
        while (list.hasNext()) {
            values.add(ListElements.read(list, element));
        }
        list.endList();
        return values;
    }

    @Override
    public void write(List<T> list, NbtWriter out) {
        List<T> values = list instanceof RandomAccess ? list : new ArrayList<>(list);
        int size = values.size();
        TagType common = TagType.END;
        boolean mixed = false;
        for (int index = 0; index < size; index++) {
            TagType type = element.typeOf(values.get(index));
            if (type == TagType.END) {
                BufferedValues.writeList(values, element, out);
                return;
            }
            mixed |= index > 0 && type != common;
            common = type;
        }
        out.beginList(mixed ? TagType.COMPOUND : common, size);
        for (int index = 0; index < size; index++) {
            T value = values.get(index);
            if (mixed && element.typeOf(value) != TagType.COMPOUND) {
                element.write(value, out.beginCompound().name(""));
                out.endCompound();
            } else {
                element.write(value, out);
            }
        }
        out.endList();
    }

    @Override
    public TagType typeOf(List<T> value) {
        return TagType.LIST;
    }

    @Override
    public boolean isExact(TagType type, TagType elementType) {
        return type == TagType.LIST && (elementType == TagType.END || element.isExact(elementType, TagType.END));
    }
}
