package dev.tagwalk.chunk;

import static dev.tagwalk.chunk.ChunkNbt.padded;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.internal.packed.PackedArray;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PackedArrayTest {
    private static PackedArray borrow(int[] values, int bits) {
        long[] longs = padded(values, bits);
        ByteBuffer buffer = ByteBuffer.allocate(3 + 8 * longs.length);
        buffer.position(3).asLongBuffer().put(longs);
        PackedArray packed = new PackedArray();
        packed.borrow(buffer.array(), 3, values.length, bits);
        return packed;
    }

    @Test
    void oneNumberTooLargeIsFoundInEveryPlace() {
        Random random = new Random(2);
        for (int bits = 1; bits <= 16; bits++) {
            for (int round = 0; round < 400; round++) {
                int bound = 1 + random.nextInt((1 << bits) - 1);
                int[] values = random.ints(round % 2 == 0 ? 64 : 320, 0, bound).toArray();
                if (round % 3 == 0) {
                    Arrays.fill(values, bound - 1);
                }
                assertTrue(borrow(values, bits).allBelow(bound));
                values[round / 2 % values.length] = round % 5 == 0 ? bound : random.nextInt(bound, 1 << bits);
                assertFalse(borrow(values, bits).allBelow(bound));
                assertTrue(borrow(values, bits).allBelow(1 << bits));
            }
        }
    }

    @Test
    void countsAgreeWithCountingOneByOne() {
        Random random = new Random(3);
        for (int bits = 1; bits <= 6; bits++) {
            for (int bound = 1; bound <= 1 << bits; bound++) {
                for (int size : new int[] {64, 4096}) {
                    int[] values = random.ints(size, 0, bound).toArray();
                    int[] expected = new int[bound];
                    Arrays.stream(values).forEach(value -> expected[value]++);
                    int[] counts = random.ints(bound).toArray();
                    borrow(values, bits).count(counts, bound);
                    assertArrayEquals(expected, counts);
                }
            }
        }
    }
}
