package dev.tagwalk.chunk;

import static dev.tagwalk.chunk.ChunkNbt.tags;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.internal.packed.IdCache;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IdCacheTest {
    private static byte[] key(long number, int length) {
        return ByteBuffer.allocate(length).putLong(length - 8, number).array();
    }

    @Test
    void keysWithTheSameHashKeepTheirOwnIds() {
        Map<Integer, byte[]> byHash = new HashMap<>();
        Random random = new Random(1);
        byte[] first = null;
        byte[] second = null;
        while (first == null) {
            second = key(random.nextLong(), 24);
            first = byHash.put(IdCache.hash(second, 0, 24), second);
        }
        IdCache cache = new IdCache();
        cache.put(first, 0, 24, 1);
        assertEquals(IdCache.MISS, cache.find(second, 0, 24));
        cache.put(second, 0, 24, 2);
        assertEquals(1, cache.id(cache.find(first, 0, 24)));
        assertEquals(2, cache.id(cache.find(second, 0, 24)));
    }

    @ParameterizedTest
    @CsvSource({"100000,8", "300,60000"})
    void aFullCacheForgetsAndNeverErrs(int count, int length) {
        IdCache cache = new IdCache();
        for (int i = 0; i < count; i++) {
            cache.put(key(i, length), 0, length, i);
        }
        int hits = 0;
        for (int i = 0; i < count; i++) {
            int slot = cache.find(key(i, length), 0, length);
            if (slot != IdCache.MISS) {
                assertEquals(i, cache.id(slot));
                hits++;
            }
        }
        assertTrue(hits > 0 && hits <= Math.min(IdCache.MAX_ENTRIES, count / 2), "hits: " + hits);
    }

    @Test
    void statesThatDifferInAFewLettersHashApart() {
        List<String> sides = List.of("none", "side", "up");
        long hashes = IntStream.range(0, 81 * 16)
                .mapToObj(i -> tags(
                        "Properties",
                        tags("east", sides.get(i % 3), "south", sides.get(i / 3 % 3), "north", sides.get(i / 9 % 3))
                                .plus("west", sides.get(i / 27 % 3), "power", Integer.toString(i / 81)),
                        "Name",
                        "minecraft:redstone_wire"))
                .map(ChunkNbt::bytes)
                .map(bytes -> IdCache.hash(bytes, 0, bytes.length) & 0xFFFF)
                .distinct()
                .count();
        assertTrue(hashes > 1250, "distinct: " + hashes);
    }

    @Test
    void asManyEntriesAsTheGameHasStatesAllStay() {
        IdCache cache = new IdCache();
        IntStream.range(0, 35_000).forEach(i -> cache.put(key(i, 150), 0, 150, i));
        IntStream.range(0, 35_000).forEach(i -> assertEquals(i, cache.id(cache.find(key(i, 150), 0, 150))));
    }

    @Test
    void keysThatDifferInOneByteKeepTheirOwnIds() {
        for (int length = 1; length < 110; length++) {
            IdCache cache = new IdCache();
            byte[] key = new byte[length];
            for (int at = 0; at < length; at++) {
                for (int value = 1; value < 40; value++) {
                    key[at] = (byte) value;
                    assertEquals(IdCache.MISS, cache.find(key, 0, length));
                    cache.put(key, 0, length, value);
                    assertEquals(value, cache.id(cache.find(key, 0, length)));
                }
                key[at] = 0;
            }
        }
    }

    @Test
    void hashesAKeyOfAnyLengthWithoutItsSurroundings() {
        byte[] bytes = new byte[256];
        new Random(1).nextBytes(bytes);
        for (int length = 1; length < 200; length++) {
            byte[] alone = Arrays.copyOfRange(bytes, 9, 9 + length);
            assertEquals(IdCache.hash(alone, 0, length), IdCache.hash(bytes, 9, length), "length " + length);
        }
    }
}
