package dev.tagwalk.path;

import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.TagType;
import dev.tagwalk.tree.ByteArrayTag;
import dev.tagwalk.tree.ByteTag;
import dev.tagwalk.tree.IntArrayTag;
import dev.tagwalk.tree.IntTag;
import dev.tagwalk.tree.ListTag;
import dev.tagwalk.tree.LongArrayTag;
import dev.tagwalk.tree.LongTag;
import dev.tagwalk.tree.Tag;
import java.util.AbstractList;
import java.util.stream.IntStream;

/** An array tag's elements as a list of tags. Setting one changes the array; the size is fixed. */
final class ArrayElements extends AbstractList<Tag> {
    private final Tag array;

    ArrayElements(Tag array) {
        this.array = array;
    }

    @Override
    public int size() {
        return switch (array) {
            case ByteArrayTag(byte[] bytes) -> bytes.length;
            case IntArrayTag(int[] ints) -> ints.length;
            default -> ((LongArrayTag) array).value().length;
        };
    }

    @Override
    public Tag get(int index) {
        return switch (array) {
            case ByteArrayTag(byte[] bytes) -> new ByteTag(bytes[index]);
            case IntArrayTag(int[] ints) -> new IntTag(ints[index]);
            default -> new LongTag(((LongArrayTag) array).value()[index]);
        };
    }

    /** Takes a value that {@link #convert} has returned. */
    @Override
    public Tag set(int index, Tag element) {
        Tag old = get(index);
        switch (array) {
            case ByteArrayTag(byte[] bytes) -> bytes[index] = ((ByteTag) element).value();
            case IntArrayTag(int[] ints) -> ints[index] = ((IntTag) element).value();
            default -> ((LongArrayTag) array).value()[index] = ((LongTag) element).value();
        }
        return old;
    }

    /**
     * Returns a value as an element of an array type.
     *
     * @throws NbtException if it is not an integer that fits
     */
    static Tag convert(Tag value, TagType arrayType) {
        return switch (arrayType) {
            case BYTE_ARRAY -> new ByteTag(value.reader().nextByte());
            case INT_ARRAY -> new IntTag(value.reader().nextInt());
            default -> new LongTag(value.reader().nextLong());
        };
    }

    static Tag toArray(ListTag elements, TagType arrayType) {
        IntStream indexes = IntStream.range(0, elements.size());
        return switch (arrayType) {
            case BYTE_ARRAY -> {
                byte[] bytes = new byte[elements.size()];
                indexes.forEach(index -> bytes[index] = elements.getByte(index));
                yield new ByteArrayTag(bytes);
            }
            case INT_ARRAY -> new IntArrayTag(indexes.map(elements::getInt).toArray());
            default -> new LongArrayTag(indexes.mapToLong(elements::getLong).toArray());
        };
    }
}
