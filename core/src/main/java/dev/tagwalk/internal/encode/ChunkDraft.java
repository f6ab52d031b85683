package dev.tagwalk.internal.encode;

import dev.tagwalk.internal.bytes.BigEndian;
import dev.tagwalk.internal.packed.SectionShape;
import dev.tagwalk.internal.versions.DataVersions;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The chunk that a writer starts from, with the edits of its sections. It is a copy, so that the reader can load other
 * chunks meanwhile. A new chunk starts from an empty compound. A <em>position</em> is an index into {@link #bytes()}.
 */
public final class ChunkDraft {
    private static final byte[] EMPTY_ROOT = {10, 0, 0, 0};
    private static final int SECTION_YS = SectionShape.MAX_Y - SectionShape.MIN_Y + 1;

    public int x;
    public int z;
    public int dataVersion;
    boolean isNew;
    public boolean hasWarnings;
    public boolean biomesRead;
    /** Whether only the light that the host gives is written. */
    public boolean storedLightDropped;
    /** Whether sections have a biome for each block, as from 26.4. */
    public boolean hasFineBiomes;

    public @Nullable String status;

    public boolean finished;
    public boolean terrainComplete;

    /** The Y of the lowest section that may be edited. {@link #top} is one above the highest. */
    public int bottom;

    public int top;
    /** Whether those are known to be the world's, and not just the range of the stored sections. */
    public boolean heightKnown;
    /** Whether the stored heightmaps count from {@link #bottom}. */
    public boolean startsAtBottom;

    private final PaletteEntries entries;
    private final ChunkOutput document = new ChunkOutput();
    /** By Y - MIN_Y. */
    private final @Nullable SectionEdit[] byY = new SectionEdit[SECTION_YS];
    /** The first {@link #sectionCount} are in use, from the lowest up. */
    private SectionEdit[] sections = {};

    private int sectionCount;

    public ChunkDraft(PaletteEntries entries) {
        this.entries = entries;
    }

    /** Starts on a copy of a stored chunk. The caller then sets the fields, and adds the sections. */
    public void copy(int x, int z, int dataVersion, byte[] bytes, int start, int end) {
        start(x, z, dataVersion);
        document.put(bytes, start, end);
        isNew = false;
    }

    /** Starts on a chunk of air. The height is in sections. */
    public void create(int x, int z, int dataVersion, int bottom, int top) {
        start(x, z, dataVersion);
        document.put(EMPTY_ROOT);
        isNew = true;
        hasWarnings = false;
        biomesRead = true;
        hasFineBiomes = dataVersion >= DataVersions.FINE_BIOMES;
        status = null;
        finished = true;
        terrainComplete = true;
        this.bottom = bottom;
        this.top = top;
        heightKnown = true;
        startsAtBottom = false;
        for (int y = bottom; y < top; y++) {
            add(y).reset(y);
        }
    }

    private void start(int x, int z, int dataVersion) {
        this.x = x;
        this.z = z;
        this.dataVersion = dataVersion;
        storedLightDropped = false;
        document.clear();
        Arrays.fill(byY, null);
        sectionCount = 0;
    }

    /** Adds a section, which the caller then resets. */
    public SectionEdit add(int y) {
        if (sectionCount == sections.length) {
            sections = Arrays.copyOf(sections, sectionCount + 1);
            sections[sectionCount] = new SectionEdit(entries);
        }
        SectionEdit section = sections[sectionCount];
        int index = sectionCount++;
        for (; index > 0 && sections[index - 1].y > y; index--) {
            sections[index] = sections[index - 1];
        }
        sections[index] = section;
        byY[y - SectionShape.MIN_Y] = section;
        return section;
    }

    /** Returns whether the chunk's biomes have the layout of a data version. */
    public boolean canHaveVersion(int version) {
        return hasFineBiomes
                ? version >= DataVersions.FINE_BIOMES
                : version >= DataVersions.FIRST_ROOT_RELEASE && version <= DataVersions.LAST_COARSE_BIOMES;
    }

    public byte[] bytes() {
        return document.bytes;
    }

    public int size() {
        return document.size;
    }

    /** Returns the position of the root's first entry. */
    int rootAt() {
        return 1 + Short.BYTES + BigEndian.getLength(document.bytes, 1);
    }

    public int sectionCount() {
        return sectionCount;
    }

    SectionEdit section(int index) {
        return sections[index];
    }

    boolean isInWorld(int sectionY) {
        return sectionY >= bottom && sectionY < top;
    }

    public @Nullable SectionEdit find(int y) {
        return y < SectionShape.MIN_Y || y > SectionShape.MAX_Y ? null : byY[y - SectionShape.MIN_Y];
    }

    /**
     * Returns a section to edit, and adds it if there is none. The game would ignore one that is more than {@code
     * margin} sections outside the world.
     */
    public SectionEdit edit(int y, int margin) {
        if (bottom >= top) {
            throw new IllegalStateException(
                    "the chunk stores no blocks; call ChunkReader.setWorldHeight before loading it");
        } else if (y < Math.max(bottom - margin, SectionShape.MIN_Y)
                || y >= Math.min(top + margin, SectionShape.MAX_Y + 1)) {
            String hint = heightKnown ? "" : "; if the world is higher, call ChunkReader.setWorldHeight before loading";
            throw new IllegalArgumentException("expected a y from " + SectionShape.BLOCKS_HIGH * bottom + " to "
                    + (SectionShape.BLOCKS_HIGH * top - 1) + ", found one in section " + y + hint);
        }
        SectionEdit section = find(y);
        if (section == null) {
            section = add(y);
            section.reset(y);
        }
        return section;
    }

    boolean hasChangedBlocks() {
        for (int i = 0; i < sectionCount; i++) {
            if (sections[i].blocks.isChanged()) {
                return true;
            }
        }
        return false;
    }

    /** Returns the Y of the lowest section whose blocks or biomes have changed, or {@link Integer#MAX_VALUE}. */
    int lowestChanged() {
        for (int i = 0; i < sectionCount; i++) {
            if (sections[i].hasChangedCells()) {
                return sections[i].y;
            }
        }
        return Integer.MAX_VALUE;
    }
}
