package dev.tagwalk.bind;

import dev.tagwalk.stream.NbtReader;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.stream.TagType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The codec of {@link Codecs#set}. */
record SetCodec<T>(ListCodec<T> asList) implements Codec<Set<T>> {
    /** How many elements may share a {@code hashCode} in an ordinary set. */
    private static final int MAX_COLLISIONS = 128;

    @Override
    public Set<T> read(NbtReader in) {
        NbtReader list = ArrayAsListReader.of(in);
        Set<T> values = LinkedHashSet.newLinkedHashSet(Math.min(list.beginList(), ListCodec.MAX_INITIAL_CAPACITY));
        Map<Integer, Integer> countsByHash = null;
        while (list.hasNext()) {
            T value = ListElements.read(list, asList.element());
            // A hash set can sort strings and numbers, so those are fast whatever their hashes.
            boolean mayBeSlow = values.add(value)
                    && values.size() > MAX_COLLISIONS
                    && values instanceof LinkedHashSet
                    && !(value instanceof String || value instanceof Number);
            if (mayBeSlow) {
                countsByHash = countsByHash == null ? new HashMap<>() : countsByHash;
                if (countsByHash.merge(Objects.hashCode(value), 1, Integer::sum) > MAX_COLLISIONS) {
                    Set<T> safe = new EncodingKeyedSet<>(asList.element());
                    safe.addAll(values);
                    values = safe;
                }
            }
        }
        list.endList();
        return values;
    }

    @Override
    public void write(Set<T> values, NbtWriter out) {
        if (EncodingKeyedSet.HASHING.isBound()) {
            long sum = values.stream()
                    .mapToLong(value -> EncodingKeyedSet.hash(value, asList.element()))
                    .sum();
            out.beginList(TagType.LONG, 1).writeLong(sum).endList();
        } else {
            asList.write(new ArrayList<>(values), out);
        }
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
