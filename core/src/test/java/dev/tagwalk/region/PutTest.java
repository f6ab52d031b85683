package dev.tagwalk.region;

import static dev.tagwalk.region.Chunks.assertChunk;
import static dev.tagwalk.region.Chunks.put;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.Nbt;
import dev.tagwalk.compress.Compression;
import dev.tagwalk.compress.Referee;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.testkit.Allocation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code put} accepts, and what it costs. */
class PutTest {
    private static final byte[] GOOD = nbt("{DataVersion: 3953, xPos: 1, zPos: 2, Status: full}");

    @TempDir
    Path world;

    private static byte[] nbt(String text) {
        return Nbt.toBytes(Nbt.fromString(text));
    }

    private void assertRefused(Class<? extends Exception> type, byte[] bytes) throws IOException {
        try (RegionWriter writer =
                new RegionWriter(new FaultyDisk(), world.resolve("region"), Durability.UNSYNCED, 1, 9000)) {
            put(writer, 1, 2, GOOD);
            String message = assertThrows(type, () -> put(writer, 1, 2, bytes)).getMessage();
            assertTrue(message.contains("was not saved") || message.contains("nothing was saved"), message);
            assertChunk(GOOD, writer, 1, 2);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"GZIP", "ZLIB", "LZ4"})
    void refusesCompressedBytes(Compression compression) throws IOException {
        assertRefused(NbtException.class, Referee.pack(compression, GOOD));
    }

    @Test
    void refusesBytesThatAreCutAnywhere() throws IOException {
        for (int length = 0; length < GOOD.length; length++) {
            assertRefused(NbtException.class, Arrays.copyOf(GOOD, length));
        }
        assertRefused(NbtException.class, nbt("[1, 2]"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{xPos: 2, zPos: 1}",
                "{xPos: 33L, zPos: 2b}",
                "{Level: {xPos: 1, zPos: 34}}",
                "{Position: [I; 1, 2], Entities: []}",
                "{Sections: {}}"
            })
    void refusesAChunkOfAnotherPositionOrKind(String text) throws IOException {
        assertRefused(IllegalArgumentException.class, nbt(text));
    }

    @Test
    void checksThePositionsOfEntitiesAndPoi() throws IOException {
        try (RegionWriter entities = RegionWriter.open(world.resolve("entities"), Durability.UNSYNCED);
                RegionWriter poi = RegionWriter.open(world.resolve("poi"), Durability.UNSYNCED)) {
            byte[] mobs = nbt("{Position: [I; 1, 2]}");
            byte[] bed = nbt("{Sections: {'4': {Records: [{pos: [I; 17, 64, 33]}]}}}");
            put(entities, 1, 2, mobs);
            put(poi, 1, 2, bed);
            assertThrows(IllegalArgumentException.class, () -> put(entities, 2, 2, mobs));
            assertThrows(IllegalArgumentException.class, () -> put(poi, 2, 2, bed));
            assertThrows(IllegalArgumentException.class, () -> put(entities, 1, 2, GOOD));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"UNSYNCED", "ON_FLUSH"})
    void savingAndReadingBackAllocatesNothing(Durability durability) throws IOException {
        byte[] large = Chunks.make(40, 0, 0, 50_000);
        ChunkBuffer chunk = new ChunkBuffer();
        try (RegionWriter writer = RegionWriter.open(world.resolve("region"), durability)) {
            Allocation.assertNone(() -> {
                put(writer, 1, 2, GOOD);
                put(writer, 40, 0, large);
                assertTrue(writer.read(1, 2, chunk));
            });
        }
    }
}
