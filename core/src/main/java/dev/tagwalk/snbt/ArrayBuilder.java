package dev.tagwalk.snbt;

import dev.tagwalk.stream.TagType;
import dev.tagwalk.tree.ByteArrayTag;
import dev.tagwalk.tree.IntArrayTag;
import dev.tagwalk.tree.LongArrayTag;
import dev.tagwalk.tree.Tag;
import java.util.Arrays;

/** Collects the elements of one byte, int or long array. */
final class ArrayBuilder {
    /** Just under the JVM's largest array, and a multiple of every element size. */
    private static final int MAX_BYTES = Integer.MAX_VALUE - 15;

    private static final byte[] NO_BYTES = {};
    private static final int[] NO_INTS = {};
    private static final long[] NO_LONGS = {};

    final TagType element;

    private byte[] bytes = NO_BYTES;
    private int[] ints = NO_INTS;
    private long[] longs = NO_LONGS;
    private int capacity;
    private int size;

    ArrayBuilder(TagType element) {
        this.element = element;
    }

    /** Returns the type of an array of these elements. */
    static TagType typeOf(TagType element) {
        return element == TagType.BYTE
                ? TagType.BYTE_ARRAY
                : element == TagType.INT ? TagType.INT_ARRAY : TagType.LONG_ARRAY;
    }

    /** Makes room for one more element. Returns false if the array would reach 2 GiB. */
    boolean makeRoom() {
        return size < capacity || grow();
    }

    /** Returns how many elements can be added before the next {@link #makeRoom}. */
    int room() {
        return capacity - size;
    }

    private boolean grow() {
        long wanted = capacity == 0 ? 4 : Math.max(256, 2L * capacity);
        capacity = (int) Math.min(wanted, MAX_BYTES / NumberScanner.width(element));
        switch (element) {
            case BYTE -> bytes = Arrays.copyOf(bytes, capacity);
            case INT -> ints = Arrays.copyOf(ints, capacity);
            default -> longs = Arrays.copyOf(longs, capacity);
        }
        return size < capacity;
    }

    void add(long value) {
        if (element == TagType.BYTE) {
            bytes[size++] = (byte) value;
        } else if (element == TagType.INT) {
            ints[size++] = (int) value;
        } else {
            longs[size++] = value;
        }
    }

    Tag build() {
        return switch (element) {
            case BYTE -> new ByteArrayTag(size == capacity ? bytes : Arrays.copyOf(bytes, size));
            case INT -> new IntArrayTag(size == capacity ? ints : Arrays.copyOf(ints, size));
            default -> new LongArrayTag(size == capacity ? longs : Arrays.copyOf(longs, size));
        };
    }
}
