package dev.tagwalk.chunk;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.tagwalk.Nbt;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.testkit.Samples;
import dev.tagwalk.tree.CompoundTag;
import dev.tagwalk.tree.ListTag;
import dev.tagwalk.tree.Tag;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;

class PackedLongsTest {
    /** Packs a bit at a time, given where each number starts. */
    private static long[] pack(int[] numbers, int bits, IntUnaryOperator start) {
        BitSet set = new BitSet();
        int end = 0;
        for (int i = 0; i < numbers.length; i++) {
            for (int bit = 0; bit < bits; bit++) {
                set.set(start.applyAsInt(i) + bit, (numbers[i] >> bit & 1) != 0);
            }
            end = start.applyAsInt(i) + bits;
        }
        return Arrays.copyOf(set.toLongArray(), Math.ceilDiv(end, 64));
    }

    @Test
    void everyWidthAndCountPacksAndUnpacks() {
        Random random = new Random(3);
        for (int width = 1; width <= 31; width++) {
            int bits = width;
            int perLong = 64 / bits;
            for (int count = 0; count < 140; count++) {
                int[] numbers = random.ints(count).map(n -> n >>> (32 - bits)).toArray();
                assertArrayEquals(numbers, PackedLongs.unpackSpanning(pack(numbers, bits, i -> i * bits), bits, count));
                long[] padded = pack(numbers, bits, i -> i / perLong * 64 + i % perLong * bits);
                assertArrayEquals(numbers, PackedLongs.unpackPadded(padded, bits, count));
                assertArrayEquals(padded, PackedLongs.packPadded(numbers, bits));
                assertArrayEquals(pack(numbers, bits, i -> i * bits), PackedLongs.packSpanning(numbers, bits));
            }
        }
    }

    @Test
    void aNumberThatDoesNotFitIsNotPacked() {
        Exception error =
                assertThrows(IllegalArgumentException.class, () -> PackedLongs.packPadded(new int[] {3, 4}, 2));
        assertEquals("expected numbers from 0 to 3, found 4 at 1", error.getMessage());
        assertThrows(IllegalArgumentException.class, () -> PackedLongs.packSpanning(new int[] {-1}, 31));
        assertThrows(IllegalArgumentException.class, () -> PackedLongs.packSpanning(new int[0], 32));
    }

    @Test
    void aWrongShapeIsRefusedBeforeAnythingIsAllocated() {
        NbtException error = assertThrows(NbtException.class, () -> PackedLongs.unpackSpanning(new long[342], 5, 4096));
        assertEquals("expected 320 longs for 4096 spanning numbers of 5 bits, found 342", error.getMessage());
        assertThrows(NbtException.class, () -> PackedLongs.unpackPadded(new long[1], 31, Integer.MAX_VALUE));
        assertThrows(NbtException.class, () -> PackedLongs.unpackPadded(new long[0], 0, 1));
        assertThrows(NbtException.class, () -> PackedLongs.unpackSpanning(new long[0], 4, -1));
    }

    @Test
    void aLitematicHasTheBlockCountThatItsWriterGave() throws IOException {
        CompoundTag root = (CompoundTag) Nbt.fromFile(Samples.real("nbt/rail_junction.litematic"));
        long blocks = 0;
        for (Tag tag : root.getCompound("Regions").asMap().values()) {
            CompoundTag region = (CompoundTag) tag;
            CompoundTag size = region.getCompound("Size");
            ListTag palette = region.getList("BlockStatePalette");
            int count = Math.abs(size.getInt("x") * size.getInt("y") * size.getInt("z"));
            int bits = Math.max(2, 32 - Integer.numberOfLeadingZeros(palette.size() - 1));
            blocks += Arrays.stream(PackedLongs.unpackSpanning(region.getLongArray("BlockStates"), bits, count))
                    .filter(entry ->
                            !palette.getCompound(entry).getString("Name").equals("minecraft:air"))
                    .count();
        }
        assertEquals(root.getCompound("Metadata").getInt("TotalBlocks"), blocks);
    }
}
