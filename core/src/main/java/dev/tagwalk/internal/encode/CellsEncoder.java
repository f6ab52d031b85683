package dev.tagwalk.internal.encode;

import dev.tagwalk.internal.bytes.BigEndian;
import dev.tagwalk.internal.packed.PackedArray;
import dev.tagwalk.internal.packed.SectionShape;
import dev.tagwalk.internal.versions.DataVersions;
import dev.tagwalk.stream.TagType;
import java.util.Arrays;
import org.agrona.collections.Int2IntHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Encodes edited cells as a <em>container</em>: a compound with a palette and packed longs. The new palette has the
 * stored entries that are still used, with their bytes, and then the host's new ones. A <em>slot</em> is an index into
 * the stored palette, followed by the new entries, before the unused ones are dropped.
 */
final class CellsEncoder {
    private static final byte[] PALETTE = ChunkOutput.text("palette");
    private static final byte[] DATA = ChunkOutput.text("data");
    private static final int NONE = -1;

    private final ChunkDraft chunk;
    private final PaletteEntries entries;
    private final RawCompound container = new RawCompound();
    private final PackedArray packed = new PackedArray();
    private final Int2IntHashMap slotsById = new Int2IntHashMap(NONE);
    private final int[] cells = new int[SectionShape.CELLS];

    // By slot.
    /** The entry to encode, or null to copy the stored bytes. */
    private @Nullable PaletteEntry[] encoded = {};
    /** The index in the new palette, or {@link #NONE}. */
    private int[] indexes = {};
    /** Where each stored entry starts, and then where the last one ends. */
    private int[] starts = {};

    private int slots;
    private boolean storedAsStrings;

    CellsEncoder(ChunkDraft chunk, PaletteEntries entries) {
        this.chunk = chunk;
        this.entries = entries;
    }

    /** Returns whether a changed cell now holds another block, and not just another state of the stored block. */
    boolean hasOtherBlock(CellsEdit edit, int cell) {
        locateStored(edit);
        PaletteEntry before = edit.isStored() ? storedEntry(edit.storedCells.get(cell)) : edit.defaultEntry();
        PaletteEntry now = entries.ofHost(edit.newId(cell), true);
        return !before.hasNameOf(now) && !before.renamedSince(chunk.dataVersion).hasNameOf(now);
    }

    /** Puts the cells into a section. Other entries of the stored container are kept. */
    void put(CellsEdit edit, int dataVersion, RawCompound section, byte[] key) {
        locateStored(edit);
        if (edit.isStored()) {
            edit.storedCells.unpack(cells);
        } else {
            Arrays.fill(cells, 0, edit.size, 0);
            encoded[slots++] = edit.defaultEntry();
        }
        applyChanges(edit);
        int count = dropUnused(edit.size);
        container.read(section, key);
        putPalette(edit, count, dataVersion);
        if (count == 1) {
            container.remove(DATA);
        } else {
            int leastBits = edit.blocks ? SectionShape.MIN_BLOCK_BITS : 0;
            packed.pack(cells, edit.size, Math.max(leastBits, PackedArray.bitsFor(count)));
            container.begin(TagType.LONG_ARRAY, DATA).putLongs(packed);
            container.commit();
        }
        section.putCompound(key, container);
    }

    private void locateStored(CellsEdit edit) {
        slots = edit.storedCount;
        if (starts.length <= slots + edit.size) {
            starts = new int[slots + edit.size + 1];
            indexes = new int[starts.length];
            encoded = new PaletteEntry[starts.length];
        }
        if (edit.isStored()) {
            byte[] bytes = chunk.bytes();
            storedAsStrings = bytes[edit.storedPaletteAt] == TagType.STRING.id();
            starts[0] = edit.storedPaletteAt + 1 + Integer.BYTES;
            for (int slot = 0; slot < slots; slot++) {
                int at = starts[slot];
                starts[slot + 1] = storedAsStrings
                        ? at + Short.BYTES + BigEndian.getLength(bytes, at)
                        : entries.skipCompound(bytes, at);
                encoded[slot] = null;
            }
        }
    }

    private PaletteEntry storedEntry(int slot) {
        return entries.ofStored(chunk.bytes(), starts[slot], starts[slot + 1], storedAsStrings);
    }

    private void applyChanges(CellsEdit edit) {
        slotsById.clear();
        int lastId = 0;
        int slot = NONE;
        for (int cell = edit.nextChanged(0); cell >= 0; cell = edit.nextChanged(cell + 1)) {
            int id = edit.newId(cell);
            if (slot == NONE || id != lastId) {
                lastId = id;
                slot = slotsById.get(id);
                if (slot == NONE) {
                    slot = findOrAdd(edit, id);
                    slotsById.put(id, slot);
                }
            }
            cells[cell] = slot;
        }
    }

    /** A stored entry with the same id is not enough: it may be an unknown name that got this id as its fallback. */
    private int findOrAdd(CellsEdit edit, int id) {
        PaletteEntry wanted = entries.ofHost(id, edit.blocks);
        for (int slot = 0; slot < edit.storedCount; slot++) {
            if (edit.storedIds[slot] == id) {
                PaletteEntry stored = storedEntry(slot);
                if (stored.isPartOf(wanted)
                        || (edit.blocks
                                && stored.renamedSince(chunk.dataVersion).isPartOf(wanted))) {
                    return slot;
                }
            }
        }
        encoded[slots] = wanted;
        return slots++;
    }

    /** Turns the slots in {@link #cells} into indexes of the new palette, and returns its size. */
    private int dropUnused(int size) {
        int[] cells = this.cells;
        int[] indexes = this.indexes;
        Arrays.fill(indexes, 0, slots, NONE);
        for (int cell = 0; cell < size; cell++) {
            indexes[cells[cell]] = 0;
        }
        int count = 0;
        for (int slot = 0; slot < slots; slot++) {
            indexes[slot] = indexes[slot] == NONE ? NONE : count++;
        }
        for (int cell = 0; count < slots && cell < size; cell++) {
            cells[cell] = indexes[cells[cell]];
        }
        return count;
    }

    private void putPalette(CellsEdit edit, int count, int dataVersion) {
        boolean strings = !edit.blocks || chooseBlockEntries(dataVersion);
        ChunkOutput out = container.begin(TagType.LIST, PALETTE);
        int list = out.beginList();
        for (int slot = 0; slot < slots; slot++) {
            PaletteEntry entry = encoded[slot];
            if (indexes[slot] == NONE) {
                continue;
            }
            if (entry == null && strings == storedAsStrings) {
                out.put(chunk.bytes(), starts[slot], starts[slot + 1]);
            } else if (strings) {
                (entry == null ? storedEntry(slot) : entry).writeName(out);
            } else {
                (entry == null ? storedEntry(slot) : entry).writeCompound(dataVersion, out);
            }
        }
        out.endList(list, strings ? TagType.STRING : TagType.COMPOUND, count);
        container.commit();
    }

    /**
     * Brings stored entries up to a raised data version, because the game will no longer do so. Returns whether the
     * palette is a list of strings, as it is from 26.3 if no entry has properties.
     */
    private boolean chooseBlockEntries(int dataVersion) {
        boolean respelled = (dataVersion >= DataVersions.LOWER_CASE_ENTRIES)
                != (chunk.dataVersion >= DataVersions.LOWER_CASE_ENTRIES);
        boolean strings = true;
        for (int slot = 0; slot < slots; slot++) {
            if (indexes[slot] == NONE) {
                continue;
            }
            PaletteEntry entry = encoded[slot];
            if (entry == null && dataVersion != chunk.dataVersion) {
                PaletteEntry stored = storedEntry(slot);
                PaletteEntry renamed = stored.renamedBetween(chunk.dataVersion, dataVersion);
                entry = respelled || !renamed.isPartOf(stored) ? renamed : null;
                encoded[slot] = entry;
            }
            strings &= entry != null
                    ? entry.isBareName(dataVersion)
                    : storedAsStrings && dataVersion >= DataVersions.LOWER_CASE_ENTRIES;
        }
        return strings;
    }
}
