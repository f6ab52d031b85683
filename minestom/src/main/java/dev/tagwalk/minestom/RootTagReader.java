package dev.tagwalk.minestom;

import dev.tagwalk.region.ChunkBuffer;
import dev.tagwalk.stream.Names;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.TagType;
import java.util.Arrays;
import net.kyori.adventure.nbt.BinaryTag;
import org.jspecify.annotations.Nullable;

/**
 * Reads a decoded chunk's root entries. It takes ticks on a fast path, and reuses the previous chunk's tag where the
 * bytes are the same. Tags are immutable, so chunks can share them. For one thread at a time.
 */
final class RootTagReader {
    /** The entries that are often the same in neighbouring chunks, and cost more to build than to compare. */
    private static final Names CACHED = Names.of("structures", "Structures", "PostProcessing", "blending_data");

    private static final Names TICKS = Names.of("block_ticks", "fluid_ticks", "TileTicks", "LiquidTicks");

    private static final int CACHED_NAMES = 4;
    private static final int MAX_BYTES = 1024;

    /** The last value of one entry. */
    private static final class Slot {
        final byte[] bytes = new byte[MAX_BYTES];
        int length;
        TagType type = TagType.END;

        @Nullable
        BinaryTag tag;
    }

    private final ChunkBuffer chunk;
    private final AdventureTagReader reader;
    private final TickListReader ticks = new TickListReader();
    private final Slot[] slots = new Slot[CACHED_NAMES];

    /** The buffer is the one that each chunk is read into. */
    RootTagReader(ChunkBuffer chunk, AdventureTagReader reader) {
        this.chunk = chunk;
        this.reader = reader;
        Arrays.setAll(slots, _ -> new Slot());
    }

    /** Reads the next entry's value. The cursor's offsets must count from the start of the chunk. */
    BinaryTag read(NbtCursor cursor) {
        int index = cursor.select(CACHED);
        if (index < 0) {
            return cursor.peek() == TagType.LIST && cursor.select(TICKS) >= 0 ? readTicks(cursor) : reader.read(cursor);
        }
        Slot slot = slots[index];
        TagType type = cursor.peek();
        int start = (int) cursor.offset();
        // A value's bytes say where it ends, so one that starts with all the bytes of another is equal to it.
        int end = Math.min(start + slot.length, chunk.size());
        BinaryTag tag = slot.tag;
        if (tag != null && type == slot.type && Arrays.equals(slot.bytes, 0, slot.length, chunk.array(), start, end)) {
            cursor.skip();
            return tag;
        }
        tag = reader.read(cursor);
        int length = (int) cursor.offset() - start;
        if (length <= MAX_BYTES) {
            System.arraycopy(chunk.array(), start, slot.bytes, 0, length);
            slot.length = length;
            slot.type = type;
            slot.tag = tag;
        }
        return tag;
    }

    private BinaryTag readTicks(NbtCursor cursor) {
        BinaryTag list = ticks.read(chunk.array(), (int) cursor.offset());
        if (list == null) {
            return reader.read(cursor);
        }
        cursor.skip();
        return list;
    }
}
