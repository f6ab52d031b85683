package dev.tagwalk.cli.inspect;

import dev.tagwalk.internal.versions.InhabitedTime;
import dev.tagwalk.region.ChunkBuffer;
import dev.tagwalk.region.ChunkDecoder;
import dev.tagwalk.stream.Names;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.StringView;
import dev.tagwalk.stream.TagType;
import org.jspecify.annotations.Nullable;

/** Reads what {@code stats} wants of a terrain, entity or POI chunk, in one pass that skips all else. Reusable. */
final class ChunkSummary implements ChunkDecoder {

    private static final Names KEYS = Names.of(
            "DataVersion",
            InhabitedTime.KEY,
            "Status",
            "status",
            "xPos",
            "zPos",
            "Level",
            "Entities",
            "entities",
            "block_entities",
            "TileEntities");
    private static final int DATA_VERSION = 0;
    private static final int INHABITED_TIME = 1;
    private static final int STATUS = 2;
    private static final int LOWER_CASE_STATUS = 3;
    private static final int X_POS = 4;
    private static final int Z_POS = 5;
    private static final int LEVEL = 6;
    private static final int FIRST_ENTITY_KEY = 7;
    private static final int FIRST_BLOCK_ENTITY_KEY = 9;

    /** A vehicle holds its riders from 1.9 on. Before that, the rider holds its vehicle. */
    private static final Names ENTITY_KEYS = Names.of("Passengers", "Riding", "id", "Pos", "y");

    private static final int PASSENGERS = 0;
    private static final int RIDING = 1;
    private static final int ID = 2;
    private static final int POS = 3;
    private static final int Y = 4;

    /** 0 if the chunk has none, as before 1.9. */
    int dataVersion;

    /** Negative if it is not known. */
    long inhabitedTicks;

    @Nullable
    String status;

    /** With their passengers. */
    int entities;

    int blockEntities;

    private int x;
    private int z;
    private boolean hasX;
    private boolean hasZ;

    /** Null unless the chunk is being read again for {@link #describe}. */
    private @Nullable EntityGroups groups;

    @Override
    public void decode(ChunkBuffer chunk) {
        dataVersion = 0;
        inhabitedTicks = InhabitedTime.MISSING;
        status = null;
        entities = 0;
        blockEntities = 0;
        hasX = false;
        hasZ = false;
        readEntries(chunk.cursor(), true);
        if (hasX && hasZ) {
            chunk.declarePosition(x, z);
        }
    }

    /** Reads a chunk again for the ids and heights of its entities, or of its block entities. */
    static EntityGroups describe(ChunkBuffer chunk, boolean ofBlocks) {
        ChunkSummary again = new ChunkSummary();
        EntityGroups groups = new EntityGroups(ofBlocks);
        again.groups = groups;
        again.readEntries(chunk.cursor(), true);
        return groups;
    }

    /**
     * Before 1.18, terrain keeps all but its version in Level. As in the game, a value of the wrong type is ignored.
     */
    private void readEntries(NbtCursor cursor, boolean isRoot) {
        cursor.beginCompound();
        while (cursor.hasNext()) {
            int key = cursor.select(KEYS);
            if (key < 0 || !readEntry(cursor, key, isRoot)) {
                cursor.skip();
            }
        }
        cursor.endCompound();
    }

    private boolean readEntry(NbtCursor cursor, int key, boolean isRoot) {
        TagType type = cursor.peek();
        boolean isInt = type == TagType.INT || type == TagType.SHORT || type == TagType.BYTE;
        if (key == DATA_VERSION && isInt && isRoot) {
            dataVersion = cursor.nextInt();
        } else if (key == INHABITED_TIME) {
            inhabitedTicks = InhabitedTime.next(cursor);
        } else if ((key == STATUS || (key == LOWER_CASE_STATUS && status == null)) && type == TagType.STRING) {
            status = cursor.nextString().toString();
        } else if (key == X_POS && isInt) {
            x = cursor.nextInt();
            hasX = true;
        } else if (key == Z_POS && isInt) {
            z = cursor.nextInt();
            hasZ = true;
        } else if (key == LEVEL && type == TagType.COMPOUND && isRoot) {
            readEntries(cursor, false);
        } else if (key >= FIRST_BLOCK_ENTITY_KEY && type == TagType.LIST) {
            blockEntities += readList(cursor, true);
        } else if (key >= FIRST_ENTITY_KEY && type == TagType.LIST) {
            entities += readList(cursor, false);
        } else {
            return false;
        }
        return true;
    }

    /** Returns how many entities or block entities a list holds. */
    private int readList(NbtCursor cursor, boolean ofBlocks) {
        int size = cursor.beginList();
        int count = 0;
        if (cursor.elementType() == TagType.COMPOUND && ofBlocks && groups == null) {
            count = size;
        } else if (cursor.elementType() == TagType.COMPOUND) {
            while (cursor.hasNext()) {
                count += readEntity(cursor, ofBlocks);
            }
        }
        cursor.endList();
        return count;
    }

    /** Returns 1 and the number of the entity's passengers. The cursor's depth limit bounds the recursion. */
    private int readEntity(NbtCursor cursor, boolean isBlock) {
        EntityGroups notes = groups != null && groups.ofBlocks == isBlock ? groups : null;
        int count = 1;
        String id = null;
        Integer y = null;
        cursor.beginCompound();
        while (cursor.hasNext()) {
            int key = cursor.select(ENTITY_KEYS);
            TagType type = cursor.peek();
            if (key == PASSENGERS && type == TagType.LIST && !isBlock) {
                count += readList(cursor, false);
            } else if (key == RIDING && type == TagType.COMPOUND && !isBlock) {
                count += readEntity(cursor, false);
            } else if (notes != null && key == ID && type == TagType.STRING) {
                id = readId(cursor);
            } else if (notes != null && key == POS && type == TagType.LIST && !isBlock) {
                y = readHeight(cursor);
            } else if (notes != null && key == Y && type == TagType.INT && isBlock) {
                y = cursor.nextInt();
            } else {
                cursor.skip();
            }
        }
        cursor.endCompound();
        if (notes != null && id != null) {
            notes.add(id, y);
        }
        return count;
    }

    /** The chunk has been counted by now, so text that is not valid only costs the name. {@code check} reports it. */
    private static @Nullable String readId(NbtCursor cursor) {
        StringView id = cursor.nextString();
        try {
            return id.toString();
        } catch (NbtException _) {
            return null;
        }
    }

    private static @Nullable Integer readHeight(NbtCursor cursor) {
        Integer y = null;
        if (cursor.beginList() == 3 && cursor.elementType() == TagType.DOUBLE) {
            cursor.skip();
            y = (int) Math.floor(cursor.nextDouble());
        }
        cursor.endList();
        return y;
    }
}
