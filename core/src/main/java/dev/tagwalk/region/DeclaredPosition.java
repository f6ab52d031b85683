package dev.tagwalk.region;

import dev.tagwalk.stream.ArrayView;
import dev.tagwalk.stream.Names;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.TagType;
import dev.tagwalk.tree.CompoundTag;
import dev.tagwalk.tree.IntArrayTag;
import dev.tagwalk.tree.IntTag;
import org.jspecify.annotations.Nullable;

/** The position that a chunk's own data names, and how each {@link RegionKind} names it. */
final class DeclaredPosition {
    private static final Names TERRAIN_KEYS = Names.of("xPos", "zPos", "Level");
    private static final int X_POS = 0;
    private static final int Z_POS = 1;
    private static final int LEVEL = 2;

    private static final Names POSITION = Names.of("Position");
    private static final Names SECTIONS = Names.of("Sections");
    private static final Names RECORDS = Names.of("Records");
    private static final Names POS = Names.of("pos");

    private int expectedX;
    private int expectedZ;

    /** The bits in which the two positions must agree. */
    private int mask;

    private int x;
    private int z;
    private boolean declared;

    /** Starts on a chunk that is stored at a position. If its region is not known, only the place within it counts. */
    void expect(int chunkX, int chunkZ, boolean regionKnown) {
        expectedX = chunkX;
        expectedZ = chunkZ;
        mask = regionKnown ? -1 : 31;
        declared = false;
    }

    void set(int chunkX, int chunkZ) {
        x = chunkX;
        z = chunkZ;
        declared = true;
    }

    @Nullable
    ChunkPosition position() {
        return declared ? new ChunkPosition(x, z) : null;
    }

    boolean isDeclared() {
        return declared;
    }

    boolean isMisplaced() {
        return declared && (((x ^ expectedX) | (z ^ expectedZ)) & mask) != 0;
    }

    /** Reads the position of a chunk of some kind, from a cursor at its start. */
    void read(RegionKind kind, NbtCursor cursor) {
        cursor.beginCompound();
        switch (kind) {
            case TERRAIN -> readTerrain(cursor, true);
            case ENTITIES -> readEntities(cursor);
            case POI -> readPoi(cursor);
        }
    }

    /** Takes the position that a terrain or entity chunk's tree names, if it names one. */
    void read(CompoundTag chunk) {
        if (chunk.get("xPos") instanceof IntTag(int chunkX) && chunk.get("zPos") instanceof IntTag(int chunkZ)) {
            set(chunkX, chunkZ);
        } else if (chunk.get("Position") instanceof IntArrayTag && chunk.getIntArray("Position").length == 2) {
            set(chunk.getIntArray("Position")[0], chunk.getIntArray("Position")[1]);
        } else if (chunk.get("Level") instanceof CompoundTag level) {
            read(level);
        }
    }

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

    /** Returns whether it found both coordinates. Before 1.18 they are inside Level. */
    private boolean readTerrain(NbtCursor cursor, boolean isRoot) {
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
                if (readTerrain(cursor, false)) {
                    return true;
                }
                cursor.endCompound();
            } else {
                cursor.skip();
            }
            if (hasX && hasZ) {
                declared = true;
                return true;
            }
        }
        return false;
    }

    private void readEntities(NbtCursor cursor) {
        if (!seek(cursor, POSITION)) {
            throw cursor.mismatch("an entity chunk's Position", "no such entry");
        }
        ArrayView position = nextInts(cursor, 2);
        set((int) position.get(0), (int) position.get(1));
    }

    private void readPoi(NbtCursor cursor) {
        if (!seek(cursor, SECTIONS)) {
            return;
        }
        cursor.beginCompound();
        while (cursor.hasNext()) {
            cursor.beginCompound();
            if (seek(cursor, RECORDS)) {
                cursor.beginList();
                while (cursor.hasNext()) {
                    readPoiRecord(cursor);
                }
                cursor.endList();
            }
            cursor.endCompound();
        }
    }

    /** The first record that lies outside the chunk is the one that stays declared. */
    private void readPoiRecord(NbtCursor cursor) {
        cursor.beginCompound();
        if (seek(cursor, POS) && !isMisplaced()) {
            ArrayView position = nextInts(cursor, 3);
            set((int) position.get(0) >> 4, (int) position.get(2) >> 4);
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

    @Override
    public String toString() {
        return x + ", " + z;
    }
}
