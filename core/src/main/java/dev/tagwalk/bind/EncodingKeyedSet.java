package dev.tagwalk.bind;

import dev.tagwalk.stream.ArrayView;
import dev.tagwalk.stream.Dialect;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.stream.TagType;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * A set in insertion order that hashes what its elements are written as, with a secret seed. It takes over when an input
 * has very many elements with one {@code hashCode}, for which a hash set needs quadratic time.
 */
final class EncodingKeyedSet<T> extends AbstractSet<T> {
    /** Bound while an element is written to be hashed. Equal sets within it must then be written alike, whatever their order. */
    static final ScopedValue<Boolean> HASHING = ScopedValue.newInstance();

    private static final long SEED = ThreadLocalRandom.current().nextLong();

    private record Key(long hash, @Nullable Object element) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key key && hash == key.hash && Objects.equals(element, key.element);
        }

        @Override
        public int hashCode() {
            return Long.hashCode(hash);
        }
    }

    private final Codec<T> codec;
    private final Map<Key, T> elements = new LinkedHashMap<>();

    EncodingKeyedSet(Codec<T> codec) {
        this.codec = codec;
    }

    /** Returns a hash of a value's encoding, in which the order of a compound's entries does not count. */
    static <T> long hash(T value, Codec<T> codec) {
        NbtWriter writer = new NbtWriter(Dialect.JAVA_NETWORK, BufferedValues.UNLIMITED);
        ScopedValue.where(HASHING, true).run(() -> codec.write(value, writer));
        return hash(new NbtCursor(Dialect.JAVA_NETWORK, BufferedValues.UNLIMITED).wrap(writer.toByteArray()));
    }

    private static long hash(NbtCursor in) {
        long hash = mix(SEED, in.peek().id());
        switch (in.peek()) {
            case COMPOUND -> {
                for (in.beginCompound(); in.hasNext(); ) {
                    hash += mix(mix(SEED, in.name()), hash(in));
                }
                in.endCompound();
            }
            case LIST -> {
                for (in.beginList(); in.hasNext(); ) {
                    hash = mix(hash, hash(in));
                }
                in.endList();
            }
            case BYTE_ARRAY, INT_ARRAY, LONG_ARRAY -> {
                ArrayView array = in.nextArray();
                for (int i = 0; i < array.length(); i++) {
                    hash = mix(hash, array.get(i));
                }
            }
            case STRING -> hash = mix(hash, in.nextString());
            case FLOAT, DOUBLE -> hash = mix(hash, Double.doubleToLongBits(in.nextDouble()));
            default -> hash = mix(hash, in.peek() == TagType.END ? 0 : in.nextLong());
        }
        return hash;
    }

    private static long mix(long start, CharSequence text) {
        long hash = start;
        for (int i = 0; i < text.length(); i++) {
            hash = mix(hash, text.charAt(i));
        }
        return hash;
    }

    private static long mix(long hash, long value) {
        long mixed = (hash + value) * 0x9E3779B97F4A7C15L;
        return (mixed ^ mixed >>> 29) * (SEED | 1);
    }

    @SuppressWarnings("unchecked") // The codec fails on an object of another type.
    private Key keyOf(@Nullable Object element) {
        try {
            return new Key(element == null ? 0 : hash((T) element, codec), element);
        } catch (ClassCastException | NbtException _) {
            return new Key(0, element);
        }
    }

    @Override
    public boolean add(T element) {
        int size = elements.size();
        elements.putIfAbsent(keyOf(element), element);
        return elements.size() > size;
    }

    @Override
    public boolean contains(@Nullable Object element) {
        return elements.containsKey(keyOf(element));
    }

    @Override
    public boolean remove(@Nullable Object element) {
        return elements.keySet().remove(keyOf(element));
    }

    @Override
    public Iterator<T> iterator() {
        return elements.values().iterator();
    }

    @Override
    public int size() {
        return elements.size();
    }
}
