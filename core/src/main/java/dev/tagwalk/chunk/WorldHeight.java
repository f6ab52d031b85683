package dev.tagwalk.chunk;

import java.util.OptionalInt;

/**
 * What is known of the bottom and height of the current chunk's world. No chunk states both, so this weighs what the
 * chunk shows and what the caller gave. Unless a name says otherwise, values count sections.
 */
final class WorldHeight {
    static final int UNKNOWN = Integer.MIN_VALUE;

    // The game's own worlds: all before 1.17 and the Nether and End since, and the Overworld from 1.18.
    private static final int CLASSIC_SECTIONS = 16;
    private static final int OVERWORLD_BOTTOM = -4;
    private static final int OVERWORLD_SECTIONS = 24;

    /** By bottom - MIN_Y, so that asking does not allocate. */
    private static final OptionalInt[] MIN_YS = new OptionalInt[Section.MAX_Y - Section.MIN_Y + 1];

    static {
        for (int i = 0; i < MIN_YS.length; i++) { // A stream would add milliseconds to the first load.
            MIN_YS[i] = OptionalInt.of(16 * (Section.MIN_Y + i));
        }
    }

    /** The chunk's {@code yPos}, or {@link #UNKNOWN}. */
    int statedBottom;
    /** The height that the biomes of a 1.17 chunk cover, or 0. */
    int biomeSections;

    private final ChunkView view;
    private int givenBottom = UNKNOWN;
    private int givenSections;

    WorldHeight(ChunkView view) {
        this.view = view;
    }

    /** Takes blocks. */
    void give(int minY, int height) {
        boolean inRange = minY >= 16 * Section.MIN_Y && height > 0 && (long) minY + height <= 16 * (Section.MAX_Y + 1);
        if (!inRange || minY % 16 != 0 || height % 16 != 0) {
            throw new IllegalArgumentException("expected multiples of 16 for a world within -2048 to 2047, found minY "
                    + minY + " and height " + height);
        }
        givenBottom = minY / 16;
        givenSections = height / 16;
    }

    OptionalInt minY() {
        int bottom = bottom();
        return bottom == UNKNOWN ? OptionalInt.empty() : MIN_YS[bottom - Section.MIN_Y];
    }

    /** The chunk counts before the caller, because a world's old chunks were saved with its old height. */
    int bottom() {
        if (isFixed()) {
            return 0;
        } else if (biomeSections > 0) {
            return bottomOfBiomes();
        } else if (statedBottom != UNKNOWN && lowestStored() >= statedBottom - 1) { // Upgrades store air just below.
            return statedBottom;
        } else if (givenSections > 0) {
            return givenBottom;
        }
        return lowestStored() == OVERWORLD_BOTTOM && storedSections() == OVERWORLD_SECTIONS
                ? OVERWORLD_BOTTOM
                : UNKNOWN;
    }

    /** The game's own heights hold unless the caller or the blocks say otherwise. */
    private int bottomOfBiomes() {
        int usual = biomeSections == OVERWORLD_SECTIONS ? OVERWORLD_BOTTOM : 0;
        if (biomeSections == givenSections) {
            return givenBottom;
        } else if (biomeSections == usualSections(usual) && blocksFit(usual, biomeSections)) {
            return usual;
        }
        return storedSections() == biomeSections ? lowestStored() : givenBottom;
    }

    /** Returns the height if it is certain, or 0. */
    int sections() {
        if (isFixed()) {
            return CLASSIC_SECTIONS;
        }
        return givenSections > 0 && bottom() == givenBottom ? givenSections : 0;
    }

    boolean mayHaveSections(int count) {
        return givenSections > 0 ? givenSections == count : storedSections() <= count;
    }

    /**
     * Returns whether a section is known to be outside the world. If the caller gave no height, the game's own is
     * assumed, but only for a chunk that has sound blocks and all of them within it.
     */
    boolean isOutside(int y) {
        if (givenSections > 0 && (y < givenBottom || y >= givenBottom + givenSections)) {
            return true;
        } else if (givenSections > 0 && !isFixed()) {
            return false;
        }
        int known = bottom();
        if (known != UNKNOWN && y < known) {
            return lowestStored() >= known - 1;
        }
        int bottom = known != UNKNOWN ? known : OVERWORLD_BOTTOM;
        int sections = biomeSections > 0 && known != UNKNOWN ? biomeSections : usualSections(bottom);
        return (isFixed() || storedSections() > 0)
                && sections > 0
                && blocksFit(bottom, sections)
                && (y < bottom || y >= bottom + sections);
    }

    private boolean isFixed() {
        return view.isInLevel() && view.dataVersion <= Versions.LAST_FIXED_HEIGHT;
    }

    /** Returns the height of the game's own world with a bottom, or 0 if it has none. */
    private static int usualSections(int bottom) {
        return bottom == 0 ? CLASSIC_SECTIONS : bottom == OVERWORLD_BOTTOM ? OVERWORLD_SECTIONS : 0;
    }

    private boolean blocksFit(int bottom, int sections) {
        return lowestStored() >= bottom && highestStored() < bottom + sections;
    }

    /** Returns the height that the sections with blocks span. */
    int storedSections() {
        return Math.max(0, highestStored() - lowestStored() + 1);
    }

    /** Returns whether every section in that span stores blocks. From 1.18 the game stores all of the world's. */
    boolean storesEverySection() {
        int count = 0;
        for (int i = 0; i < view.sectionCount; i++) {
            count += view.sections[i].storesBlocks ? 1 : 0;
        }
        return count == storedSections();
    }

    private int lowestStored() {
        for (int i = 0; i < view.sectionCount; i++) {
            if (view.sections[i].storesBlocks) {
                return view.sections[i].y;
            }
        }
        return Section.MAX_Y;
    }

    int highestStored() {
        for (int i = view.sectionCount - 1; i >= 0; i--) {
            if (view.sections[i].storesBlocks) {
                return view.sections[i].y;
            }
        }
        return Section.MIN_Y;
    }
}
