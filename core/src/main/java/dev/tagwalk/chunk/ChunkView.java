package dev.tagwalk.chunk;

import dev.tagwalk.internal.check.Lifetime;
import dev.tagwalk.internal.packed.SectionShape;
import dev.tagwalk.internal.versions.DataVersions;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.RawTag;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One terrain chunk, in the same shape whatever version wrote it. Blocks and biomes are the ids that the reader's
 * {@link ChunkResolver} gave. No method allocates once warm, unless the chunk has {@link #warnings()}.
 *
 * <p>A reader reuses one view for every chunk. The view, and everything it returns except strings, numbers and
 * warnings, is valid only until the reader is next used, and only on the reader's thread. Copy what must last.
 * With assertions on, a stale view throws {@link IllegalStateException}. What {@code keep()} gives is never stale.
 *
 * <p>Asking for a part that the reader left out throws {@link IllegalStateException}. Each method that returns a cursor
 * has one of its own, which it starts again at each call.
 */
public final class ChunkView {
    static final String REMEDY = "copy what you need before that";

    private static final int SECTION_YS = SectionShape.MAX_Y - SectionShape.MIN_Y + 1;
    static final Set<String> FINISHED = Set.of(
            "full", "fullchunk", "postprocessed", "minecraft:full", "minecraft:fullchunk", "minecraft:postprocessed");
    /** An NBT document whose root is an empty list of compounds. */
    private static final byte[] EMPTY_LIST = {9, 0, 0, 10, 0, 0, 0, 0};

    private static final int NUMERIC_PLAINS = 1;

    int x;
    int z;
    int dataVersion;

    @Nullable
    String status;
    /** Whether the chunk was finished before an upgrade set its status back. */
    boolean finishedBeforeUpgrade;
    /** The position of the {@code Level} that holds the chunk, or -1 if the root holds it. */
    int levelAt;

    String sectionsKey = "";
    /** The first {@link #sectionCount} belong to this chunk. The rest are kept for reuse. */
    Section[] sections = {};

    int sectionCount;
    final Cells numericBiomes;
    boolean columnBiomes;
    final RawTag blockEntities;
    boolean hasBlockEntities;
    final WorldHeight world;

    final ChunkInput input;
    private final ChunkResolver resolver;
    /** By Y - MIN_Y: 1 + the index in {@link #sections}, or 0. */
    private final short[] indexByY = new short[SECTION_YS];

    private final Heightmap[] heightmaps;
    private final @Nullable Integer[] defaults;
    private final Lifetime lifetime;

    /** The blocks and biomes that are returned where nothing is stored. Each is resolved when first needed. */
    private enum DefaultId {
        AIR,
        NUMERIC_AIR,
        PLAINS,
        NUMERIC_PLAINS
    }

    ChunkView(ChunkInput input, ChunkResolver resolver) {
        this.input = input;
        this.resolver = resolver;
        lifetime = Lifetime.ENDLESS;
        numericBiomes = new Cells();
        blockEntities = new RawTag();
        defaults = new Integer[DefaultId.values().length];
        world = new WorldHeight(this);
        Heightmap.Type[] types = Heightmap.Type.values();
        heightmaps = new Heightmap[types.length];
        for (int i = 0; i < types.length; i++) {
            heightmaps[i] = new Heightmap(this, types[i]);
        }
    }

    /**
     * Makes the copy that a reader gives out when assertions are on. It shares the chunk's bytes, and throws once its
     * lifetime has ended.
     */
    ChunkView(ChunkView view, Lifetime lifetime) {
        this.lifetime = lifetime;
        input = view.input;
        resolver = view.resolver;
        defaults = view.defaults;
        world = view.world;
        x = view.x;
        z = view.z;
        dataVersion = view.dataVersion;
        status = view.status;
        finishedBeforeUpgrade = view.finishedBeforeUpgrade;
        levelAt = view.levelAt;
        sectionsKey = view.sectionsKey;
        numericBiomes = new Cells(view.numericBiomes, lifetime);
        columnBiomes = view.columnBiomes;
        blockEntities = view.blockEntities;
        hasBlockEntities = view.hasBlockEntities;
        heightmaps = Arrays.stream(view.heightmaps)
                .map(map -> new Heightmap(map, lifetime))
                .toArray(Heightmap[]::new);
        sectionCount = view.sectionCount;
        sections = new Section[sectionCount];
        for (int i = 0; i < sectionCount; i++) {
            place(new Section(view.sections[i], lifetime), i);
        }
    }

    /** Returns the x that the chunk names, in chunks; or, if it names none, the x at which it is stored. */
    public int x() {
        assert isCurrent();
        return x;
    }

    /** Returns the z that the chunk names, in chunks; or, if it names none, the z at which it is stored. */
    public int z() {
        assert isCurrent();
        return z;
    }

    /** Returns the {@code DataVersion}, or 0 if there is none, as before 1.9. */
    public int dataVersion() {
        assert isCurrent();
        return dataVersion;
    }

    /** Returns how far the chunk was generated, as stored under {@code Status} or {@code status}; or null. */
    public @Nullable String status() {
        assert isCurrent();
        return status;
    }

    /** Returns whether the status says that the game has nothing left to generate, or there is no status. */
    boolean hasFinishedStatus() {
        return status == null || FINISHED.contains(status);
    }

    /**
     * Returns whether the terrain was generated to the end: the status says so, in any version's spelling, or there is
     * none. It is also true if the chunk was finished before an upgrade, to 1.18 or 26.4, set its status back.
     */
    public boolean isTerrainComplete() {
        assert isCurrent();
        return finishedBeforeUpgrade || hasFinishedStatus();
    }

    /**
     * Returns the lowest y of the world in which the chunk was saved. Its heightmaps and {@link #numericBiomes()} count
     * from there. Where the chunk does not show it, it is what {@link ChunkReader#setWorldHeight} was given, or empty.
     */
    public OptionalInt minY() {
        assert isCurrent();
        return world.minY();
    }

    /**
     * Returns what was wrong with the chunk but did not stop it from loading, in the parts that were asked for. The
     * list is unmodifiable and may be kept. It holds at most 1,000 warnings, and then one that says that there are
     * more.
     */
    public List<ChunkWarning> warnings() {
        assert isCurrent();
        return input.warnings.toList();
    }

    /**
     * Returns those of the {@link #warnings()} that are about a section whose blocks are lost. Something is stored, but
     * the game and this view both have air there, or another section's blocks.
     */
    public List<ChunkWarning> lostBlocks() {
        assert isCurrent();
        return input.warnings.lostBlocks.isEmpty() ? List.of() : List.copyOf(input.warnings.lostBlocks);
    }

    /** Returns those of the {@link #warnings()} for which the game refuses the whole chunk, and generates it anew. */
    public List<ChunkWarning> refusals() {
        assert isCurrent();
        return input.warnings.refusals.isEmpty() ? List.of() : List.copyOf(input.warnings.refusals);
    }

    /** Returns the number of stored sections. */
    public int sectionCount() {
        assert isCurrent();
        return sectionCount;
    }

    /** Returns a stored section by its index, from the lowest up. There may be gaps between their Ys. */
    public Section section(int index) {
        assert isCurrent();
        return sections[Objects.checkIndex(index, sectionCount)];
    }

    /** Returns the section with a Y, which is a block's y divided by 16 and rounded down; or null if none is stored. */
    public @Nullable Section sectionAt(int sectionY) {
        assert isCurrent();
        int place = sectionY < SectionShape.MIN_Y || sectionY > SectionShape.MAX_Y
                ? 0
                : indexByY[sectionY - SectionShape.MIN_Y];
        return place == 0 ? null : sections[place - 1];
    }

    /**
     * Returns the id of a block. Only the low four bits of x and z count, so they may be the world's or the chunk's.
     * Where nothing is stored it is air: {@code minecraft:air}, or block 0:0 in a chunk from before 1.13.
     */
    public int blockAt(int x, int y, int z) {
        assert isCurrent();
        input.require(ChunkPart.BLOCKS);
        Section section = sectionAt(y >> 4);
        if (section == null || section.blocks.paletteSize == 0) {
            return resolve(hasNumericBlocks() ? DefaultId.NUMERIC_AIR : DefaultId.AIR);
        }
        return section.blocks.get(SectionShape.cell(x, y, z));
    }

    /**
     * Returns the id of the biome that is stored for a block, without the game's blurring of cell edges. Only the low
     * four bits of x and z count. Where nothing is stored it is plains: {@code minecraft:plains}, or biome 1 in a chunk
     * from before 1.18.
     *
     * @throws NbtException of kind {@code UNSUPPORTED} for a 1.17 chunk of a custom height, if it does not show where
     *     its biomes start; call {@link ChunkReader#setWorldHeight} or {@link #biomeAt(int, int, int, int)} for those
     */
    public int biomeAt(int x, int y, int z) {
        assert isCurrent();
        return biomeAt(
                x,
                y,
                z,
                numericBiomes.paletteSize > 0 && !columnBiomes ? SectionShape.BLOCKS_HIGH * lowestBiomeSection() : 0);
    }

    /** As {@link #biomeAt(int, int, int)}, for a host that knows the lowest y of the chunk's dimension. */
    public int biomeAt(int x, int y, int z, int minY) {
        assert isCurrent();
        input.require(ChunkPart.BIOMES);
        int column = (z & 12) | (x & 12) >> 2;
        if (numericBiomes.paletteSize > 0) {
            int layer = Math.clamp(((long) y - minY) >> 2, 0, numericBiomes.size() / 16 - 1);
            return numericBiomes.get(columnBiomes ? SectionShape.cell(x, 0, z) : layer << 4 | column);
        }
        Section section = sectionAt(y >> 4);
        Cells biomes = section == null ? null : section.biomes();
        if (biomes == null) {
            return resolve(hasOldLayout() ? DefaultId.NUMERIC_PLAINS : DefaultId.PLAINS);
        }
        return biomes.get(biomes.size() == SectionShape.CELLS ? SectionShape.cell(x, y, z) : (y & 12) << 2 | column);
    }

    /**
     * Returns the biomes of a chunk from before 1.18, which stores them apart from its sections; or null. They are 256
     * columns, each at 16z + x, if {@link #hasColumnBiomes()}. Otherwise they are cubes of 4x4x4 blocks, each at 16y +
     * 4z + x, from the bottom of the world up.
     */
    public @Nullable Cells numericBiomes() {
        assert isCurrent();
        input.require(ChunkPart.BIOMES);
        return numericBiomes.paletteSize > 0 ? numericBiomes : null;
    }

    /** Returns whether {@link #numericBiomes()} has one biome for each column, as before 1.15. */
    public boolean hasColumnBiomes() {
        assert isCurrent();
        return numericBiomes() != null && columnBiomes;
    }

    /** Returns a heightmap, or null if it is not stored or is of a wrong type or length. */
    public @Nullable Heightmap heightmap(Heightmap.Type type) {
        assert isCurrent();
        input.require(ChunkPart.HEIGHTMAPS);
        Heightmap map = heightmapOf(type);
        return map.stored ? map : null;
    }

    /**
     * Returns a cursor whose next value is the list of block entities, each a compound. It is empty if none is stored.
     */
    public NbtCursor blockEntities() {
        assert isCurrent();
        input.require(ChunkPart.BLOCK_ENTITIES);
        return hasBlockEntities
                ? input.blockEntitiesCursor.at(blockEntities, lifetime)
                : input.blockEntitiesCursor.at(EMPTY_LIST, 0, EMPTY_LIST.length, lifetime);
    }

    /**
     * Returns a cursor before the first of all the chunk's entries, those that this view presents included. They are
     * the entries of {@code Level} if {@link #isInLevel()}, and otherwise the root's. Loop on {@code hasNext()}.
     */
    public NbtCursor tags() {
        assert isCurrent();
        return input.enter(input.tagsCursor.atRoot(lifetime), levelAt);
    }

    /** Returns whether the chunk is inside a {@code Level} compound, as before 1.18. Mods put entries beside that. */
    public boolean isInLevel() {
        assert isCurrent();
        return levelAt >= 0;
    }

    /** Returns a cursor whose next value is the root of the whole document. */
    public NbtCursor document() {
        assert isCurrent();
        return input.documentCursor.atRoot(lifetime);
    }

    @SuppressWarnings("EnumOrdinal") // It only indexes an array of this class.
    Heightmap heightmapOf(Heightmap.Type type) {
        return heightmaps[type.ordinal()];
    }

    /** Returns the path of one of the chunk's entries. */
    String path(String key) {
        return isInLevel() ? "Level." + key : key;
    }

    String path(Section section) {
        return path(sectionsKey + "[" + section.listIndex + "]");
    }

    void clearSections() {
        Arrays.fill(indexByY, (short) 0);
        sectionCount = 0;
    }

    /** Returns an unused section to fill. It becomes part of the chunk only when it is added. */
    Section spareSection() {
        if (sectionCount == sections.length) {
            sections = Arrays.copyOf(sections, sectionCount + 1);
            sections[sectionCount] = new Section(input);
        }
        return sections[sectionCount];
    }

    /** Adds the spare section. Returns false, and adds nothing, if there is already one with its Y. */
    boolean addSection(Section spare) {
        if (indexByY[spare.y - SectionShape.MIN_Y] != 0) {
            return false;
        }
        indexByY[spare.y - SectionShape.MIN_Y] = (short) ++sectionCount;
        return true;
    }

    /** Adds the spare section, in place of any that has its Y. */
    void putSection(Section spare) {
        if (!addSection(spare)) {
            int index = indexByY[spare.y - SectionShape.MIN_Y] - 1;
            sections[sectionCount] = sections[index];
            sections[index] = spare;
        }
    }

    /** Sorts by Y. An insertion sort is enough, because the game writes sections in order. */
    void sortSections() {
        for (int i = 1; i < sectionCount; i++) {
            for (int j = i; j > 0 && sections[j - 1].y > sections[j].y; j--) {
                Section lower = sections[j];
                place(sections[j - 1], j);
                place(lower, j - 1);
            }
        }
    }

    private void place(Section section, int index) {
        sections[index] = section;
        indexByY[section.y - SectionShape.MIN_Y] = (short) (index + 1);
    }

    private int lowestBiomeSection() {
        int bottom = world.bottom();
        if (bottom == WorldHeight.UNKNOWN) {
            String expected = "the world's lowest y (ChunkReader.setWorldHeight)";
            String found = "a custom height of " + numericBiomes.size() / 4 + " whose bottom the chunk does not show";
            throw new NbtException(NbtException.Kind.UNSUPPORTED, expected, found, path("Biomes"), -1);
        }
        return bottom;
    }

    private boolean hasNumericBlocks() {
        for (int i = 0; i < sectionCount; i++) {
            if (sections[i].form != Section.Form.NONE) {
                return sections[i].form == Section.Form.NUMERIC;
            }
        }
        return isInLevel() && dataVersion < DataVersions.NAMED_BLOCKS && status == null;
    }

    private boolean hasOldLayout() {
        return isInLevel() && dataVersion < DataVersions.CONTAINERS;
    }

    @SuppressWarnings("EnumOrdinal") // It only indexes an array of this class.
    private int resolve(DefaultId what) {
        Integer id = defaults[what.ordinal()];
        if (id == null) {
            id = switch (what) {
                case AIR -> resolver.block("minecraft:air", Map.of());
                case NUMERIC_AIR -> resolver.numericBlock(0, 0);
                case PLAINS -> resolver.biome("minecraft:plains");
                case NUMERIC_PLAINS -> resolver.numericBiome(NUMERIC_PLAINS);
            };
            defaults[what.ordinal()] = id;
        }
        return id;
    }

    boolean isCurrent() {
        return lifetime.check("chunk view", ChunkView.REMEDY);
    }
}
