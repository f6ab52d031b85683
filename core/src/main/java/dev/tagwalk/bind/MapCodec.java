package dev.tagwalk.bind;

import dev.tagwalk.stream.NbtReader;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.stream.TagType;
import java.util.LinkedHashMap;
import java.util.Map;

/** The codec of {@link Codecs#map}. */
record MapCodec<T>(Codec<T> values) implements Codec<Map<String, T>> {
    @Override
    public Map<String, T> read(NbtReader in) {
        Map<String, T> map = new LinkedHashMap<>();
        if (in.peek() == TagType.LIST) {
            int size = in.beginList();
            in.endList();
            if (size > 0) {
                throw in.mismatch("a compound", "a list of " + size);
            }
            return map;
        }
        in.beginCompound();
        while (in.hasNext()) {
            String key = in.name().toString();
            if (map.containsKey(key)) {
                throw Fields.duplicate(in);
            }
            map.put(key, values.read(in));
        }
        in.endCompound();
        return map;
    }

    @Override
    public void write(Map<String, T> map, NbtWriter out) {
        out.beginCompound();
        for (Map.Entry<String, T> entry : map.entrySet()) {
            values.write(entry.getValue(), out.name(entry.getKey()));
        }
        out.endCompound();
    }

    @Override
    public TagType typeOf(Map<String, T> map) {
        return map.size() == 1 && map.containsKey("") ? TagType.END : TagType.COMPOUND;
    }

    @Override
    public boolean isExact(TagType type, TagType elementType) {
        return type == TagType.COMPOUND;
    }
}
