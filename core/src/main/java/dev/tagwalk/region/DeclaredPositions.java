package dev.tagwalk.region;

import dev.tagwalk.stream.ArrayView;
import dev.tagwalk.stream.Names;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.TagType;
import dev.tagwalk.tree.CompoundTag;
import dev.tagwalk.tree.IntArrayTag;
import dev.tagwalk.tree.IntTag;
import org.jspecify.annotations.Nullable;

/** Finds the position that a chunk's own data names, for each {@link RegionKind}. */
final class DeclaredPositions {
    private static final Names TERRAIN_KEYS = Names.of("xPos", "zPos", "Level");
    private static final int X_POS = 0;
    private static final int Z_POS = 1;
    private static final int LEVEL = 2;

    private static final Names POSITION = Names.of("Position");
    private static final Names SECTIONS = Names.of("Sections");
    private static final Names RECORDS = Names.of("Records");
    private static final Names POS = Names.of("pos");

    private DeclaredPositions() {}

    /** Terrain has neither an int array named Position nor a compound named Sections in its root. */
    static RegionKind kindOf(NbtCursor cursor) {
        cursor.beginCompound();
        while (cursor.hasNext()) {
            if (cursor.peek() == TagType.INT_ARRAY && cursor.select(POSITION) == 0) {
                return RegionKind.ENTITIES;
            } else if (cursor.peek() == TagType.COMPOUND && cursor.select(SECTIONS) == 0) {
                return RegionKind.POI;
            }
            cursor.skip();
        }
        return RegionKind.TERRAIN;
    }

    /** Returns the position that a terrain or entity chunk's tree names, or null if it names none. */
    static @Nullable ChunkPosition of(CompoundTag chunk) {
        if (chunk.get("xPos") instanceof IntTag(int x) && chunk.get("zPos") instanceof IntTag(int z)) {
            return new ChunkPosition(x, z);
        } else if (chunk.get("Position") instanceof IntArrayTag) {
            int[] position = chunk.getIntArray("Position");
            return position.length == 2 ? new ChunkPosition(position[0], position[1]) : null;
        }
        return chunk.get("Level") instanceof CompoundTag level ? of(level) : null;
    }

    static void readTerrain(ChunkBuffer chunk) {
        NbtCursor cursor = chunk.cursor();
        cursor.beginCompound();
        readTerrainEntries(cursor, chunk, true);
    }

    /** Returns whether it found both coordinates. Before 1.18 they are inside Level. */
    private static boolean readTerrainEntries(NbtCursor cursor, ChunkBuffer chunk, boolean isRoot) {
        int x = 0;
        int z = 0;
        boolean hasX = false;
        boolean hasZ = false;
        while (cursor.hasNext()) {
            int key = cursor.select(TERRAIN_KEYS);
            if (key == X_POS) {
                x = cursor.nextInt();
                hasX = true;
            } else if (key == Z_POS) {
                z = cursor.nextInt();
                hasZ = true;
            } else if (key == LEVEL && isRoot && cursor.peek() == TagType.COMPOUND) {
                cursor.beginCompound();
                if (readTerrainEntries(cursor, chunk, false)) {
                    return true;
                }
                cursor.endCompound();
            } else {
                cursor.skip();
            }
            if (hasX && hasZ) {
                chunk.declarePosition(x, z);
                return true;
            }
        }
        return false;
    }

    static void readEntities(ChunkBuffer chunk) {
        NbtCursor cursor = chunk.cursor();
        cursor.beginCompound();
        if (!seek(cursor, POSITION)) {
            throw cursor.mismatch("an entity chunk's Position", "no such entry");
        }
        ArrayView position = nextInts(cursor, 2);
        chunk.declarePosition((int) position.get(0), (int) position.get(1));
    }

    static void readPoi(ChunkBuffer chunk) {
        NbtCursor cursor = chunk.cursor();
        cursor.beginCompound();
        if (!seek(cursor, SECTIONS)) {
            return;
        }
        cursor.beginCompound();
        while (cursor.hasNext()) {
            cursor.beginCompound();
            if (seek(cursor, RECORDS)) {
                cursor.beginList();
                while (cursor.hasNext()) {
                    readPoiRecord(cursor, chunk);
                }
                cursor.endList();
            }
            cursor.endCompound();
        }
    }

    /** The first record that lies outside the chunk is the one that stays declared. */
    private static void readPoiRecord(NbtCursor cursor, ChunkBuffer chunk) {
        cursor.beginCompound();
        if (seek(cursor, POS) && !chunk.isMisplaced()) {
            ArrayView position = nextInts(cursor, 3);
            chunk.declarePosition((int) position.get(0) >> 4, (int) position.get(2) >> 4);
        }
        cursor.endCompound();
    }

    private static ArrayView nextInts(NbtCursor cursor, int count) {
        ArrayView array = cursor.nextArray();
        if (array.type() != TagType.INT_ARRAY || array.length() != count) {
            throw cursor.mismatch("an int array of " + count, array.toString());
        }
        return array;
    }

    private static boolean seek(NbtCursor cursor, Names name) {
        while (cursor.hasNext()) {
            if (cursor.select(name) == 0) {
                return true;
            }
            cursor.skip();
        }
        return false;
    }
}
