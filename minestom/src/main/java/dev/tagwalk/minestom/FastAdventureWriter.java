package dev.tagwalk.minestom;

import static dev.tagwalk.internal.cursor.WriterAccess.GIVE_UP;
import static dev.tagwalk.internal.cursor.WriterAccess.ROOM;

import dev.tagwalk.internal.bytes.NumberEncoding;
import dev.tagwalk.internal.bytes.Varints;
import dev.tagwalk.internal.cursor.WriterAccess;
import dev.tagwalk.stream.TagType;
import java.util.Map;
import net.kyori.adventure.nbt.BinaryTag;
import net.kyori.adventure.nbt.ByteArrayBinaryTag;
import net.kyori.adventure.nbt.ByteBinaryTag;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.kyori.adventure.nbt.DoubleBinaryTag;
import net.kyori.adventure.nbt.FloatBinaryTag;
import net.kyori.adventure.nbt.IntArrayBinaryTag;
import net.kyori.adventure.nbt.IntBinaryTag;
import net.kyori.adventure.nbt.ListBinaryTag;
import net.kyori.adventure.nbt.LongArrayBinaryTag;
import net.kyori.adventure.nbt.LongBinaryTag;
import net.kyori.adventure.nbt.ShortBinaryTag;
import net.kyori.adventure.nbt.StringBinaryTag;

/**
 * Encodes an entry of adventure-nbt's tree straight into a writer's array. At anything unusual, such as an End tag or
 * the end of the array, it gives up and {@link AdventureTagWriter} writes the entry.
 *
 * <p>Each private method returns the position after what it wrote, or {@link WriterAccess#GIVE_UP}.
 */
final class FastAdventureWriter {
    // The tags are interfaces, and a test for one of those costs several times as much as comparing classes.
    private static final Class<?> STRING = StringBinaryTag.stringBinaryTag("").getClass();
    private static final Class<?> COMPOUND = CompoundBinaryTag.empty().getClass();
    private static final Class<?> LIST = ListBinaryTag.empty().getClass();
    private static final Class<?> BYTE = ByteBinaryTag.ZERO.getClass();
    private static final Class<?> SHORT =
            ShortBinaryTag.shortBinaryTag((short) 0).getClass();
    private static final Class<?> INT = IntBinaryTag.intBinaryTag(0).getClass();

    private FastAdventureWriter() {}

    /** Adds an entry of at most {@code maxDepth} levels to the open compound, or returns false and does not move. */
    static boolean write(String key, BinaryTag value, WriterAccess out, int maxDepth) {
        int end = entry(key, value, out, out.position, Math.min(maxDepth, out.depthLeft()));
        if (end != GIVE_UP) {
            out.position = end;
        }
        return end != GIVE_UP;
    }

    private static int entry(String key, BinaryTag value, WriterAccess out, int start, int depthLeft) {
        int at = out.putText(key, start + 1);
        return at == GIVE_UP ? GIVE_UP : value(value, out, start, at, depthLeft);
    }

    /** Also stores the id. */
    private static int value(BinaryTag tag, WriterAccess out, int idAt, int at, int depthLeft) {
        Class<?> kind = tag.getClass();
        TagType type;
        int end;
        if (kind == STRING) {
            type = TagType.STRING;
            end = out.putText(((StringBinaryTag) tag).value(), at);
        } else if (kind == COMPOUND) {
            type = TagType.COMPOUND;
            end = compound((CompoundBinaryTag) tag, out, at, depthLeft);
        } else if (kind == BYTE) {
            type = TagType.BYTE;
            out.buffer[at] = ((ByteBinaryTag) tag).value();
            end = at + 1;
        } else if (kind == INT) {
            type = TagType.INT;
            end = out.numbers.putInt(out.buffer, at, ((IntBinaryTag) tag).value());
        } else if (kind == SHORT) {
            type = TagType.SHORT;
            end = out.numbers.putShort(out.buffer, at, ((ShortBinaryTag) tag).value());
        } else if (kind == LIST) {
            type = TagType.LIST;
            end = list(((ListBinaryTag) tag).wrapHeterogeneity(), out, at, depthLeft);
        } else {
            out.buffer[idAt] = tag.type().id();
            return rareValue(tag, out, at);
        }
        out.buffer[idAt] = (byte) type.id();
        return end;
    }

    private static int rareValue(BinaryTag tag, WriterAccess out, int at) {
        byte[] bytes = out.buffer;
        NumberEncoding numbers = out.numbers;
        if (tag instanceof FloatBinaryTag number) {
            return numbers.putFixedInt(bytes, at, Float.floatToRawIntBits(number.value()));
        } else if (tag instanceof DoubleBinaryTag number) {
            return numbers.putFixedLong(bytes, at, Double.doubleToRawLongBits(number.value()));
        } else if (tag instanceof LongBinaryTag number) {
            return numbers.putLong(bytes, at, number.value());
        } else if (tag instanceof LongArrayBinaryTag array && out.fits(at, array.size(), Varints.MAX_SIZE)) {
            return longs(array, numbers, bytes, at);
        } else if (tag instanceof ByteArrayBinaryTag array && out.fits(at, array.size(), 1)) {
            return numbers.putByteArray(bytes, at, array.value());
        } else if (tag instanceof IntArrayBinaryTag array && out.fits(at, array.size(), Varints.MAX_SIZE / 2)) {
            return numbers.putIntArray(bytes, at, array.value());
        }
        return GIVE_UP;
    }

    private static int longs(LongArrayBinaryTag array, NumberEncoding numbers, byte[] bytes, int at) {
        long[] values = array.value();
        return numbers.putLongs(bytes, numbers.putInt(bytes, at, values.length), values, 0, values.length);
    }

    private static int compound(CompoundBinaryTag compound, WriterAccess out, int start, int depthLeft) {
        if (depthLeft == 0) {
            return GIVE_UP;
        }
        int at = start;
        for (Map.Entry<String, ? extends BinaryTag> entry : compound) {
            at = entry(entry.getKey(), entry.getValue(), out, at, depthLeft - 1);
            if (at == GIVE_UP) {
                break;
            }
        }
        return out.putEnd(at);
    }

    private static int list(ListBinaryTag list, WriterAccess out, int start, int depthLeft) {
        if (depthLeft == 0) {
            return GIVE_UP;
        }
        byte id = list.elementType().id();
        out.buffer[start] = id;
        int at = out.numbers.putInt(out.buffer, start + 1, list.size());
        for (int i = 0, size = list.size(); i < size && at != GIVE_UP; i++) {
            at = out.limit - at < ROOM ? GIVE_UP : value(list.get(i), out, start, at, depthLeft - 1);
            // adventure-nbt can make a list whose elements are not of its type. The writer refuses that.
            at = out.buffer[start] == id ? at : GIVE_UP;
        }
        return at;
    }
}
