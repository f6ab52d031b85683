package dev.tagwalk.bind;

import dev.tagwalk.stream.NbtReader;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.stream.TagType;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.Set;

/** The codec of {@link Codecs#set}. */
record SetCodec<T>(ListCodec<T> asList) implements Codec<Set<T>> {
    @Override
    public Set<T> read(NbtReader in) {
        NbtReader list = ArrayAsListReader.of(in);
        Set<T> values = LinkedHashSet.newLinkedHashSet(Math.min(list.beginList(), ListCodec.MAX_INITIAL_CAPACITY));
        while (list.hasNext()) {
            values.add(ListElements.read(list, asList.element()));
        }
        list.endList();
        return values;
    }

    @Override
    public void write(Set<T> values, NbtWriter out) {
        asList.write(new ArrayList<>(values), out);
    }

    @Override
    public TagType typeOf(Set<T> value) {
        return TagType.LIST;
    }

    @Override
    public boolean isExact(TagType type, TagType elementType) {
        return asList.isExact(type, elementType);
    }
}
