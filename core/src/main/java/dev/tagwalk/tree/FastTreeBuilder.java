package dev.tagwalk.tree;

import dev.tagwalk.internal.bytes.BigEndian;
import dev.tagwalk.internal.cursor.CursorAccess;
import dev.tagwalk.internal.quota.TreeQuota;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.TagType;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Builds a tree straight from an array of Java NBT, with no cursor between them. It takes valid data as the game writes
 * it. At anything else, such as a duplicate key, an error or the end of the window, it gives up and {@link TreeBuilder}
 * reads the value.
 *
 * <p>Every method returns null for "give up".
 */
final class FastTreeBuilder {
    /** This class recurses, and leaves deeper trees to the one that does not. */
    private static final int MAX_DEPTH = 32;

    private static final TagType[] TYPES = TagType.values();

    private final byte[] bytes;
    private final int limit;
    private int position;

    private FastTreeBuilder(byte[] bytes, int position, int limit) {
        this.bytes = bytes;
        this.position = position;
        this.limit = limit;
    }

    /** Reads the cursor's next value, or returns null and leaves it unread. */
    static @Nullable Tag read(NbtCursor cursor) {
        TagType type = cursor.peek();
        CursorAccess access = CursorAccess.of(cursor);
        byte[] bytes = access.array();
        long worstCost = (long) TreeQuota.MAX_PER_BYTE * (access.limit() - access.position());
        if (bytes == null || worstCost > cursor.limits().maxTreeBytes()) {
            return null;
        }
        FastTreeBuilder builder = new FastTreeBuilder(bytes, access.position(), access.limit());
        Tag tag = builder.value(type, Math.min(MAX_DEPTH, cursor.limits().maxDepth() - access.depth()));
        if (tag != null) {
            access.skipTo(builder.position);
        }
        return tag;
    }

    private @Nullable Tag value(TagType type, int depthLeft) {
        return switch (type) {
            case STRING -> string();
            case COMPOUND -> depthLeft > 0 ? compound(depthLeft - 1) : null;
            case LIST -> depthLeft > 0 ? list(depthLeft - 1) : null;
            case BYTE_ARRAY -> byteArray();
            case INT_ARRAY -> intArray();
            case LONG_ARRAY -> longArray();
            default -> number(type);
        };
    }

    private @Nullable CompoundTag compound(int depthLeft) {
        CompoundTag compound = new CompoundTag();
        // One bit for each key's hash. A key whose bit is clear is new, which saves comparing it with the others.
        long hashes = 0;
        while (has(1)) {
            TagType type = type(bytes[position++]);
            if (type == TagType.END) {
                return compound;
            }
            StringTag key = string();
            if (type == null || key == null) {
                return null;
            }
            long bit = 1L << key.value().hashCode();
            if ((hashes & bit) != 0 && compound.containsKey(key.value())) {
                return null;
            }
            hashes |= bit;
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
        int size = count(1);
        if (type == null || size < 0) {
            return null;
        }
        ListTag list = new ListTag(type, Math.min(size, TreeBuilder.MAX_PRESIZE));
        for (int i = 0; i < size; i++) {
            Tag element = type == TagType.COMPOUND && depthLeft > 0 ? compound(depthLeft - 1) : value(type, depthLeft);
            if (element == null) {
                return null;
            }
            list.appendStored(element, null);
        }
        return list;
    }

    private @Nullable StringTag string() {
        if (!has(Short.BYTES)) {
            return null;
        }
        int size = BigEndian.getLength(bytes, take(Short.BYTES));
        return has(size) ? StringTagCache.decode(bytes, take(size), size) : null;
    }

    private @Nullable Tag number(TagType type) {
        return switch (type) {
            case BYTE -> has(1) ? TreeBuilder.BYTES[bytes[position++] & 0xFF] : null;
            case SHORT -> has(2) ? new ShortTag(BigEndian.getShort(bytes, take(2))) : null;
            case INT -> has(4) ? new IntTag(BigEndian.getInt(bytes, take(4))) : null;
            case LONG -> has(8) ? new LongTag(BigEndian.getLong(bytes, take(8))) : null;
            case FLOAT -> has(4) ? new FloatTag(Float.intBitsToFloat(BigEndian.getInt(bytes, take(4)))) : null;
            case DOUBLE -> has(8) ? new DoubleTag(Double.longBitsToDouble(BigEndian.getLong(bytes, take(8)))) : null;
            default -> null;
        };
    }

    private @Nullable Tag byteArray() {
        int count = count(Byte.BYTES);
        return count < 0 ? null : new ByteArrayTag(Arrays.copyOfRange(bytes, take(count), position));
    }

    private @Nullable Tag intArray() {
        int count = count(Integer.BYTES);
        if (count < 0) {
            return null;
        }
        int at = take(count * Integer.BYTES);
        int[] values = new int[count];
        for (int i = 0; i < count; i++) {
            values[i] = BigEndian.getInt(bytes, at + i * Integer.BYTES);
        }
        return new IntArrayTag(values);
    }

    private @Nullable Tag longArray() {
        int count = count(Long.BYTES);
        if (count < 0) {
            return null;
        }
        int at = take(count * Long.BYTES);
        long[] values = new long[count];
        for (int i = 0; i < count; i++) {
            values[i] = BigEndian.getLong(bytes, at + i * Long.BYTES);
        }
        return new LongArrayTag(values);
    }

    /** Reads a count of elements that take at least {@code width} bytes. It is negative if they are not all there. */
    private int count(int width) {
        int count = has(Integer.BYTES) ? BigEndian.getInt(bytes, take(Integer.BYTES)) : -1;
        return (long) count * width <= limit - position ? count : -1;
    }

    private static @Nullable TagType type(int id) {
        return id >= 0 && id < TYPES.length ? TYPES[id] : null;
    }

    private boolean has(int count) {
        return count <= limit - position;
    }

    /** Passes over bytes, and returns where they start. */
    private int take(int count) {
        int start = position;
        position += count;
        return start;
    }
}
