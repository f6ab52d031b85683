package dev.tagwalk.minestom;

import static dev.tagwalk.minestom.LightRules.DOWN;
import static dev.tagwalk.minestom.LightRules.MAX_LEVEL;
import static dev.tagwalk.minestom.LightRules.SIDES;

import java.util.Arrays;
import org.agrona.collections.IntArrayList;
import org.agrona.collections.IntArrayQueue;
import org.jspecify.annotations.Nullable;

/**
 * Brings one chunk's sky light or block light up to date, by the game's rules. Light travels at most 15 blocks
 * sideways, so only the chunk and its eight neighbours can change. A neighbour is asked for when the light reaches it.
 *
 * <p>An update has two passes. The first darkens the changed cells, and every cell whose level may have come from them.
 * The second lights those cells again from what is around them, and spreads that light. No other cell is touched.
 *
 * <p>A <em>position</em> has x in bits 0 to 5, z in bits 6 to 11, and y from bit 12. The nine chunks take x and z from
 * 0 to 47. The rest, and a section at the top and the bottom, are a wall, so that a step needs no bounds check.
 */
final class LightUpdate {
    /** Gives the stored chunks around the one that is updated. */
    interface Neighbours {
        /** Returns null for a chunk that is absent or has no light. No light enters such a chunk, or comes from it. */
        @Nullable
        LightColumn at(int offsetX, int offsetZ);
    }

    private static final int SIDE = 16;
    private static final int ROW = 1 << 6;
    private static final int LAYER = 1 << 12;
    /** From a position to the next, for each side. */
    private static final int[] STEPS = {-LAYER, LAYER, -ROW, ROW, -1, 1};

    private static final int SLOTS_PER_LEVEL = 16;
    private static final char[] WALL = wall();

    private final LightColumn centre;
    private final Neighbours neighbours;
    private final boolean sky;

    // By slot, and filled when a position first needs it.
    private final byte[] @Nullable [] levels;
    private final char[] @Nullable [] kinds;

    /** Each is a position times 16, plus the level that it had. */
    private final IntArrayList darkened = new IntArrayList();

    private final IntArrayQueue toSpread = new IntArrayQueue();

    LightUpdate(LightColumn centre, Neighbours neighbours, boolean sky) {
        this.centre = centre;
        this.neighbours = neighbours;
        this.sky = sky;
        levels = new byte[(centre.size() + 2) * SLOTS_PER_LEVEL][];
        kinds = new char[levels.length][];
    }

    /** Notes a cell of the centre whose kind has changed. */
    void add(int index, int cell) {
        darken(positionOf(cell & 15, SIDE * index + (cell >> 8), cell >> 4 & 15));
    }

    /** Updates the light for the cells that were added. */
    void run() {
        for (int i = 0; i < darkened.size(); i++) {
            darkenAround(darkened.getInt(i) >>> 4, darkened.getInt(i) & MAX_LEVEL);
        }
        for (int i = 0; i < darkened.size(); i++) {
            gather(darkened.getInt(i) >>> 4);
        }
        darkened.clear();
        spread();
    }

    /** Computes all of the centre's light, whatever it had, and adds to that of the neighbours. */
    void runOnWholeChunk() {
        for (int index = 0; index < centre.size(); index++) {
            Arrays.fill(levelsOf(centre).of(index), (byte) 0);
        }
        if (sky) {
            addSky();
        } else {
            addLamps();
        }
        spread();
        for (int y = 0; y < SIDE * centre.size(); y++) {
            for (int along = 0; along < SIDE; along++) {
                gatherFrom(positionOf(along, y, 0), LightRules.NORTH);
                gatherFrom(positionOf(along, y, SIDE - 1), LightRules.SOUTH);
                gatherFrom(positionOf(0, y, along), LightRules.WEST);
                gatherFrom(positionOf(SIDE - 1, y, along), LightRules.EAST);
            }
        }
        spread();
    }

    private void addLamps() {
        for (int y = 0; y < SIDE * centre.firstAboveBlocks(); y++) {
            char[] section = centre.kinds(y / SIDE);
            for (int column = 0; column < SIDE * SIDE; column++) {
                int emission = LightRules.emission(section[y % SIDE * SIDE * SIDE + column]);
                if (emission > 0) {
                    raise(positionOf(column % SIDE, y, column / SIDE), emission);
                }
            }
        }
    }

    /** Of the open sky, only the lowest layer and the chunk's sides have anywhere to spread to. */
    private void addSky() {
        int open = Math.min(centre.firstAboveBlocks(), centre.size() - 1);
        for (int index = open; index < centre.size(); index++) {
            Arrays.fill(centre.sky.of(index), (byte) -1);
        }
        for (int column = 0; column < SIDE * SIDE; column++) {
            int x = column % SIDE;
            int z = column / SIDE;
            boolean atSide = x == 0 || z == 0 || x == SIDE - 1 || z == SIDE - 1;
            for (int y = SIDE * open; y < (atSide ? SIDE * centre.size() : SIDE * open + 1); y++) {
                toSpread.addInt(positionOf(x, y, z));
            }
        }
    }

    private void darken(int position) {
        darkened.addInt(position << 4 | levelAt(position));
        setLevel(position, 0);
    }

    /** A level that is higher than this cell could have given has another source, and stays. */
    private void darkenAround(int position, int oldLevel) {
        for (int side = 0; side < SIDES && oldLevel > 1; side++) {
            int next = position + STEPS[side];
            int level = levelAt(next);
            if (level > 0 && level <= oldLevel) {
                int kind = kindAt(next);
                if (level <= dimmed(oldLevel, side, kind == LightRules.UNKNOWN ? 0 : kind)) {
                    darken(next);
                }
            }
        }
    }

    private void gather(int position) {
        if (!sky) {
            raise(position, LightRules.emission(kindAt(position)));
        }
        for (int side = 0; side < SIDES; side++) {
            gatherFrom(position, side);
        }
    }

    private void gatherFrom(int position, int side) {
        int kind = kindAt(position);
        int level = levelAt(position);
        if (dimmed(MAX_LEVEL, side ^ 1, kind) > level) {
            int source = position + STEPS[side];
            int given = dimmed(levelAt(source), side ^ 1, kind);
            if (given > level && !LightRules.isClosed(kind, side, kindAt(source))) {
                raise(position, given);
            }
        }
    }

    private void spread() {
        while (!toSpread.isEmpty()) {
            int position = toSpread.pollInt();
            int level = levelAt(position);
            for (int side = 0; side < SIDES && level > 1; side++) {
                int next = position + STEPS[side];
                if (levelAt(next) < dimmed(level, side, 0)) {
                    int kind = kindAt(next);
                    if (!LightRules.isClosed(kindAt(position), side, kind)) {
                        raise(next, dimmed(level, side, kind));
                    }
                }
            }
        }
    }

    /** Returns the level after a step into a block. Full sky light falls through clear blocks undimmed. */
    private int dimmed(int level, int side, int kind) {
        int opacity = LightRules.opacity(kind);
        return sky && side == DOWN && level == MAX_LEVEL ? level - opacity : level - Math.max(1, opacity);
    }

    private void raise(int position, int level) {
        if (level > levelAt(position)) {
            setLevel(position, level);
            toSpread.addInt(position);
        }
    }

    private static int positionOf(int x, int y, int z) {
        return (y + SIDE) * LAYER + (z + SIDE) * ROW + x + SIDE;
    }

    private static int slotOf(int position) {
        return (position >> 16) * SLOTS_PER_LEVEL + (position >> 8 & 12) + (position >> 4 & 3);
    }

    private static int cellOf(int position) {
        return (position >> 4 & 0xF00) | (position >> 2 & 0xF0) | (position & 15);
    }

    private int levelAt(int position) {
        int cell = cellOf(position);
        int shift = (cell & 1) * 4;
        return (levelsIn(slotOf(position))[cell >> 1] >> shift) & MAX_LEVEL;
    }

    private void setLevel(int position, int level) {
        byte[] section = levelsIn(slotOf(position));
        int cell = cellOf(position);
        int shift = (cell & 1) * 4;
        section[cell >> 1] = (byte) ((section[cell >> 1] & ~(MAX_LEVEL << shift)) | level << shift);
    }

    private int kindAt(int position) {
        int slot = slotOf(position);
        char[] section = kinds[slot];
        return (section != null ? section : findKinds(slot))[cellOf(position)];
    }

    private byte[] levelsIn(int slot) {
        byte[] section = levels[slot];
        return section != null ? section : findLevels(slot);
    }

    private char[] findKinds(int slot) {
        LightColumn column = columnOf(slot);
        char[] section = column == null ? WALL : column.kinds(slot / SLOTS_PER_LEVEL - 1);
        kinds[slot] = section;
        return section;
    }

    /** A wall is opaque and dark, so it is never written to. */
    private byte[] findLevels(int slot) {
        LightColumn column = columnOf(slot);
        byte[] section = column == null ? LightColumn.DARK : levelsOf(column).of(slot / SLOTS_PER_LEVEL - 1);
        levels[slot] = section;
        return section;
    }

    private @Nullable LightColumn columnOf(int slot) {
        int index = slot / SLOTS_PER_LEVEL - 1;
        int offsetX = (slot & 3) - 1;
        int offsetZ = (slot >> 2 & 3) - 1;
        if (index < 0 || index >= centre.size() || offsetX > 1 || offsetZ > 1) {
            return null;
        } else if (offsetX == 0 && offsetZ == 0) {
            return centre;
        }
        LightColumn column = neighbours.at(offsetX, offsetZ);
        return column == null || (sky && !column.sky.isStored()) ? null : column;
    }

    private LightColumn.Levels levelsOf(LightColumn column) {
        return sky ? column.sky : column.block;
    }

    private static char[] wall() {
        char[] opaque = new char[LightColumn.CELLS];
        Arrays.fill(opaque, (char) MAX_LEVEL);
        return opaque;
    }
}
