package dev.tagwalk.tree;

import dev.tagwalk.internal.bytes.NumberEncoding;
import dev.tagwalk.internal.bytes.Varints;
import dev.tagwalk.internal.cursor.CursorAccess;
import dev.tagwalk.internal.quota.TreeQuota;
import dev.tagwalk.internal.text.TextEncoding;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.TagType;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Builds a tree straight from an array of NBT, with no cursor between them. It takes valid data as the game writes
 * it. At anything else, such as a duplicate key, an error or a value too large for the window, it gives up and {@link TreeBuilder}
 * reads the value.
 *
 * <p>Every method returns null for "give up".
 */
final class FastTreeBuilder {
    /** This class recurses, and leaves deeper trees to the one that does not. */
    private static final int MAX_DEPTH = 32;

    /** The room that a compound starts with, unless it follows another in a list, whose size is a better guess. */
    private static final int USUAL_SIZE = 4;

    private static final TagType[] TYPES = TagType.values();

    private final CursorAccess access;
    private final NumberEncoding numbers;
    private byte[] bytes;
    private int limit;
    private int position;
    /** What is left of {@code Limits.maxTreeBytes}. It is checked for each entry, element and array. */
    private long quota;

    /**
     * How many bytes are sure to follow the current value: one for each open compound and each unread element. An input
     * that must not be read past the document's end gives these too, which halves the calls to it.
     */
    private int following;

    private FastTreeBuilder(CursorAccess access, long quota) {
        this.access = access;
        access.compact();
        bytes = access.array();
        numbers = access.numbers();
        position = access.position();
        limit = access.limit();
        this.quota = quota;
    }

    /** Reads the cursor's next value, or returns null and leaves it unread. */
    static @Nullable Tag read(NbtCursor cursor) {
        CursorAccess access = CursorAccess.of(cursor);
        TagType type = TYPES[access.peekId()];
        FastTreeBuilder builder = new FastTreeBuilder(access, cursor.limits().maxTreeBytes());
        Tag tag = builder.value(type, Math.min(MAX_DEPTH, cursor.limits().maxDepth() - access.depth()));
        if (tag == null || builder.quota < 0) {
            return null;
        }
        access.skipTo(builder.position);
        return tag;
    }

    private @Nullable Tag value(TagType type, int depthLeft) {
        return switch (type) {
            case STRING -> string();
            case COMPOUND -> depthLeft > 0 ? compound(depthLeft - 1, USUAL_SIZE) : null;
            case LIST -> depthLeft > 0 ? list(depthLeft - 1) : null;
            case BYTE_ARRAY -> byteArray();
            case INT_ARRAY -> intArray();
            case LONG_ARRAY -> longArray();
            default -> number(type);
        };
    }

    private @Nullable CompoundTag compound(int depthLeft, int expectedSize) {
        CompoundTag compound = new CompoundTag(expectedSize);
        quota -= TreeQuota.COMPOUND;
        following++;
        while (quota >= 0 && (position < limit || fetch(0))) {
            TagType type = type(bytes[position++]);
            if (type == TagType.END) {
                following--;
                return compound;
            }
            StringTag key = type == null ? null : text(TreeQuota.KEY, type);
            if (type == null || key == null || compound.containsKey(key.value())) {
                return null;
            }
            // The commonest type gets a branch of its own, here and in a list, which predicts better than the switch.
            Tag value = type == TagType.STRING ? string() : value(type, depthLeft);
            if (value == null) {
                return null;
            }
            compound.append(key.value(), value);
        }
        return null;
    }

    private @Nullable ListTag list(int depthLeft) {
        TagType type = has(1) ? type(bytes[position++]) : null;
        int size = type == null ? -1 : count();
        quota -= TreeQuota.LIST + (long) TreeQuota.LIST_ELEMENT * size;
        if (type == null || size < 0 || quota < 0 || (type == TagType.END && size > 0) || !has(size)) {
            return null;
        }
        if (type.isNumber()) {
            return numberList(type, size);
        }
        ListTag list = new ListTag(type, Math.min(size, TreeBuilder.MAX_PRESIZE));
        int expectedSize = USUAL_SIZE;
        following += size;
        for (int i = 0; i < size; i++) {
            following--;
            Tag element = type == TagType.COMPOUND && depthLeft > 0
                    ? compound(depthLeft - 1, expectedSize)
                    : value(type, depthLeft);
            if (element == null || quota < 0) {
                return null;
            }
            if (element instanceof CompoundTag compound) {
                expectedSize = compound.size();
            }
            list.appendStored(element, null);
        }
        return list;
    }

    /** Numbers have no wrappers and do not nest, so the list can have its whole size at once. */
    private @Nullable ListTag numberList(TagType type, int size) {
        ListTag list = new ListTag(type, size);
        for (int i = 0; i < size; i++) {
            Tag element = number(type);
            if (element == null || quota < 0) {
                return null;
            }
            list.elements[i] = element;
        }
        list.size = size;
        return list;
    }

    private @Nullable StringTag string() {
        return text(TreeQuota.STRING, TagType.END);
    }

    /** The type is that of the value which follows a key, and {@code END} for a string. */
    private @Nullable StringTag text(int cost, TagType next) {
        if (!has(numbers.textHeader(), next)) {
            return null;
        }
        int size = numbers.textSize(bytes, position);
        if (size >= 0) {
            position += numbers.textHeader();
        } else {
            int header = varintSize(Integer.SIZE);
            long value = header < 0 ? -1 : Varints.get(bytes, take(header), header);
            size = value <= TextEncoding.MAX_BYTES ? (int) value : -1;
        }
        return size >= 0 && has(size, next) ? decode(size, cost) : null;
    }

    /** Charges for each byte as for a char, which is exact for ASCII and otherwise too much. */
    private @Nullable StringTag decode(int size, int cost) {
        quota -= cost + (long) Character.BYTES * size;
        return StringTagCache.decode(bytes, take(size), size, numbers == NumberEncoding.BIG_ENDIAN);
    }

    private @Nullable Tag number(TagType type) {
        return switch (type) {
            case BYTE -> hasNumber(1, 1) ? TreeBuilder.BYTES[bytes[position++] & 0xFF] : null;
            case SHORT -> hasNumber(2, 2) ? new ShortTag(numbers.getShort(bytes, take(2))) : null;
            case INT -> {
                int size = integerSize(Integer.BYTES);
                yield hasNumber(4, size) ? new IntTag(numbers.getInt(bytes, take(size), size)) : null;
            }
            case LONG -> {
                int size = integerSize(Long.BYTES);
                yield hasNumber(8, size) ? new LongTag(numbers.getLong(bytes, take(size), size)) : null;
            }
            case FLOAT ->
                hasNumber(4, 4) ? new FloatTag(Float.intBitsToFloat(numbers.getFixedInt(bytes, take(4)))) : null;
            case DOUBLE ->
                hasNumber(8, 8) ? new DoubleTag(Double.longBitsToDouble(numbers.getFixedLong(bytes, take(8)))) : null;
            default -> null;
        };
    }

    /** Charges for a number of this width in memory, and returns whether its stored size is valid and there. */
    private boolean hasNumber(int width, int size) {
        quota -= TreeQuota.NUMBER + width;
        return size > 0 && has(size);
    }

    private @Nullable Tag byteArray() {
        int count = arrayLength(Byte.BYTES);
        return count < 0 ? null : new ByteArrayTag(Arrays.copyOfRange(bytes, take(count), position));
    }

    private @Nullable Tag intArray() {
        int count = arrayLength(Integer.BYTES);
        if (count < 0) {
            return null;
        }
        int[] values = new int[count];
        position = numbers.getInts(bytes, position, limit, values);
        return position < 0 ? null : new IntArrayTag(values);
    }

    private @Nullable Tag longArray() {
        int count = arrayLength(Long.BYTES);
        if (count < 0) {
            return null;
        }
        long[] values = new long[count];
        position = numbers.getLongs(bytes, position, limit, values);
        return position < 0 ? null : new LongArrayTag(values);
    }

    /** Reads the length of an array and charges for it. It is negative if the array is cut short or over the quota. */
    private int arrayLength(int width) {
        int count = count();
        quota -= TreeQuota.ARRAY + (long) width * count;
        long least = numbers == NumberEncoding.VARINT ? count : (long) width * count;
        return count >= 0 && quota >= 0 && (least <= limit - position || fetch(least)) ? count : -1;
    }

    /** Reads a count of elements. It is negative if it is bad or cut short. */
    private int count() {
        int size = integerSize(Integer.BYTES);
        return size > 0 && has(size) ? numbers.getInt(bytes, take(size), size) : -1;
    }

    /** Returns the stored size of the int or long at the position, or -1 for a bad or cut varint. */
    private int integerSize(int width) {
        return numbers == NumberEncoding.VARINT ? varintSize(Byte.SIZE * width) : width;
    }

    private int varintSize(int bits) {
        int size = Varints.size(bytes, position, limit, bits);
        // It asks for one byte at a time, and only while the varint goes on, since the input may end with it.
        while (size < 0 && 7L * (limit - position) < bits && fetch(limit - position + 1)) {
            size = Varints.size(bytes, position, limit, bits);
        }
        return size;
    }

    private static @Nullable TagType type(int id) {
        return id >= 0 && id < TYPES.length ? TYPES[id] : null;
    }

    private boolean has(int count) {
        return count <= limit - position || fetch(count);
    }

    private boolean has(int count, TagType next) {
        return count <= limit - position || fetch((long) count + numbers.leastSize(next.id()));
    }

    private boolean fetch(long count) {
        boolean there = access.extendTo(position + count + following);
        bytes = access.array();
        limit = access.limit();
        return there;
    }

    /** Passes over bytes, and returns where they start. */
    private int take(int count) {
        int start = position;
        position += count;
        return start;
    }
}
