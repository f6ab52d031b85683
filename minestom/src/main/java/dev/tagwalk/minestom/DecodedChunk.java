package dev.tagwalk.minestom;

import dev.tagwalk.chunk.Cells;
import dev.tagwalk.chunk.ChunkView;
import dev.tagwalk.chunk.ChunkWarning;
import dev.tagwalk.chunk.ChunkWriter;
import dev.tagwalk.chunk.Section;
import dev.tagwalk.stream.Names;
import dev.tagwalk.stream.NbtCursor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import net.kyori.adventure.nbt.BinaryTag;
import net.kyori.adventure.nbt.BinaryTagTypes;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.minestom.server.MinecraftServer;
import net.minestom.server.instance.Chunk;
import net.minestom.server.instance.block.Block;
import net.minestom.server.registry.RegistryKey;
import net.minestom.server.world.biome.Biome;
import org.jspecify.annotations.Nullable;

/**
 * A stored chunk after decoding: the reader's view, its tags and block entities, and its losses in one dimension. Loads
 * and saves both start here, so a save refuses exactly what a load reports. Valid until the reader is next used.
 */
final class DecodedChunk {
    /** Entries that do not become tags of a Minestom chunk, because it holds them in another form. */
    private static final Names NOT_TAGS = Names.of("sections", "Sections", "block_entities", "Heightmaps");

    private static final Names NOT_TAGS_IN_LEVEL =
            Names.of("sections", "Sections", "block_entities", "Heightmaps", "TileEntities", "HeightMap", "Biomes");
    private static final Names LEVEL = Names.of("Level");
    private static final int USUAL_TAG_COUNT = 24;

    final ChunkView view;
    final InstanceDimension dimension;
    final MinestomResolver resolver;
    final CompoundBinaryTag tags;
    /** In the order of the file. */
    final List<CompoundBinaryTag> blockEntities = new ArrayList<>();

    final Set<Loss> losses = new LinkedHashSet<>();
    /** The reader's warnings that lose no data. A save rewrites or copies the faulty parts. */
    final List<ChunkWarning> harmless = new ArrayList<>();

    private final int x;
    private final int z;
    private final RegistryKey<Biome> fallbackBiome;
    private boolean newer;

    /** Throws {@link dev.tagwalk.stream.NbtException} if a tag cannot be decoded. */
    DecodedChunk(
            int x,
            int z,
            ChunkView view,
            InstanceDimension dimension,
            MinestomResolver resolver,
            RegistryKey<Biome> fallbackBiome,
            AdventureTagReader reader,
            TickListReader ticks) {
        this.x = x;
        this.z = z;
        this.view = view;
        this.dimension = dimension;
        this.resolver = resolver;
        this.fallbackBiome = fallbackBiome;
        tags = readTags(view, reader, ticks);
        newer = view.dataVersion() > MinecraftServer.DATA_VERSION;
        for (int i = 0; i < view.sectionCount(); i++) {
            check(view.section(i));
        }
        checkBiomes(view.numericBiomes());
        for (ChunkWarning warning : view.warnings()) {
            if (warning.losesData()) {
                lose(Loss.Kind.CORRUPT, warning.toString());
            } else {
                harmless.add(warning);
            }
        }
        readBlockEntities(reader);
        if (view.x() != x || view.z() != z) {
            lose(Loss.Kind.MISPLACED, "chunk " + view.x() + ", " + view.z());
        }
        if (newer || view.isInLevel()) {
            lose(newer ? Loss.Kind.NEWER_VERSION : Loss.Kind.OLDER_LAYOUT, "data version " + view.dataVersion());
        }
    }

    /** Returns whether a save can change it in place, and so keep what the server's copy lacks. */
    boolean isEditable() {
        return !newer && ChunkWriter.canEdit(view);
    }

    /** Returns the losses that a save would make permanent. */
    Set<Loss> blockingLosses() {
        return losses.isEmpty() || isEditable() ? Set.of() : losses;
    }

    /** Returns whether it has blocks that the server's copy lacks. */
    boolean lacksBlocks() {
        return losses.stream().anyMatch(loss -> loss.kind() != Loss.Kind.UNKNOWN_BIOME);
    }

    boolean hasLight() {
        for (int i = 0; i < view.sectionCount(); i++) {
            if (view.section(i).skyLight() != null || view.section(i).blockLight() != null) {
                return true;
            }
        }
        return false;
    }

    /** Returns whether its heightmaps count from the bottom of the dimension. */
    boolean startsAtBottom() {
        int bottom = view.isInLevel() ? 0 : dimension.minSection();
        return tags.getInt("yPos", bottom) == dimension.minSection() && minY() == dimension.minY();
    }

    /** Returns the y from which its numbered biomes count. */
    int minY() {
        return view.minY().orElse(dimension.minY());
    }

    /** Returns Minestom's id for one of the view's blocks or biomes. */
    int id(int viewId, boolean block) {
        if (block) {
            return resolver.stateId(viewId);
        }
        int id = resolver.registeredId(viewId, dimension.biomes());
        return id >= 0 ? id : fallbackBiomeId();
    }

    int fallbackBiomeId() {
        int id = dimension.biomes().getId(fallbackBiome);
        if (id < 0) {
            throw new IllegalStateException("the fallback biome " + fallbackBiome.name() + " is not registered");
        }
        return id;
    }

    /** Copies the stored palette, as Minestom's ids, and the packed longs into a buffer. */
    void copy(Cells cells, boolean blocks, PaletteBuffer buffer) {
        buffer.paletteSize = cells.paletteSize();
        if (buffer.palette.length < buffer.paletteSize) {
            buffer.palette = new int[buffer.paletteSize];
        }
        for (int i = 0; i < buffer.paletteSize; i++) {
            buffer.palette[i] = id(cells.paletteId(i), blocks);
        }
        buffer.longCount = cells.longCount();
        if (buffer.longCount > 0) {
            cells.copyLongs(buffer.longs);
        }
    }

    /** Fills an array with Minestom's id for each cell. */
    void unpack(Cells cells, boolean blocks, int[] ids) {
        cells.unpack(ids);
        for (int i = 0; i < cells.size(); i++) {
            ids[i] = id(ids[i], blocks);
        }
    }

    /** Returns whether a section holds anything but air. */
    static boolean hasBlocks(Section section) {
        Cells blocks = section.blocks();
        if (blocks == null) {
            return false;
        }
        int[] counts = new int[blocks.paletteSize()];
        blocks.countEntries(counts);
        for (int i = 0; i < counts.length; i++) {
            int id = blocks.paletteId(i);
            if (counts[i] > 0
                    && (id < 0 || !Objects.requireNonNull(Block.fromStateId(id)).air())) {
                return true;
            }
        }
        return false;
    }

    /** A block entity without a position belongs to no block. It is not loaded, and a save copies it. */
    static boolean hasPosition(CompoundBinaryTag blockEntity) {
        return blockEntity.contains("x", BinaryTagTypes.INT)
                && blockEntity.contains("y", BinaryTagTypes.INT)
                && blockEntity.contains("z", BinaryTagTypes.INT);
    }

    /** Returns whether a block entity belongs to one of the dimension's blocks. */
    boolean isPlaced(CompoundBinaryTag blockEntity) {
        return hasPosition(blockEntity) && dimension.hasSection(sectionOf(blockEntity));
    }

    private static int sectionOf(CompoundBinaryTag blockEntity) {
        return Math.floorDiv(blockEntity.getInt("y"), Chunk.CHUNK_SECTION_SIZE);
    }

    private static CompoundBinaryTag readTags(ChunkView view, AdventureTagReader reader, TickListReader ticks) {
        Map<String, BinaryTag> tags = HashMap.newHashMap(USUAL_TAG_COUNT);
        readEntries(view.tags(), view.isInLevel() ? NOT_TAGS_IN_LEVEL : NOT_TAGS, reader, ticks, tags);
        if (view.isInLevel()) {
            NbtCursor root = view.document();
            root.beginCompound();
            readEntries(root, LEVEL, reader, ticks, tags);
        }
        return CompoundBinaryTag.from(tags);
    }

    private static void readEntries(
            NbtCursor cursor,
            Names skipped,
            AdventureTagReader reader,
            TickListReader ticks,
            Map<String, BinaryTag> tags) {
        while (cursor.hasNext()) {
            if (cursor.select(skipped) >= 0) {
                cursor.skip();
            } else {
                String name = cursor.name().toString();
                BinaryTag list = ticks.read(cursor);
                tags.put(name, list != null ? list : reader.read(cursor));
            }
        }
    }

    private void readBlockEntities(AdventureTagReader reader) {
        NbtCursor cursor = view.blockEntities();
        for (int left = cursor.beginList(); left > 0; left--) {
            CompoundBinaryTag entity = reader.readCompound(cursor);
            blockEntities.add(entity);
            if (hasPosition(entity) && !isPlaced(entity)) {
                lose(Loss.Kind.OUTSIDE_HEIGHT, "section " + sectionOf(entity));
            }
        }
    }

    private void check(Section section) {
        if (!dimension.hasSection(section.y())) {
            if (hasBlocks(section)) {
                lose(Loss.Kind.OUTSIDE_HEIGHT, "section " + section.y());
            }
            return;
        }
        Cells blocks = section.blocks();
        for (int i = 0; blocks != null && i < blocks.paletteSize(); i++) {
            if (blocks.paletteId(i) < 0) {
                lose(Loss.Kind.UNKNOWN_BLOCK, resolver.unknownState(blocks.paletteId(i)));
            }
        }
        Cells biomes = section.biomes();
        checkBiomes(biomes);
        if (biomes != null && biomes.size() != PaletteBuffer.BIOME_CELLS) {
            newer = true; // Only versions after 26.3 store a biome for each block.
            checkBiomes(section.noiseBiomes());
        }
    }

    private void checkBiomes(@Nullable Cells biomes) {
        for (int i = 0; biomes != null && i < biomes.paletteSize(); i++) {
            if (resolver.registeredId(biomes.paletteId(i), dimension.biomes()) < 0) {
                lose(Loss.Kind.UNKNOWN_BIOME, resolver.biomeName(biomes.paletteId(i)));
            }
        }
    }

    private void lose(Loss.Kind kind, String detail) {
        losses.add(new Loss(x, z, kind, detail));
    }
}
