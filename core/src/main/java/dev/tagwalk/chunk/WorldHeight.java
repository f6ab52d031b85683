package dev.tagwalk.chunk;

import dev.tagwalk.internal.packed.SectionShape;
import dev.tagwalk.internal.versions.DataVersions;
import java.util.OptionalInt;

/**
 * Works out the bottom and height of the current chunk's world. No chunk stores both, so this class combines what the
 * chunk shows with what the caller gave to {@link ChunkReader#setWorldHeight}. Values are in sections, unless stated
 * otherwise.
 */
final class WorldHeight {
    static final int UNKNOWN = Integer.MIN_VALUE;

    // The game's own heights. The classic one is that of every dimension up to 1.17, and of the Nether and the End
    // since. The Overworld has its own from 1.18.
    private static final int CLASSIC_SECTIONS = 16;
    private static final int OVERWORLD_BOTTOM = -4;
    private static final int OVERWORLD_SECTIONS = 24;

    /** Every possible result of {@link #minY()}, so that it does not allocate. Indexed by bottom - MIN_Y. */
    private static final OptionalInt[] MIN_YS = new OptionalInt[SectionShape.MAX_Y - SectionShape.MIN_Y + 1];

    static {
        for (int i = 0; i < MIN_YS.length; i++) {
            MIN_YS[i] = OptionalInt.of(SectionShape.BLOCKS_HIGH * (SectionShape.MIN_Y + i));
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

    /** Sets the height that the caller gave. Both arguments are in blocks. */
    void setGiven(int minY, int height) {
        requireValid(minY, height);
        givenBottom = minY / SectionShape.BLOCKS_HIGH;
        givenSections = height / SectionShape.BLOCKS_HIGH;
    }

    /** Throws unless a world can have this bottom and height, both in blocks. */
    static void requireValid(int minY, int height) {
        boolean inRange = minY >= SectionShape.BLOCKS_HIGH * SectionShape.MIN_Y
                && height > 0
                && (long) minY + height <= SectionShape.BLOCKS_HIGH * (SectionShape.MAX_Y + 1);
        if (!inRange || minY % SectionShape.BLOCKS_HIGH != 0 || height % SectionShape.BLOCKS_HIGH != 0) {
            throw new IllegalArgumentException("expected multiples of 16 for a world within -2048 to 2047, found minY "
                    + minY + " and height " + height);
        }
    }

    /** Returns the lowest section that a writer may change: the given bottom, or else the lowest with blocks. */
    int editableBottom() {
        return givenSections > 0 ? givenBottom : Math.max(bottom(), lowestStored());
    }

    /** Returns the section above the highest that a writer may change. */
    int editableTop() {
        return givenSections > 0 ? givenBottom + givenSections : highestStored() + 1;
    }

    /** Returns whether that range is the world's. It is if the chunk stores every section, as the game does. */
    boolean isEditableRangeCertain() {
        return givenSections > 0 || (bottom() == editableBottom() && storedSections() > 0 && storesEverySection());
    }

    OptionalInt minY() {
        int bottom = bottom();
        return bottom == UNKNOWN ? OptionalInt.empty() : MIN_YS[bottom - SectionShape.MIN_Y];
    }

    /**
     * Returns the Y of the world's lowest section, or {@link #UNKNOWN}. What the chunk shows wins over what the caller
     * gave, because an upgraded world holds chunks that were saved with its old height.
     *
     * <p>Up to 1.16 it is 0. In 1.17 the biomes decide. From 1.18 it is {@code yPos}, unless blocks lie more than one
     * section below that; or else the given bottom; or else the Overworld's, if the blocks span exactly the Overworld's
     * height.
     */
    int bottom() {
        if (hasClassicHeight()) {
            return 0;
        } else if (biomeSections > 0) {
            return bottomOfBiomes();
        } else if (statedBottom != UNKNOWN && lowestStored() >= statedBottom - 1) { // Upgrades add air just below it.
            return statedBottom;
        } else if (givenSections > 0) {
            return givenBottom;
        }
        return lowestStored() == OVERWORLD_BOTTOM && storedSections() == OVERWORLD_SECTIONS
                ? OVERWORLD_BOTTOM
                : UNKNOWN;
    }

    /**
     * Returns the bottom of a 1.17 chunk. The first of these that applies wins: the given bottom, if the biomes span
     * the given height; the game's own bottom (0 for 1024 biomes, -4 for 1536), if the blocks fit; the lowest section,
     * if the blocks span the same height as the biomes; the given bottom, which may be unknown.
     */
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
        if (hasClassicHeight()) {
            return CLASSIC_SECTIONS;
        }
        return givenSections > 0 && bottom() == givenBottom ? givenSections : 0;
    }

    boolean mayHaveSections(int count) {
        return givenSections > 0 ? givenSections == count : storedSections() <= count;
    }

    /**
     * Returns whether a section is known to be outside the world. If the caller gave no height, sections below the
     * bottom are outside. So are those beyond the game's own height, but only if the chunk has valid blocks and all of
     * them lie within that height.
     */
    boolean isOutside(int y) {
        if (givenSections > 0 && (y < givenBottom || y >= givenBottom + givenSections)) {
            return true;
        } else if (givenSections > 0 && !hasClassicHeight()) {
            return false;
        }
        int known = bottom();
        if (known != UNKNOWN && y < known) {
            return lowestStored() >= known - 1;
        }
        int bottom = known != UNKNOWN ? known : OVERWORLD_BOTTOM;
        int sections = biomeSections > 0 && known != UNKNOWN ? biomeSections : usualSections(bottom);
        return (hasClassicHeight() || storedSections() > 0)
                && sections > 0
                && blocksFit(bottom, sections)
                && (y < bottom || y >= bottom + sections);
    }

    private boolean hasClassicHeight() {
        return view.isInLevel() && view.dataVersion <= DataVersions.LAST_FIXED_HEIGHT;
    }

    /** Returns the height of the game's own world that starts at {@code bottom}, or 0 if there is no such world. */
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
        return SectionShape.MAX_Y;
    }

    int highestStored() {
        for (int i = view.sectionCount - 1; i >= 0; i--) {
            if (view.sections[i].storesBlocks) {
                return view.sections[i].y;
            }
        }
        return SectionShape.MIN_Y;
    }
}
