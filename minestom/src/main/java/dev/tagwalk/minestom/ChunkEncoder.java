package dev.tagwalk.minestom;

import dev.tagwalk.chunk.ChunkWriter;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import net.kyori.adventure.nbt.BinaryTagTypes;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.minestom.server.MinecraftServer;
import net.minestom.server.instance.Chunk;
import net.minestom.server.instance.block.Block;
import net.minestom.server.instance.block.BlockEntityType;
import net.minestom.server.instance.block.BlockHandler;
import net.minestom.server.tag.Tag;
import org.jspecify.annotations.Nullable;

/** Gives a snapshot to a {@link ChunkWriter}, as an edit of the stored chunk if it can. For one thread at a time. */
final class ChunkEncoder {
    /**
     * A chunk that lacks only its light. The writer holds it until the encoder is next used.
     *
     * @param edited whether it differs from the stored one
     * @param blocksChanged whether its blocks do, or it is written anew
     * @param dataVersionRaised whether the server's new tags have raised the data version to Minestom's
     * @param mixedVersions whether they would have, had the chunk no old tags that need the game's upgrade
     */
    record Encoded(
            ChunkWriter writer,
            boolean edited,
            boolean blocksChanged,
            boolean dataVersionRaised,
            boolean mixedVersions) {
        /** Call it after the write, so that the next save does not lower the data version again. */
        void noteWritten(Chunk chunk, LossReporter reporter) {
            if (dataVersionRaised) {
                chunk.setTag(DATA_VERSION, MinecraftServer.DATA_VERSION);
            } else if (mixedVersions) {
                reporter.logOnce(
                        MIXED_VERSIONS, () -> "chunk " + chunk.getChunkX() + ", " + chunk.getChunkZ() + MIXED_VERSIONS);
            }
        }
    }

    private static final Tag<Integer> DATA_VERSION = Tag.Integer("DataVersion");
    private static final String LAST_UPDATE = "LastUpdate";
    private static final String MIXED_VERSIONS = " now has tags of today's game beside those of an older one. Minestom"
            + " loads both, but the game's upgrade may change the new ones. Run the game's server with --forceUpgrade"
            + " on a copy of the world before you build in it.";

    private final SectionEncoder sections;
    private final HeightFinder heights;
    private final ChunkWriter out;

    ChunkEncoder(MinestomResolver resolver, PaletteBuffer buffer) {
        sections = new SectionEncoder(resolver, buffer);
        heights = new HeightFinder(buffer);
        out = new ChunkWriter(sections);
    }

    static boolean isFull(String status) {
        return status.endsWith("full");
    }

    /**
     * Encodes all of a chunk but its light.
     *
     * @param tags the chunk's own tags, and those that it {@linkplain InheritedTags inherits}
     * @param replaced the stored chunk, or null if there is none that can be read
     */
    Encoded encode(SaveSnapshot chunk, CompoundBinaryTag tags, @Nullable DecodedChunk replaced, LoadRecord load) {
        DecodedChunk stored = replaced != null && replaced.isEditable() ? replaced : null;
        start(chunk, tags, stored);
        boolean blocksChanged = sections.write(chunk, stored, load, out) || stored == null;
        // A fallback need not be as high as the block that it stands for. The game computes what is missing.
        if (blocksChanged && (stored == null || !stored.lacksBlocks())) {
            heights.write(chunk, out);
        }
        writeBlockEntities(chunk, stored);
        TagMerge.writeChanges(stored, tags, ChunkEncoder::isWrittenApart, out);
        writeStatus(chunk, tags, stored, load);

        boolean edited = out.hasChanges();
        int dataVersion = out.dataVersion();
        boolean mixedVersions = edited && !out.protectNewTags(MinecraftServer.DATA_VERSION);
        if (edited) {
            out.setTag(LAST_UPDATE).writeLong(chunk.worldAge());
            out.setTag(ChunkWriter.EDITED_TAG).writeBoolean(true);
        }
        return new Encoded(out, edited, blocksChanged, out.dataVersion() != dataVersion, mixedVersions);
    }

    /** The data version is that of the chunk's tags, which tells the game what upgrades they still need. */
    private void start(SaveSnapshot chunk, CompoundBinaryTag tags, @Nullable DecodedChunk stored) {
        int storedVersion = stored == null ? 0 : stored.view.dataVersion();
        int tagged = tags.getInt(DATA_VERSION.key(), storedVersion == 0 ? MinecraftServer.DATA_VERSION : storedVersion);
        int version = Math.clamp(tagged, ChunkWriter.OLDEST_DATA_VERSION, MinecraftServer.DATA_VERSION);
        if (stored == null) {
            int height = Chunk.CHUNK_SECTION_SIZE * chunk.sections().size();
            out.create(chunk.x(), chunk.z(), version, chunk.dimension().minY(), height);
        } else {
            out.edit(stored.view).setDataVersion(tagged == storedVersion && tagged > 0 ? tagged : version);
        }
    }

    private static boolean isWrittenApart(String name) {
        return ChunkWriter.isReserved(name)
                || name.equals(LAST_UPDATE)
                || name.equals(ChunkWriter.EDITED_TAG)
                || name.equals(MissingLight.TAG);
    }

    /**
     * The writer marks an edited chunk as finished. But it cannot tell an edit from a copy that is saved to another
     * world, which the game should go on generating.
     */
    private void writeStatus(
            SaveSnapshot chunk, CompoundBinaryTag tags, @Nullable DecodedChunk stored, LoadRecord load) {
        String status = tags.getString("Status", tags.getString("status"));
        if (!status.isEmpty()
                && (isFull(status) || load.isUnfinishedAndUntouched(chunk) || (stored == null && chunk.isEmpty()))) {
            out.setStatus(status);
        }
    }

    private void writeBlockEntities(SaveSnapshot chunk, @Nullable DecodedChunk stored) {
        Map<Integer, Block> left = new LinkedHashMap<>(chunk.blockEntities());
        if (stored != null) {
            NbtCursor cursor = stored.view.blockEntities();
            cursor.beginList();
            for (CompoundBinaryTag before : stored.blockEntities) {
                int place = SaveSnapshot.place(before.getInt("x"), before.getInt("y"), before.getInt("z"));
                Block block = stored.isPlaced(before) ? left.remove(place) : null;
                cursor.beginCompound();
                if (block != null) {
                    TagMerge.writeEntries(cursor, before, blockEntity(block), false, beginBlockEntity(place));
                } else if (stored.isPlaced(before) && !chunk.blockEntities().containsKey(place)) {
                    out.removeBlockEntity(place & 15, place >> 8, place >> 4 & 15);
                }
                cursor.endCompound();
            }
        }
        left.forEach((place, block) -> {
            NbtWriter entries = beginBlockEntity(place);
            blockEntity(block).forEach(entry -> AdventureNbt.write(entry.getValue(), entries.name(entry.getKey())));
        });
    }

    /** The id is among the entries, because a stored one keeps its bytes. */
    private NbtWriter beginBlockEntity(int place) {
        return out.setBlockEntity(place & 15, place >> 8, place >> 4 & 15, null);
    }

    private static CompoundBinaryTag blockEntity(Block block) {
        CompoundBinaryTag tags = block.nbtOrEmpty();
        BlockHandler handler = block.handler();
        BlockEntityType type = block.blockEntityType();
        if (handler != null) {
            return tags.putString("id", handler.getKey().asString());
        }
        // The game drops a block entity that has no id.
        return type == null || tags.contains("id", BinaryTagTypes.STRING) ? tags : tags.putString("id", type.name());
    }
}
