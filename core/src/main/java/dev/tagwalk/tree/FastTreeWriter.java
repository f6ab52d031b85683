package dev.tagwalk.tree;

import static dev.tagwalk.internal.cursor.WriterAccess.GIVE_UP;
import static dev.tagwalk.internal.cursor.WriterAccess.ROOM;

import dev.tagwalk.internal.bytes.NumberEncoding;
import dev.tagwalk.internal.bytes.Varints;
import dev.tagwalk.internal.cursor.WriterAccess;
import dev.tagwalk.stream.TagType;

/**
 * Encodes an entry of a tree straight into a writer's array. A tree cannot break the grammar, so this keeps no track of
 * it. At anything unusual, such as a wrapper, a {@link StoredForm} or the end of the array, it gives up and {@link
 * TreeWriter} writes the entry.
 *
 * <p>Each private method returns the position after what it wrote, or {@link WriterAccess#GIVE_UP}.
 */
final class FastTreeWriter {
    private FastTreeWriter() {}

    /** Adds an entry of at most {@code maxDepth} levels to the open compound, or returns false and does not move. */
    static boolean write(String key, Tag value, WriterAccess out, int maxDepth) {
        int end = entry(key, value, out, out.position, Math.min(maxDepth, out.depthLeft()));
        if (end != GIVE_UP) {
            out.position = end;
        }
        return end != GIVE_UP;
    }

    private static int entry(String key, Tag value, WriterAccess out, int start, int depthLeft) {
        int at = out.putText(key, start + 1);
        return at == GIVE_UP ? GIVE_UP : value(value, out, start, at, depthLeft);
    }

    /** Also stores the id, since the type is known here without a call to {@link Tag#type()}. */
    private static int value(Tag tag, WriterAccess out, int idAt, int at, int depthLeft) {
        byte[] bytes = out.buffer;
        NumberEncoding numbers = out.numbers;
        TagType type;
        int end;
        // A switch on types is a call that the JIT does not always inline.
        if (tag instanceof StringTag string) {
            type = TagType.STRING;
            end = out.putText(string.value(), at);
        } else if (tag instanceof CompoundTag compound) {
            type = TagType.COMPOUND;
            end = compound(compound, out, at, depthLeft);
        } else if (tag instanceof ByteTag number) {
            type = TagType.BYTE;
            bytes[at] = number.value();
            end = at + 1;
        } else if (tag instanceof IntTag number) {
            type = TagType.INT;
            end = numbers.putInt(bytes, at, number.value());
        } else if (tag instanceof ShortTag number) {
            type = TagType.SHORT;
            end = numbers.putShort(bytes, at, number.value());
        } else if (tag instanceof ListTag list) {
            type = TagType.LIST;
            end = list(list, out, at, depthLeft);
        } else {
            type = tag.type();
            end = rareValue(tag, out, at);
        }
        bytes[idAt] = (byte) type.id();
        return end;
    }

    private static int rareValue(Tag tag, WriterAccess out, int at) {
        byte[] bytes = out.buffer;
        NumberEncoding numbers = out.numbers;
        if (tag instanceof FloatTag number) {
            return numbers.putFixedInt(bytes, at, Float.floatToRawIntBits(number.value()));
        } else if (tag instanceof DoubleTag number) {
            return numbers.putFixedLong(bytes, at, Double.doubleToRawLongBits(number.value()));
        } else if (tag instanceof LongTag number) {
            return numbers.putLong(bytes, at, number.value());
        } else if (tag instanceof LongArrayTag(long[] values) && out.fits(at, values.length, Varints.MAX_SIZE)) {
            return numbers.putLongs(bytes, numbers.putInt(bytes, at, values.length), values, 0, values.length);
        } else if (tag instanceof ByteArrayTag(byte[] values) && out.fits(at, values.length, 1)) {
            return numbers.putByteArray(bytes, at, values);
        } else if (tag instanceof IntArrayTag(int[] values) && out.fits(at, values.length, Varints.MAX_SIZE / 2)) {
            return numbers.putIntArray(bytes, at, values);
        }
        return GIVE_UP;
    }

    private static int compound(CompoundTag compound, WriterAccess out, int start, int depthLeft) {
        if (compound.storedForm != null || depthLeft == 0) {
            return GIVE_UP;
        }
        int at = start;
        for (int slot = 0; slot < compound.slots && at != GIVE_UP; slot++) {
            String key = compound.keyAt(slot);
            Tag value = compound.valueAt(slot);
            if (key != null && value != null) {
                at = entry(key, value, out, at, depthLeft - 1);
            }
        }
        return out.putEnd(at);
    }

    private static int list(ListTag list, WriterAccess out, int start, int depthLeft) {
        if (list.storedForm != null || depthLeft == 0) {
            return GIVE_UP;
        }
        TagType type = list.elementType();
        out.buffer[start] = (byte) type.id();
        int at = out.numbers.putInt(out.buffer, start + 1, list.size);
        for (int i = 0; i < list.size && at != GIVE_UP; i++) {
            Tag element = list.elements[i];
            if (out.limit - at < ROOM || (type == TagType.COMPOUND && ListTag.needsWrapper(element))) {
                return GIVE_UP;
            }
            at = value(element, out, start, at, depthLeft - 1);
        }
        return at;
    }
}
