package dev.tagwalk.internal.encode;

import dev.tagwalk.internal.bytes.BigEndian;
import dev.tagwalk.internal.packed.SectionShape;
import dev.tagwalk.internal.versions.DataVersions;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.stream.TagType;
import java.util.BitSet;
import org.agrona.collections.Int2IntHashMap;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Collects the block entities that the host sets and removes, and encodes the list. A stored one keeps its bytes and
 * its place in the list, unless its block was replaced. A <em>place</em> is a position in the chunk, packed as 256y +
 * 16z + x.
 */
public final class BlockEntityEncoder {
    static final byte[] LIST = ChunkOutput.text("block_entities");

    private static final byte[] X = ChunkOutput.text("x");
    private static final byte[] Y = ChunkOutput.text("y");
    private static final byte[] Z = ChunkOutput.text("z");
    private static final byte[] KEEP_PACKED = ChunkOutput.text("keepPacked");

    /** The root, the list and the block entity itself. */
    private static final int DEPTH = 3;

    private static final int NO_PLACE = Integer.MIN_VALUE;
    private static final int UNTOUCHED = -1;
    private static final int REMOVED = -2;

    private final ChunkDraft chunk;
    private final CellsEncoder cells;
    private final TagVersions versions;
    private final HostTags tags = new HostTags(DEPTH);
    /** By place: the group in {@link #tags}, or {@link #REMOVED}. */
    private final Int2IntHashMap edits = new Int2IntHashMap(UNTOUCHED);
    /** By group. */
    private final IntArrayList places = new IntArrayList();

    private final BitSet written = new BitSet();
    private final RawCompound stored = new RawCompound();
    private final RawCompound given = new RawCompound();

    private final OldSignKeys signs = new OldSignKeys();

    private int dataVersion;
    private int count;
    private int lowestChanged;

    BlockEntityEncoder(ChunkDraft chunk, CellsEncoder cells, TagVersions versions) {
        this.chunk = chunk;
        this.cells = cells;
        this.versions = versions;
    }

    public static int place(int x, int y, int z) {
        return y << 8 | SectionShape.cell(x, 0, z);
    }

    public void clear() {
        tags.clear();
        edits.clear();
        places.clear();
    }

    public NbtWriter set(int place, @Nullable CharSequence id) {
        NbtWriter writer = tags.begin();
        edits.put(place, places.size());
        places.addInt(place);
        return id == null ? writer : writer.name("id").writeString(id);
    }

    public void remove(int place) {
        edits.put(place, REMOVED);
    }

    /**
     * Puts the list into the root if it has changed. Returns the Y of the lowest section in which it did, or {@link
     * Integer#MAX_VALUE}.
     */
    public int put(RawCompound root, int dataVersion) {
        this.dataVersion = dataVersion;
        count = 0;
        lowestChanged = Integer.MAX_VALUE;
        written.clear();
        int index = root.find(LIST);
        ChunkOutput out = root.begin(TagType.LIST, LIST);
        int list = out.beginList();
        boolean readable = index < 0 || copyStored(root, index, out);
        for (int group = 0; group < places.size(); group++) {
            if (edits.get(places.getInt(group)) == group && !written.get(group)) {
                stored.clear();
                writeGiven(group, out);
            }
        }
        out.endList(list, TagType.COMPOUND, count);
        if (!readable && count > 0) {
            String found = "another value, which a save would destroy";
            throw new NbtException(NbtException.Kind.MISMATCH, "a list of compounds", found, "block_entities", -1);
        } else if (lowestChanged != Integer.MAX_VALUE || chunk.isNew) {
            root.commit();
        }
        return lowestChanged;
    }

    /** Returns false if the stored value holds something other than block entities. */
    private boolean copyStored(RawCompound root, int index, ChunkOutput out) {
        byte[] bytes = root.array(index);
        int at = root.valueAt(index);
        if (!root.is(index, TagType.LIST) || bytes[at] != TagType.COMPOUND.id()) {
            return TagVersions.isEmpty(root, index);
        }
        int size = BigEndian.getInt(bytes, at + 1);
        at += 1 + Integer.BYTES;
        for (int i = 0; i < size; i++) {
            at = stored.read(bytes, at, root.end(index)) + 1;
            int place = storedPlace();
            int edit = place == NO_PLACE ? UNTOUCHED : edits.get(place);
            if (edit >= 0 && !written.get(edit)) {
                writeGiven(edit, out);
            } else if (edit != UNTOUCHED || hasOtherBlock(place)) {
                noteChange(place);
            } else {
                for (int entry = 0; entry < stored.size(); entry++) {
                    versions.noteBlockEntityTag(stored, entry, false);
                }
                stored.writeTo(out);
                count++;
            }
        }
        return true;
    }

    private int storedPlace() {
        int x = coordinate(X);
        int y = coordinate(Y);
        int z = coordinate(Z);
        return x == NO_PLACE || z == NO_PLACE || y != (short) y ? NO_PLACE : place(x, y, z);
    }

    private int coordinate(byte[] key) {
        int index = stored.find(key);
        NbtCursor cursor = index < 0 ? null : stored.cursorAt(index);
        return cursor != null && cursor.peek().isNumber() ? (int) Math.floor(cursor.nextDouble()) : NO_PLACE;
    }

    private boolean hasOtherBlock(int place) {
        SectionEdit section = place == NO_PLACE ? null : chunk.find(place >> 12);
        int cell = place & (SectionShape.CELLS - 1);
        return section != null && section.blocks.isChanged(cell) && cells.hasOtherBlock(section.blocks, cell);
    }

    /** Writes the host's entries in the order of {@link #stored}, so that equal entries give equal bytes. */
    private void writeGiven(int group, ChunkOutput out) {
        int place = places.getInt(group);
        tags.read(group, given);
        given.putInt(X, chunk.x << 4 | (place & 15));
        given.putInt(Y, place >> 8);
        given.putInt(Z, chunk.z << 4 | (place >> 4 & 15));
        if (Math.min(chunk.dataVersion, dataVersion) < DataVersions.TWO_SIDED_SIGNS) {
            signs.update(given, dataVersion);
        }
        int keepPacked = stored.find(KEEP_PACKED);
        for (int entry = stored.size() - 1; entry >= 0; entry--) {
            if (entry != keepPacked && given.findNameOf(stored, entry) < 0) {
                stored.removeAt(entry);
            }
        }
        for (int entry = 0; entry < given.size(); entry++) {
            versions.noteBlockEntityTag(given, entry, stored.put(given, entry));
        }
        if (stored.isModified()) {
            noteChange(place);
        }
        stored.writeTo(out);
        written.set(group);
        count++;
    }

    private void noteChange(int place) {
        lowestChanged = Math.min(lowestChanged, place >> 12);
    }
}
