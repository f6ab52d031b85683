package dev.tagwalk.minestom;

import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.stream.TagType;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import net.kyori.adventure.nbt.BinaryTag;
import net.kyori.adventure.nbt.BinaryTagTypes;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.minestom.server.MinecraftServer;
import net.minestom.server.coordinate.BlockVec;
import net.minestom.server.instance.Chunk;
import net.minestom.server.instance.block.Block;
import net.minestom.server.instance.block.BlockEntityType;
import net.minestom.server.instance.block.BlockHandler;
import net.minestom.server.instance.palette.Palette;
import org.jspecify.annotations.Nullable;

/**
 * Encodes a snapshot as a chunk's NBT. Whatever Minestom does not hold is copied from the stored chunk. For one thread
 * at a time.
 */
final class ChunkEncoder {
    /** The first data version without {@code Level}. */
    private static final int ROOT_LAYOUT = 2844;
    /** 1.18, the first release that has that layout. */
    private static final int ROOT_LAYOUT_RELEASE = 2860;

    private static final String FULL = "minecraft:full";
    private static final Set<String> OLD_SPELLINGS_OF_FULL = Set.of("fullchunk", "postprocessed");

    // Root entries that this class encodes itself, and so does not copy from the tags.
    private static final Set<String> ALWAYS_ENCODED = Set.of("sections", "Sections", "block_entities");
    private static final Set<String> ENCODED_AFTER_EDIT =
            Set.of("sections", "Sections", "block_entities", "Heightmaps");

    private static final String LIGHT_ON = "isLightOn";
    /** Paper trusts the light of a chunk that has this, whatever {@code isLightOn} says. */
    private static final String PAPER_LIGHT_ON = "starlight.light_version";

    private static final int COLUMNS = 256;
    private static final int AIR = Block.AIR.stateId();

    private final NbtWriter writer = new NbtWriter();
    private final PaletteBuffer buffer;
    private final SectionEncoder sections;
    private final int[] surface = new int[COLUMNS];
    private final int[] motionBlocking = new int[COLUMNS];

    ChunkEncoder(PaletteBuffer buffer) {
        this.buffer = buffer;
        sections = new SectionEncoder(writer, buffer);
    }

    /**
     * Encodes a chunk, and returns the writer that holds the result until the next call.
     *
     * @param liveTags the chunk's own tags, and those that it {@linkplain InheritedTags inherits}
     * @param replaced the stored chunk, or null if there is none that can be read
     */
    NbtWriter encode(SaveSnapshot chunk, CompoundBinaryTag liveTags, @Nullable DecodedChunk replaced) {
        DecodedChunk stored = replaced != null && replaced.hasCurrentLayout() ? replaced : null;
        // After a fault, the stored heightmaps and light may be wrong or missing, just as after an edit.
        boolean blocksChanged = stored == null || stored.hasFaults() || sections.blocksDiffer(chunk, stored);
        boolean dropLight = mustDropLight(chunk, liveTags, replaced, blocksChanged);

        writer.reset().beginCompound().name("sections");
        boolean lightChanged = sections.write(chunk, stored, !dropLight);
        writer.name("block_entities");
        writeBlockEntities(chunk, stored);

        CompoundBinaryTag.Builder root = rootTags(chunk, liveTags, blocksChanged);
        if (stored != null && !blocksChanged && !lightChanged && !dropLight) {
            // These come from the file, because an earlier save may have cleared them since the chunk was loaded.
            putIfPresent(root, LIGHT_ON, stored.tags);
            putIfPresent(root, PAPER_LIGHT_ON, stored.tags);
        } else if (liveTags.contains(LIGHT_ON)) {
            root.putBoolean(LIGHT_ON, false);
        }
        if (dropLight) {
            root.putBoolean(ChunkLighter.NEEDS_LIGHT, true);
        }
        writeRootTags(chunk, root.build(), stored, blocksChanged);
        return writer.endCompound();
    }

    /**
     * Returns whether the chunk is saved without light. Clearing {@code isLightOn} is not enough: the game then keeps
     * the stored arrays and only adds to them, so a room that was sealed would stay bright.
     */
    private static boolean mustDropLight(
            SaveSnapshot chunk, CompoundBinaryTag liveTags, @Nullable DecodedChunk replaced, boolean blocksChanged) {
        // After one such save, the blocks equal the stored ones again, but the light in memory is still stale.
        if (chunk.lightOutdated()
                || liveTags.getBoolean(ChunkLighter.NEEDS_LIGHT)
                || (replaced != null && replaced.tags.getBoolean(ChunkLighter.NEEDS_LIGHT))) {
            return true;
        } else if (replaced != null) {
            return blocksChanged && (chunk.hasLight() || replaced.hasLight());
        }
        // A generated chunk's light is the server's own work. One from another world may have changed since its load.
        return chunk.hasLight() && (InheritedTags.wasLoaded(liveTags) || chunk.inCopiedInstance());
    }

    private void writeRootTags(
            SaveSnapshot chunk, CompoundBinaryTag tags, @Nullable DecodedChunk stored, boolean blocksChanged) {
        if (blocksChanged && tags.getInt("yPos") == chunk.dimension().minSection()) {
            writeHeightmaps(chunk);
        }
        if (stored == null) {
            TagMerge.writeEntries(tags, ENCODED_AFTER_EDIT, writer);
        } else if (blocksChanged) {
            TagMerge.writeEntries(stored.view.tags(), stored.tags, tags, true, ENCODED_AFTER_EDIT, writer);
        } else {
            // An entry that neither the base nor the live tags have is copied from the file.
            CompoundBinaryTag live = tags.remove("Heightmaps");
            TagMerge.writeEntries(stored.view.tags(), stored.tags, live, true, ALWAYS_ENCODED, writer);
        }
    }

    /** Returns the live tags with the entries that the game needs, and without those that vouch for the light. */
    private static CompoundBinaryTag.Builder rootTags(
            SaveSnapshot chunk, CompoundBinaryTag live, boolean blocksChanged) {
        // New terrain must not inherit an unfinished status, or the game would generate over it.
        CompoundBinaryTag statusSource = (blocksChanged && !chunk.inCopiedInstance()) ? chunk.tags() : live;
        String status = statusSource.getString("Status", statusSource.getString("status", FULL));
        return CompoundBinaryTag.builder()
                .put(live)
                .putInt("DataVersion", dataVersion(live))
                .putInt("xPos", chunk.x())
                .putInt("zPos", chunk.z())
                .putInt("yPos", live.getInt("yPos", chunk.dimension().minSection()))
                .putString("Status", OLD_SPELLINGS_OF_FULL.contains(status) ? FULL : status)
                .putLong("LastUpdate", chunk.worldAge())
                .remove(LIGHT_ON)
                .remove(PAPER_LIGHT_ON);
    }

    /**
     * Returns the data version to save. It tells the game which upgrades the kept tags still need, such as those of the
     * items in chests, so it is not raised. It is only limited to the versions that have the layout written here.
     */
    private static int dataVersion(CompoundBinaryTag tags) {
        int version = tags.getInt("DataVersion", MinecraftServer.DATA_VERSION);
        return version < ROOT_LAYOUT ? ROOT_LAYOUT_RELEASE : Math.min(version, MinecraftServer.DATA_VERSION);
    }

    private static void putIfPresent(CompoundBinaryTag.Builder tags, String name, CompoundBinaryTag source) {
        BinaryTag tag = source.get(name);
        if (tag != null) {
            tags.put(name, tag);
        }
    }

    private void writeBlockEntities(SaveSnapshot chunk, @Nullable DecodedChunk stored) {
        Map<Integer, Block> left = chunk.blockEntities();
        if (stored == null) {
            writer.beginList(left.isEmpty() ? TagType.END : TagType.COMPOUND, left.size());
        } else {
            left = new HashMap<>(left);
            mergeBlockEntities(chunk, stored, left);
        }
        left.forEach((place, block) -> AdventureNbt.write(
                blockEntity(chunk, place, block).putBoolean("keepPacked", false).build(), writer));
        writer.endList();
    }

    /**
     * Opens the list, and writes the block entities that are also in the stored chunk. Removes those from {@code
     * left}.
     */
    private void mergeBlockEntities(SaveSnapshot chunk, DecodedChunk stored, Map<Integer, Block> left) {
        int size = left.size();
        for (CompoundBinaryTag before : stored.blockEntities) {
            size += DecodedChunk.hasPosition(before) ? 0 : 1;
        }
        writer.beginList(size == 0 ? TagType.END : TagType.COMPOUND, size);
        NbtCursor cursor = stored.view.blockEntities();
        cursor.beginList();
        for (CompoundBinaryTag before : stored.blockEntities) {
            int place = SaveSnapshot.place(before.getInt("x"), before.getInt("y"), before.getInt("z"));
            Block block = stored.isPlaced(before) ? left.remove(place) : null;
            if (!DecodedChunk.hasPosition(before)) {
                cursor.accept(writer);
            } else if (block != null) {
                CompoundBinaryTag.Builder now = blockEntity(chunk, place, block);
                putIfPresent(now, "keepPacked", before);
                cursor.beginCompound();
                TagMerge.writeEntries(cursor, before, now.build(), false, Set.of(), writer.beginCompound());
                cursor.endCompound();
                writer.endCompound();
            } else {
                cursor.skip();
            }
        }
    }

    private static CompoundBinaryTag.Builder blockEntity(SaveSnapshot chunk, int place, Block block) {
        CompoundBinaryTag.Builder tags = CompoundBinaryTag.builder().put(block.nbtOrEmpty());
        BlockHandler handler = block.handler();
        BlockEntityType type = block.blockEntityType();
        if (handler != null) {
            tags.putString("id", handler.getKey().asString());
        } else if (type != null && !block.nbtOrEmpty().contains("id", BinaryTagTypes.STRING)) {
            tags.putString("id", type.name()); // The game drops a block entity that has no id.
        }
        BlockVec position = chunk.position(place);
        return tags.putInt("x", position.blockX())
                .putInt("y", position.blockY())
                .putInt("z", position.blockZ());
    }

    /**
     * Computes and writes the two heightmaps that Minestom uses. The game computes the others. The chunk's own
     * heightmaps cannot be used, because they miss changes that are made directly to a palette, as a generator's are.
     */
    private void writeHeightmaps(SaveSnapshot chunk) {
        Arrays.fill(surface, 0);
        Arrays.fill(motionBlocking, 0);
        int missing = 2 * COLUMNS;
        for (int i = chunk.sections().size() - 1; i >= 0 && missing > 0; i--) {
            Palette blocks = chunk.sections().get(i).blocks();
            if (!blocks.isEmpty()) {
                buffer.unpack(blocks);
                missing -= findTops(Chunk.CHUNK_SECTION_SIZE * i);
            }
        }
        writer.name("Heightmaps").beginCompound();
        writeHeightmap("MOTION_BLOCKING", motionBlocking, chunk.dimension());
        writeHeightmap("WORLD_SURFACE", surface, chunk.dimension());
        writer.endCompound();
    }

    /** Fills in missing heights from the section in the buffer, and returns how many it found. */
    private int findTops(int bottom) {
        int found = 0;
        for (int cell = PaletteBuffer.BLOCK_CELLS - 1; cell >= 0; cell--) {
            int column = cell % COLUMNS;
            if (buffer.cells[cell] == AIR || motionBlocking[column] != 0) {
                continue;
            }
            Block block = Objects.requireNonNull(Block.fromStateId(buffer.cells[cell]));
            int height = bottom + cell / COLUMNS + 1;
            if (surface[column] == 0 && !block.air()) {
                surface[column] = height;
                found++;
            }
            if (block.blocksMotion() || block.fluid()) {
                motionBlocking[column] = height;
                found++;
            }
        }
        return found;
    }

    private void writeHeightmap(String name, int[] heights, InstanceDimension dimension) {
        System.arraycopy(heights, 0, buffer.cells, 0, COLUMNS);
        buffer.packCells(COLUMNS, dimension.heightBits());
        writer.name(name).writeLongArray(buffer.longs, 0, buffer.longCount);
    }
}
