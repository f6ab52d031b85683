package dev.tagwalk.region;

import dev.tagwalk.bind.Codecs;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.tree.CompoundTag;
import dev.tagwalk.tree.IntArrayTag;
import dev.tagwalk.tree.ListTag;
import dev.tagwalk.tree.Tag;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The records of one POI chunk, as a tree. Each names the block of a bed, a work station, a portal or the like. Tools
 * that move chunks often forget to move these, and villagers and portals then look for blocks that are not there.
 */
public final class PoiRecords {
    private final CompoundTag chunk;

    private PoiRecords(CompoundTag chunk) {
        this.chunk = chunk;
    }

    /**
     * Reads a POI chunk, from a cursor at its start.
     *
     * @throws dev.tagwalk.stream.NbtException if the chunk is not a compound of valid NBT
     */
    public static PoiRecords read(NbtCursor cursor) {
        return new PoiRecords(Codecs.tag(CompoundTag.class).read(cursor));
    }

    /** Returns the chunk's tree, without the records that were removed. */
    public CompoundTag tree() {
        return chunk;
    }

    /** Returns the chunk in which all records lie, or null if there are none or they lie in several. */
    @Nullable
    ChunkPosition commonChunk() {
        Set<ChunkPosition> found = new HashSet<>();
        for (Tag section : sections().values()) {
            for (Tag record : recordsOf(section)) {
                int[] block = blockOf(record);
                if (block != null) {
                    found.add(new ChunkPosition(block[0] >> 4, block[2] >> 4));
                }
            }
        }
        return found.size() == 1 ? found.iterator().next() : null;
    }

    /**
     * Removes the records whose block is not in their section of the given chunk, and returns how many there were. It
     * marks those sections as not valid, so that the game makes their records again from the blocks.
     */
    public int removeMisplaced(int chunkX, int chunkZ) {
        int removed = 0;
        for (Map.Entry<String, Tag> section : sections().entrySet()) {
            ListTag records = recordsOf(section.getValue());
            int before = records.size();
            ListTag kept = new ListTag(records.stream()
                    .filter(record -> isIn(blockOf(record), chunkX, section.getKey(), chunkZ))
                    .toList());
            if (kept.size() < before && section.getValue() instanceof CompoundTag compound) {
                compound.put("Records", kept).putBoolean("Valid", false);
                removed += before - kept.size();
            }
        }
        return removed;
    }

    private static boolean isIn(int @Nullable [] block, int chunkX, String sectionY, int chunkZ) {
        return block == null
                || (block[0] >> 4 == chunkX
                        && block[2] >> 4 == chunkZ
                        && sectionY.equals(Integer.toString(block[1] >> 4)));
    }

    private Map<String, Tag> sections() {
        return chunk.get("Sections") instanceof CompoundTag sections ? sections.asMap() : Map.of();
    }

    private static ListTag recordsOf(Tag section) {
        return section instanceof CompoundTag compound && compound.get("Records") instanceof ListTag records
                ? records
                : new ListTag();
    }

    private static int @Nullable [] blockOf(Tag record) {
        return record instanceof CompoundTag compound
                        && compound.get("pos") instanceof IntArrayTag(int[] block)
                        && block.length == 3
                ? block
                : null;
    }
}
