package dev.tagwalk.minestom;

import dev.tagwalk.internal.bytes.BigEndian;
import dev.tagwalk.internal.cursor.CursorAccess;
import dev.tagwalk.stream.Names;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.TagType;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import net.kyori.adventure.nbt.BinaryTag;
import net.kyori.adventure.nbt.BinaryTagTypes;
import net.kyori.adventure.nbt.IntBinaryTag;
import net.kyori.adventure.nbt.ListBinaryTag;
import net.kyori.adventure.nbt.StringBinaryTag;
import org.jspecify.annotations.Nullable;

/**
 * A fast path for a chunk's scheduled ticks, which can number hundreds and are then most of its tags. A tick is a
 * compound of ints and a string, with keys of one letter. At anything else this gives up, and
 * {@link AdventureTagReader} reads the list. For one thread at a time.
 */
final class TickListReader {
    private static final Names NAMES = Names.of("block_ticks", "fluid_ticks", "TileTicks", "LiquidTicks");

    /** By ASCII code. A shared key is hashed only once. */
    private static final String[] KEYS = new String[128];

    static {
        Arrays.setAll(KEYS, Character::toString);
    }

    private final CompoundEntries entries = new CompoundEntries();
    private byte[] lastTextBytes = {};
    private StringBinaryTag lastText = StringBinaryTag.stringBinaryTag("");

    /** Reads the next entry's value if it is a list of ticks, or returns null. The cursor must be over a decoded chunk. */
    @Nullable
    ListBinaryTag read(NbtCursor cursor) {
        if (cursor.peek() != TagType.LIST || cursor.select(NAMES) < 0) {
            return null;
        }
        CursorAccess access = CursorAccess.of(cursor);
        byte[] bytes = access.array();
        int start = access.position();
        int count = BigEndian.getInt(bytes, start + 1);
        if (bytes[start] != TagType.COMPOUND.id() || count == 0) {
            return null;
        }
        BinaryTag[] ticks = new BinaryTag[count];
        int at = start + 1 + Integer.BYTES;
        for (int tick = 0; tick < count; tick++) {
            while (at >= 0 && bytes[at] != TagType.END.id()) {
                at = readEntry(bytes, at);
            }
            ticks[tick] = entries.toCompound(); // This also clears the entries.
            if (at++ < 0) {
                return null;
            }
        }
        access.skipTo(at);
        return ListBinaryTag.listBinaryTag(BinaryTagTypes.COMPOUND, List.of(ticks));
    }

    /**
     * Returns where the entry ends, or -1 to give up. It is an id, two bytes of the key's length, the key and a value.
     */
    private int readEntry(byte[] bytes, int at) {
        if (bytes[at + 1] != 0 || bytes[at + 2] != 1 || bytes[at + 3] < 0) {
            return -1;
        }
        String key = KEYS[bytes[at + 3]];
        int value = at + 4;
        if (bytes[at] == TagType.INT.id()) {
            entries.add(key, IntBinaryTag.intBinaryTag(BigEndian.getInt(bytes, value)));
            return value + Integer.BYTES;
        }
        if (bytes[at] != TagType.STRING.id() || bytes[value] != 0) {
            return -1;
        }
        int text = value + Short.BYTES;
        int end = text + (bytes[value + 1] & 0xFF);
        // Neighbouring ticks are mostly of the same block or fluid.
        if (!Arrays.equals(bytes, text, end, lastTextBytes, 0, lastTextBytes.length)
                && !decodeAscii(bytes, text, end)) {
            return -1;
        }
        entries.add(key, lastText);
        return end;
    }

    private boolean decodeAscii(byte[] bytes, int from, int to) {
        for (int at = from; at < to; at++) {
            if (bytes[at] < 0) {
                return false;
            }
        }
        lastTextBytes = Arrays.copyOfRange(bytes, from, to);
        lastText = StringBinaryTag.stringBinaryTag(new String(lastTextBytes, StandardCharsets.US_ASCII));
        return true;
    }
}
