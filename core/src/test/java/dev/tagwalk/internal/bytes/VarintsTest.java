package dev.tagwalk.internal.bytes;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Holds the word-at-a-time code to the definition, a byte at a time. */
class VarintsTest {
    @Test
    void readsAnyBytesAsTheDefinitionDoes() {
        Random random = new Random(1);
        for (int trial = 0; trial < 50_000; trial++) {
            byte[] bytes = new byte[1 + random.nextInt(14)];
            random.nextBytes(bytes);
            int last = random.nextInt(bytes.length);
            for (int i = 0; i < last; i++) {
                bytes[i] |= (byte) 0x80;
            }
            bytes[last] = (byte) (random.nextInt(256) >> random.nextInt(9));
            int limit = random.nextInt(bytes.length + 1);
            int size = 0;
            BigInteger value = BigInteger.ZERO;
            boolean ended = false;
            for (; size < limit && !ended; size++) {
                value = value.or(BigInteger.valueOf(bytes[size] & 0x7F).shiftLeft(7 * size));
                ended = bytes[size] >= 0;
            }
            boolean isInt = ended && size <= 5 && value.bitLength() <= 32;
            boolean isLong = ended && size <= 10 && value.bitLength() <= 64;
            assertEquals(isInt ? size : -1, Varints.size(bytes, 0, limit, 32));
            assertEquals(isLong ? size : -1, Varints.size(bytes, 0, limit, 64));
            assertEquals(ended && size <= 4 && limit >= 4 ? size : -1, Varints.sizeIfShort(bytes, 0, limit));
            if (Varints.sizeIfShort(bytes, 0, limit) > 0) {
                assertEquals(value.intValue(), Varints.getShort(bytes, 0, size));
            }
            long[] one = new long[1];
            assertEquals(isLong ? size : -1, Varints.getLongs(bytes, 0, limit, one));
            if (isLong) {
                assertEquals(value.longValue(), Varints.get(bytes, 0, size));
                assertEquals(value.longValue(), Varints.toZigzag(one[0]));
            }
        }
    }

    @Test
    void writesTheShortestFormAndNothingAfterIt() {
        Random random = new Random(2);
        for (int trial = 0; trial < 5000; trial++) {
            long value = random.nextLong() >>> random.nextInt(64);
            byte[] expected = new byte[12];
            Arrays.fill(expected, (byte) 0x55);
            byte[] actual = expected.clone();
            int size = 0;
            for (long rest = value; size == 0 || rest != 0; rest >>>= 7) {
                expected[size++] = (byte) ((rest & 0x7F) | (rest >>> 7 == 0 ? 0 : 0x80));
            }
            assertEquals(size, Varints.put(actual, 0, value));
            assertEquals(size, Varints.sizeOf(value));
            assertArrayEquals(expected, actual);
        }
    }
}
