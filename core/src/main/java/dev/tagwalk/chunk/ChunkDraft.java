package dev.tagwalk.chunk;

import dev.tagwalk.internal.bytes.BigEndian;
import dev.tagwalk.internal.versions.DataVersions;
import dev.tagwalk.stream.NbtException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The chunk that a writer starts from, with the edits of its sections. It is a copy, so that the reader can load other
 * chunks meanwhile. A new chunk starts from an empty compound. A <em>position</em> is an index into {@link #bytes()}.
 */
final class ChunkDraft {
    private static final byte[] EMPTY_ROOT = {10, 0, 0, 0};
    private static final int SECTION_YS = Section.MAX_Y - Section.MIN_Y + 1;

    int x;
    int z;
    int dataVersion;
    boolean isNew;
    boolean hasWarnings;
    boolean biomesRead;
    /** Whether only the light that the host gives is written. */
    boolean storedLightDropped;
    /** Whether sections have a biome for each block, as from 26.4. */
    boolean hasFineBiomes;

    @Nullable
    String status;

    boolean finished;
    boolean terrainComplete;

    /** The Y of the lowest section that may be edited. {@link #top} is one above the highest. */
    int bottom;

    int top;
    /** Whether those are known to be the world's, and not just the range of the stored sections. */
    boolean heightKnown;
    /** Whether the stored heightmaps count from {@link #bottom}. */
    boolean startsAtBottom;

    private final PaletteEntries entries;
    private final ChunkOutput document = new ChunkOutput();
    /** By Y - MIN_Y. */
    private final @Nullable SectionEdit[] byY = new SectionEdit[SECTION_YS];
    /** The first {@link #sectionCount} are in use, from the lowest up. */
    private SectionEdit[] sections = {};

    private int sectionCount;

    ChunkDraft(PaletteEntries entries) {
        this.entries = entries;
    }

    /** Returns why a chunk cannot be edited, or null if it can. */
    static @Nullable NbtException findObstacle(ChunkView view) {
        if (!hasCurrentLayout(view)) {
            String found = "an older one, with data version " + view.dataVersion
                    + "; run the game's server with --forceUpgrade on a copy of the world";
            return new NbtException(NbtException.Kind.UNSUPPORTED, "the layout of 1.18 or later", found, "", -1);
        } else if (view.input.origin.misplaced) {
            String found = "one that says it is at " + view.x + ", " + view.z + ", where a save would replace another";
            return new NbtException(NbtException.Kind.MISMATCH, "a chunk in its own place", found, "", -1);
        }
        for (int i = 0; i < view.warnings().size(); i++) {
            ChunkWarning warning = view.warnings().get(i);
            if (warning.losesData()) {
                String found = warning.found() + "; a save could destroy it, so restore the chunk from a backup";
                return new NbtException(NbtException.Kind.MALFORMED, warning.expected(), found, warning.path(), -1);
            }
        }
        return null;
    }

    private static boolean hasCurrentLayout(ChunkView view) {
        for (int i = 0; i < view.sectionCount; i++) {
            Section.Form form = view.sections[i].form;
            if (form == Section.Form.FLAT || form == Section.Form.NUMERIC || !view.sectionsKey.equals("sections")) {
                return false;
            }
        }
        return !view.isInLevel()
                && (view.dataVersion >= DataVersions.ROOT_LAYOUT || view.dataVersion == DataVersions.NONE);
    }

    void copy(ChunkView view) {
        ChunkInput input = view.input;
        start(view.x, view.z, view.dataVersion);
        document.put(input.bytes, input.start, input.start + input.length);
        isNew = false;
        hasWarnings = !view.warnings().isEmpty();
        biomesRead = input.wants(ChunkPart.BIOMES);
        hasFineBiomes = dataVersion > DataVersions.LAST_COARSE_BIOMES && storesFineBiomes(view);
        status = view.status;
        finished = status == null || ChunkView.FINISHED.contains(status);
        terrainComplete = view.isTerrainComplete();
        bottom = view.world.editableBottom();
        top = view.world.editableTop();
        heightKnown = view.world.isEditableRangeCertain();
        startsAtBottom = view.world.bottom() == bottom;
        for (int i = 0; i < view.sectionCount; i++) {
            Section section = view.sections[i];
            add(section.y).reset(section, -input.start, hasFineBiomes);
        }
    }

    private static boolean storesFineBiomes(ChunkView view) {
        for (int i = 0; i < view.sectionCount; i++) {
            Section section = view.sections[i];
            if (section.biomes.paletteSize > 0) {
                return section.biomes.size() == Section.CELLS;
            } else if (section.noiseBiomes.paletteSize > 0) {
                return true;
            }
        }
        return view.dataVersion >= DataVersions.FINE_BIOMES;
    }

    /** Starts on a chunk of air. The height is in sections. */
    void create(int x, int z, int dataVersion, int bottom, int top) {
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

    private SectionEdit add(int y) {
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
        byY[y - Section.MIN_Y] = section;
        return section;
    }

    /** Returns whether the chunk's biomes have the layout of a data version. */
    boolean canHaveVersion(int version) {
        return hasFineBiomes
                ? version >= DataVersions.FINE_BIOMES
                : version >= ChunkWriter.OLDEST_DATA_VERSION && version <= DataVersions.LAST_COARSE_BIOMES;
    }

    byte[] bytes() {
        return document.bytes;
    }

    int size() {
        return document.size;
    }

    /** Returns the position of the root's first entry. */
    int rootAt() {
        return 1 + Short.BYTES + BigEndian.getLength(document.bytes, 1);
    }

    int sectionCount() {
        return sectionCount;
    }

    SectionEdit section(int index) {
        return sections[index];
    }

    boolean isInWorld(int sectionY) {
        return sectionY >= bottom && sectionY < top;
    }

    @Nullable
    SectionEdit find(int y) {
        return y < Section.MIN_Y || y > Section.MAX_Y ? null : byY[y - Section.MIN_Y];
    }

    /**
     * Returns a section to edit, and adds it if there is none. The game would ignore one that is more than {@code
     * margin} sections outside the world.
     */
    SectionEdit edit(int y, int margin) {
        if (bottom >= top) {
            throw new IllegalStateException(
                    "the chunk stores no blocks; call ChunkReader.setWorldHeight before loading it");
        } else if (y < Math.max(bottom - margin, Section.MIN_Y) || y >= Math.min(top + margin, Section.MAX_Y + 1)) {
            String hint = heightKnown ? "" : "; if the world is higher, call ChunkReader.setWorldHeight before loading";
            throw new IllegalArgumentException("expected a y from " + Section.BLOCKS_HIGH * bottom + " to "
                    + (Section.BLOCKS_HIGH * top - 1) + ", found one in section " + y + hint);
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
