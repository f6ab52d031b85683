package dev.tagwalk.chunk;

import dev.tagwalk.compress.Compression;
import dev.tagwalk.internal.check.ThreadTracker;
import dev.tagwalk.internal.encode.BlockEntityEncoder;
import dev.tagwalk.internal.encode.ChunkDraft;
import dev.tagwalk.internal.encode.ChunkOutput;
import dev.tagwalk.internal.encode.HostCells;
import dev.tagwalk.internal.encode.PaletteEntries;
import dev.tagwalk.internal.encode.RootEncoder;
import dev.tagwalk.internal.encode.SectionEdit;
import dev.tagwalk.internal.packed.SectionShape;
import dev.tagwalk.internal.versions.DataVersions;
import dev.tagwalk.region.CorruptChunkException;
import dev.tagwalk.region.RegionWriter;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtWriter;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Writes terrain chunks in the layout from 1.18 on, from the host's own ids, and allocates nothing once warm. Start with
 * {@link #edit} or {@link #create}, set any parts in any order, and {@link #save}.
 *
 * {@snippet :
 * ChunkWriter writer = new ChunkWriter(names);
 * writer.edit(reader.load(regions, x, z)).setBlock(8, 64, 8, gold);
 * writer.save(regions);
 * }
 *
 * <p>Whatever is not set, or is set to what it was, keeps its stored bytes. That includes unknown tags, and blocks that
 * the resolver replaced with a fallback. When blocks change, the writer also:
 *
 * <ul>
 *   <li>leaves out the light, unless the host {@linkplain #confirmLight confirms it}, and the stored heightmaps, so that
 *       the game computes them again;
 *   <li>removes the block entity of a block that was replaced by another kind;
 *   <li>marks an unfinished chunk as finished, so that the game does not generate terrain over the edit.
 * </ul>
 *
 * <p>A method that takes a position takes the world's y, and either the world's x and z or 0 to 15. Arrays are copied,
 * and must have exactly the length that is described. A wrong argument throws {@link IllegalArgumentException}.
 *
 * <p>A writer belongs to one thread at a time, which is checked if assertions are on. It is worth keeping, because it
 * remembers the names. It holds nothing that needs closing. After an error, start the chunk again.
 */
public final class ChunkWriter {
    /** The data version of 1.18, the oldest that {@link #create} takes. */
    public static final int OLDEST_DATA_VERSION = DataVersions.FIRST_ROOT_RELEASE;

    /**
     * The name of a root tag, a byte of 1, that makes {@code tagwalk prune} keep a chunk. It is for hosts that do not
     * advance {@code InhabitedTime}.
     */
    public static final String EDITED_TAG = "tagwalk:edited";

    private final ChunkDraft chunk;
    private final RootEncoder root;
    private final HostCells cells = new HostCells();
    private final ChunkOutput out = new ChunkOutput();
    private final SaveTarget target = new SaveTarget();
    private final ThreadTracker threads = new ThreadTracker("ChunkWriter");

    private boolean started;
    /** Whether the chunk was encoded, so that another thread may start the next. */
    private boolean finished = true;

    /** Creates a writer. */
    public ChunkWriter(ChunkNames names) {
        PaletteEntries entries = new PaletteEntries(names::blockName, names::blockProperties, names::biomeName);
        chunk = new ChunkDraft(entries);
        root = new RootEncoder(chunk, entries, ChunkView.FINISHED);
    }

    /** Returns whether {@link #edit} accepts a chunk. */
    public static boolean canEdit(ChunkView stored) {
        assert stored.isCurrent();
        stored.input.require(ChunkPart.BLOCKS);
        return DraftCopier.findObstacle(stored) == null;
    }

    /**
     * Returns whether the writer keeps a root tag consistent itself, so that {@link #setTag} refuses it. Those are the
     * position, data version, status, sections, block entities, heightmaps, and the tags that vouch for the light.
     */
    public static boolean isReserved(CharSequence name) {
        return RootEncoder.RESERVED.indexOf(name) >= 0;
    }

    /**
     * Starts on a copy of a loaded chunk, so its reader is free for other chunks. The ids that the host sets must be
     * those of the reader's resolver.
     *
     * @throws NbtException if the chunk is from before 1.18, is stored in another chunk's place, or has a warning that
     *     {@linkplain ChunkWarning#losesData loses data}
     * @throws IllegalStateException if the reader left out the blocks
     */
    public ChunkWriter edit(ChunkView stored) {
        stop();
        if (!canEdit(stored)) {
            throw Objects.requireNonNull(DraftCopier.findObstacle(stored));
        }
        DraftCopier.copy(stored, chunk);
        return start(stored.input.origin);
    }

    /**
     * Starts on a new, finished chunk of air and plains.
     *
     * @param dataVersion that of the game whose names and tags the host uses; it also chooses the layout
     * @param minY the y of the world's lowest blocks, as for {@link ChunkReader#setWorldHeight}
     * @param height the number of blocks from there up
     */
    public ChunkWriter create(int x, int z, int dataVersion, int minY, int height) {
        stop();
        WorldHeight.requireValid(minY, height);
        if (dataVersion < OLDEST_DATA_VERSION) {
            throw new IllegalArgumentException(
                    "expected a data version from " + OLDEST_DATA_VERSION + " (1.18) on, found " + dataVersion);
        } else if (dataVersion > DataVersions.LAST_COARSE_BIOMES && dataVersion < DataVersions.FINE_BIOMES) {
            throw new IllegalArgumentException("the layout of the snapshot " + dataVersion + " is not known");
        }
        chunk.create(x, z, dataVersion, minY >> 4, (minY + height) >> 4);
        return start(null);
    }

    private void stop() {
        assert threads.start(finished || !started);
        started = false;
        finished = false;
    }

    private ChunkWriter start(@Nullable ChunkOrigin origin) {
        target.start(origin);
        root.clear();
        started = true;
        return this;
    }

    /** Sets one block. */
    public ChunkWriter setBlock(int x, int y, int z, int id) {
        sectionOf(x, y, z).blocks.set(SectionShape.cell(x, y, z), id);
        return this;
    }

    /** Sets a section's 4096 blocks, each at 256y + 16z + x. */
    public ChunkWriter setBlocks(int sectionY, int[] ids) {
        cells.setBlocks(section(sectionY), ids);
        return this;
    }

    /**
     * Sets a section's blocks from a palette of ids and padded longs that index it, as {@link Cells} gives them. The
     * width may be from 0, which needs no longs, to 31. The palette may have repeated and unused entries.
     */
    public ChunkWriter setBlocks(int sectionY, int[] palette, int bits, long[] longs) {
        cells.setBlocks(section(sectionY), palette, bits, longs);
        return this;
    }

    /**
     * Sets a section's biomes: 64 cubes, each at 16y + 4z + x, or from 26.4 also 4096 blocks. A chunk of 26.4 stores
     * both forms, and the writer derives the one that is not given.
     *
     * @throws IllegalStateException if the reader left out the biomes
     */
    public ChunkWriter setBiomes(int sectionY, int[] ids) {
        cells.setBiomes(chunk, section(sectionY), ids);
        return this;
    }

    /** As {@link #setBiomes(int, int[])}, from a palette and longs as in {@link #setBlocks(int, int[], int, long[])}. */
    public ChunkWriter setBiomes(int sectionY, int[] palette, int bits, long[] longs) {
        cells.setBiomes(chunk, section(sectionY), palette, bits, longs);
        return this;
    }

    /**
     * Fills an array of 4096 with the cells of a section whose blocks now differ from the stored ones, in ascending
     * order, and returns their number. A host's light engine can start from these.
     */
    public int changedBlocks(int sectionY, int[] changed) {
        SectionEdit section = requireStarted().find(sectionY);
        int count = 0;
        for (int cell = 0; section != null && (cell = section.blocks.nextChanged(cell)) >= 0; cell++) {
            changed[count++] = cell;
        }
        return count;
    }

    /**
     * Says that the stored light, with the sections that the host goes on to set, is right for the blocks as they will
     * be saved. Call it if the edits change no light, or if the host has computed the light again.
     *
     * <p>If any light differs from the stored light, the game is still told to spread it into the neighbours.
     */
    public ChunkWriter confirmLight() {
        requireStarted();
        root.lightConfirmed = true;
        return this;
    }

    /** Leaves out the stored light. The chunk is saved with only the light that the host sets, before or after. */
    public ChunkWriter dropLight() {
        requireStarted().storedLightDropped = true;
        return this;
    }

    /**
     * Sets a section's sky light, in the form of {@link Light#copyTo}. The section may lie just above or below the
     * world. The game gives a section without sky light that of the section above it, so set dark sections too.
     *
     * @throws IllegalStateException unless {@link #confirmLight} was called
     */
    public ChunkWriter setSkyLight(int sectionY, byte[] light) {
        litSection(sectionY, light).skyLight.set(light, chunk.bytes());
        return this;
    }

    /** As {@link #setSkyLight}, for the light from blocks. A section without it is dark. */
    public ChunkWriter setBlockLight(int sectionY, byte[] light) {
        litSection(sectionY, light).blockLight.set(light, chunk.bytes());
        return this;
    }

    /**
     * Sets a heightmap, in the form of {@link Heightmap#unpack}. It must be computed from the blocks as they will be
     * saved. The stored heightmaps need not be set: they are kept for as long as they are right.
     *
     * @throws IllegalStateException if the world's height is not known; see {@link ChunkReader#setWorldHeight}
     */
    public ChunkWriter setHeightmap(Heightmap.Type type, int[] heights) {
        requireStarted();
        if (type == Heightmap.Type.LEGACY) {
            throw new IllegalArgumentException("chunks have had no LEGACY heightmap since 1.13");
        }
        root.heightmaps.set(type.name(), heights);
        return this;
    }

    /**
     * Adds or replaces a block entity. Write its other entries to the result, each as a name and a value, before the
     * next call to this writer. Do not open a compound for them. The writer adds the position.
     *
     * @param id such as {@code minecraft:chest}; or null for data of the host's own, which the game will drop
     */
    public NbtWriter setBlockEntity(int x, int y, int z, @Nullable CharSequence id) {
        sectionOf(x, y, z);
        return root.blockEntities.set(BlockEntityEncoder.place(x, y, z), id);
    }

    /** Removes a block entity, if there is one. */
    public ChunkWriter removeBlockEntity(int x, int y, int z) {
        sectionOf(x, y, z);
        root.blockEntities.remove(BlockEntityEncoder.place(x, y, z));
        return this;
    }

    /**
     * Adds or replaces a tag of the root, unless it {@linkplain #isReserved is reserved}. Write its value to the result
     * before the next call to this writer.
     */
    public NbtWriter setTag(CharSequence name) {
        requireStarted();
        return root.setTag(name);
    }

    /** Removes a tag of the root, if it is there, unless it {@linkplain #isReserved is reserved}. */
    public ChunkWriter removeTag(CharSequence name) {
        requireStarted();
        root.removeTag(name);
        return this;
    }

    /**
     * Says how far the chunk was generated. Unless it is {@code minecraft:full}, the game goes on generating it, perhaps
     * over your edits. Give the stored status to keep an edited chunk unfinished.
     */
    public ChunkWriter setStatus(String status) {
        requireStarted();
        root.status.set(status);
        return this;
    }

    /**
     * Says that all the chunk's tags are in the format of a data version, so that the game upgrades them only from
     * there. The writer converts the palettes. It cannot convert biomes to or from the layout of 26.4.
     */
    public ChunkWriter setDataVersion(int dataVersion) {
        if (dataVersion != requireStarted().dataVersion && !chunk.canHaveVersion(dataVersion)) {
            throw new IllegalArgumentException(
                    "a chunk of data version " + chunk.dataVersion + " cannot be written as " + dataVersion);
        }
        root.dataVersion = dataVersion;
        return this;
    }

    /** Returns the data version that the chunk will be written with. */
    public int dataVersion() {
        requireStarted();
        return root.dataVersion;
    }

    /**
     * Says that the block entities and tags which were set are in the format of a data version that may be later than
     * the chunk's. The game would convert them as if they were old, so the writer raises the chunk's data version if
     * that is needed. It does not, and returns false, if the chunk also has old tags that still need their upgrade.
     *
     * <p>The game then upgrades the new tags too. Items with a {@code count} stay as they are. Before 1.20, a new sign
     * keeps its front and loses its back and wax. Other tags may change.
     */
    public boolean protectNewTags(int dataVersion) {
        requireStarted();
        if (dataVersion <= root.dataVersion) {
            return true;
        }
        root.putTags(dataVersion);
        if (!root.versions.foundNew()) {
            return true;
        } else if (root.versions.foundOld() || !chunk.canHaveVersion(dataVersion)) {
            return false;
        }
        root.dataVersion = dataVersion;
        return true;
    }

    /** Returns whether the chunk is new, or differs from the one that {@link #edit} was given. */
    public boolean hasChanges() {
        requireStarted();
        return root.hasChanges();
    }

    /**
     * Encodes the chunk as uncompressed NBT at the start of {@link #array()}, and returns its size. Without changes, it
     * has the stored bytes. The host can go on editing afterwards.
     *
     * @throws NbtException if the host left a tag incomplete
     */
    public int encode() {
        encodeAndCompare();
        return out.size;
    }

    private boolean encodeAndCompare() {
        requireStarted();
        assert threads.enter();
        try {
            boolean changed = root.encode(out.clear());
            finished = true;
            return changed;
        } finally {
            assert threads.exit();
        }
    }

    /** Returns the array that {@link #encode()} filled, not a copy. It may be another array each time. */
    public byte[] array() {
        return out.bytes;
    }

    /** As {@link #save(RegionWriter, Compression)}, with zlib. */
    public boolean save(RegionWriter regions) throws IOException {
        return save(regions, Compression.ZLIB);
    }

    /**
     * Saves the chunk at its position. If the same chunk is already stored there, it compresses and writes nothing, and
     * returns false. To know that, it first reads the stored chunk, unless the edited one was loaded from {@code
     * regions}.
     *
     * @throws CorruptChunkException if that chunk cannot be read, since it might be repaired; to give it up, delete it
     */
    public boolean save(RegionWriter regions, Compression compression) throws IOException {
        if (target.holdsAlready(regions, chunk, encodeAndCompare(), out)) {
            return false;
        }
        target.noteWrite();
        regions.put(chunk.x, chunk.z, out.bytes, 0, out.size, compression);
        return true;
    }

    private ChunkDraft requireStarted() {
        assert threads.use();
        if (!started) {
            throw new IllegalStateException("the writer holds no chunk; call edit or create first");
        }
        return chunk;
    }

    private SectionEdit sectionOf(int x, int y, int z) {
        requireStarted();
        if ((x >> 4 != 0 && x >> 4 != chunk.x) || (z >> 4 != 0 && z >> 4 != chunk.z)) {
            throw new IllegalArgumentException(
                    "expected a block in chunk " + chunk.x + ", " + chunk.z + ", found x " + x + " and z " + z);
        }
        return section(y >> 4);
    }

    private SectionEdit section(int sectionY) {
        return requireStarted().edit(sectionY, 0);
    }

    private SectionEdit litSection(int sectionY, byte[] light) {
        requireStarted();
        if (!root.lightConfirmed) {
            throw new IllegalStateException("call confirmLight first, and only if the light is right for the blocks as"
                    + " they are now; the writer itself keeps the stored light for as long as it is right");
        } else if (light.length != Light.BYTES) {
            throw new IllegalArgumentException("expected " + Light.BYTES + " bytes of light, found " + light.length);
        }
        return chunk.edit(sectionY, 1);
    }
}
