package dev.tagwalk.benchmarks.support;

import java.util.stream.IntStream;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.kyori.adventure.nbt.ListBinaryTag;

/**
 * An edit that swaps the first block of a section with the first that differs from it. It can be made again and again,
 * and is the cheapest that a peer can make: the palette stays, and nothing is packed again.
 *
 * @param section the section's index in the chunk's list
 * @param cell the other block's index in the section
 */
public record BlockSwap(int section, int sectionY, int cell) {
    /** Chooses the first section that has two kinds of block and no block entity. */
    public static BlockSwap in(CompoundBinaryTag chunk) {
        ListBinaryTag sections = chunk.getList("sections");
        for (int i = 0; i < sections.size(); i++) {
            CompoundBinaryTag states = sections.getCompound(i).getCompound("block_states");
            int y = sections.getCompound(i).getInt("Y");
            boolean hasBlockEntity = chunk.getList("block_entities").stream()
                    .anyMatch(entity -> ((CompoundBinaryTag) entity).getInt("y") >> 4 == y);
            if (states.getList("palette").size() > 1 && !hasBlockEntity) {
                int[] cells = AdventurePalettes.unpack(
                        states.getLongArray("data"), AdventurePalettes.BLOCKS_PER_SECTION, bits(states), false);
                int other = IntStream.range(0, cells.length)
                        .filter(cell -> cells[cell] != cells[0])
                        .findFirst()
                        .orElse(0);
                if (other > 0) {
                    return new BlockSwap(i, y, other);
                }
            }
        }
        throw new NotApplicableException("a chunk is from before 1.18, or has no two blocks to swap");
    }

    private static int bits(CompoundBinaryTag states) {
        return AdventurePalettes.bits(states.getList("palette"), AdventurePalettes.MIN_BLOCK_BITS);
    }

    /** Makes the edit in adventure-nbt's tree, and leaves out the heightmaps as {@code ChunkWriter} does. */
    public CompoundBinaryTag applyTo(CompoundBinaryTag chunk) {
        ListBinaryTag sections = chunk.getList("sections");
        CompoundBinaryTag states = sections.getCompound(section).getCompound("block_states");
        long[] longs = states.getLongArray("data").clone();
        int bits = bits(states);
        int perLong = Long.SIZE / bits;
        int shift = cell % perLong * bits;
        long difference = (longs[0] ^ longs[cell / perLong] >>> shift) & ((1L << bits) - 1);
        longs[0] ^= difference;
        longs[cell / perLong] ^= difference << shift;
        CompoundBinaryTag edited =
                sections.getCompound(section).put("block_states", states.putLongArray("data", longs));
        return chunk.put("sections", sections.set(section, edited, null)).remove("Heightmaps");
    }
}
