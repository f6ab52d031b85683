package dev.tagwalk.region;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.Nbt;
import dev.tagwalk.compress.Compression;
import dev.tagwalk.compress.Referee;
import dev.tagwalk.internal.anvil.ChunkStart;
import dev.tagwalk.internal.anvil.Storage;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.tree.CompoundTag;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class UnlistedChunksTest {
    private final UnlistedChunks finder = new UnlistedChunks();

    @TempDir
    Path folder;

    static byte[] nbt(CompoundTag tree) {
        NbtWriter writer = new NbtWriter();
        tree.write(writer);
        return writer.toByteArray();
    }

    private static byte[] nbt(String text) {
        return nbt((CompoundTag) Nbt.fromString(text));
    }

    static byte[] terrain(int x, int z, long lastUpdate, int size) {
        byte[] noise = new byte[size];
        new Random(x + 31L * z + lastUpdate).nextBytes(noise);
        return nbt(new CompoundTag()
                .putInt("xPos", x)
                .putInt("zPos", z)
                .putByteArray("noise", noise)
                .putLong("LastUpdate", lastUpdate));
    }

    private static byte[] terrain(int x, int z, long lastUpdate) {
        return terrain(x, z, lastUpdate, 10);
    }

    private Path write(RegionBuilder region) throws IOException {
        return region.write(folder.resolve("r.0.0.mca"));
    }

    private static List<String> describe(List<UnlistedChunk> found) {
        return found.stream()
                .map(chunk -> chunk + " " + chunk.entry() + " " + chunk.lastUpdate())
                .toList();
    }

    @ParameterizedTest
    @EnumSource(Compression.class)
    void theNewestSoundCopyIsFoundAndCanBeListedAgain(Compression compression) throws IOException {
        byte[] newest = terrain(3, 4, 30, 9000);
        Path file = write(new RegionBuilder()
                .add(3, 4, terrain(3, 4, 10))
                .add(3, 4, newest, compression, 0)
                .add(3, 4, terrain(3, 4, 20))
                .addStored(3, 4, 40, 2, Arrays.copyOf(Referee.pack(Compression.ZLIB, terrain(3, 4, 99, 500)), 39))
                .locate(3, 4, 0, 0)
                .stamp(3, 4, 1234));

        assertEquals(List.of("chunk 3, 4 at sector 3 ZEROED 30"), describe(finder.findZeroed(file)));
        UnlistedChunk found = finder.find(file).getFirst();
        try (RegionWriter writer = RegionWriter.open(folder, Durability.UNSYNCED)) {
            writer.putRaw(found.readRaw());
        }
        assertArrayEquals(newest, new PlainRegion(file).read(3, 4));
        assertEquals(1234, new PlainRegion(file).timestamp(3, 4));
        assertEquals(List.of(), finder.find(file));
    }

    @Test
    void theTimeOfAnOldChunkIsInsideLevel() throws IOException {
        Path file = write(new RegionBuilder()
                .add(1, 0, nbt("{Level:{LastUpdate:9L,xPos:1,zPos:0}}"))
                .add(1, 0, nbt("{Level:{xPos:1,zPos:0,LastUpdate:8L}}"))
                .locate(1, 0, 0, 0));
        assertEquals(List.of("chunk 1, 0 at sector 2 ZEROED 9"), describe(finder.find(file)));
    }

    @Test
    void otherCopiesOfAListedChunkAndChunksOfOtherRegionsAreNormal() throws IOException {
        Path file = write(new RegionBuilder()
                .add(0, 0, terrain(0, 0, 1))
                .add(0, 0, terrain(0, 0, 3))
                .add(0, 0, terrain(33, 0, 1))
                .add(0, 0, terrain(0, 0, 2)));
        assertEquals(List.of(), finder.findAll(file, RegionKind.TERRAIN, _ -> {}));
    }

    @Test
    void aDeletedChunkIsNotLostAndNorAreItsOlderCopies() throws IOException {
        Path file = write(new RegionBuilder().add(5, 5, terrain(5, 5, 1)).add(5, 5, terrain(5, 5, 2)));
        try (RegionWriter writer = RegionWriter.open(folder, Durability.UNSYNCED)) {
            writer.delete(5, 5);
        }
        assertEquals(4 * 4096, Files.size(file));
        try (RegionFile region = RegionFile.open(file)) {
            assertEquals(List.of(new ChunkPosition(5, 5)), region.deletedChunks());
        }
        assertEquals(List.of(), finder.findAll(file, RegionKind.TERRAIN, _ -> {}));
    }

    @Test
    void wrongEntriesAreToldFromDamagedData() throws IOException {
        Path file = write(new RegionBuilder()
                .add(0, 0, terrain(0, 0, 1))
                .add(1, 0, terrain(1, 0, 1))
                .add(2, 0, terrain(2, 0, 1))
                .add(3, 0, terrain(3, 0, 1, 6000))
                .add(4, 0, terrain(4, 0, 1))
                .addStored(4, 0, 40, 2, Arrays.copyOf(Referee.pack(Compression.ZLIB, terrain(4, 0, 2, 500)), 39))
                .locate(0, 0, 3, 1)
                .locate(1, 0, 2, 1)
                .locate(2, 0, 999_999, 77)
                .locate(3, 0, 5, 1));

        assertEquals(List.of(), finder.findZeroed(file));
        assertEquals(
                List.of("chunk 2, 0 at sector 4 WRONG 1", "chunk 4, 0 at sector 7 DAMAGED_DATA 1"),
                describe(finder.find(file)));
        assertEquals(
                List.of(
                        "chunk 0, 0 at sector 2 WRONG 1",
                        "chunk 1, 0 at sector 3 WRONG 1",
                        "chunk 2, 0 at sector 4 WRONG 1",
                        "chunk 3, 0 at sector 5 WRONG 1",
                        "chunk 4, 0 at sector 7 DAMAGED_DATA 1"),
                describe(finder.findAll(file, RegionKind.TERRAIN, _ -> {})));
    }

    @Test
    void aChunkIsFoundWithinTheSectorsThatAnotherEntryClaims() throws IOException {
        Path file = write(new RegionBuilder()
                .add(0, 0, terrain(0, 0, 1))
                .add(1, 0, terrain(1, 0, 1))
                .locate(0, 0, 2, 2)
                .locate(1, 0, 0, 0));
        assertEquals(List.of("chunk 1, 0 at sector 3 ZEROED 1"), describe(finder.find(file)));
    }

    @Test
    void dataInsideASoundChunkIsNoChunk() throws IOException {
        byte[] inner = new RegionBuilder().add(9, 9, terrain(9, 9, 1)).bytes();
        byte[] outer = terrain(0, 0, 1, 9000);
        System.arraycopy(inner, 8192, outer, 4096 - 5, 4096);
        Path file = write(new RegionBuilder().add(0, 0, outer, Compression.NONE, 0));
        assertEquals(List.of(), finder.find(file));
    }

    @Test
    void clearedEntityAndPoiChunksStayClearedButWrongEntriesDoNot() throws IOException {
        for (RegionKind kind : List.of(RegionKind.ENTITIES, RegionKind.POI)) {
            String form = kind == RegionKind.POI
                    ? "{Sections:{\"4\":{Records:[{pos:[I;%2$d,64,0]}]}}}"
                    : "{Position:[I;%1$d,0],Entities:[]}";
            Path file = write(new RegionBuilder()
                    .add(0, 0, nbt(form.formatted(0, 0)))
                    .add(1, 0, nbt(form.formatted(1, 16)))
                    .add(1, 0, nbt(form.formatted(1, 17)))
                    .locate(0, 0, 0, 0)
                    .locate(1, 0, 500, 1));
            List<UnlistedChunk> found = finder.findAll(file, kind, _ -> {});
            assertEquals(List.of("chunk 1, 0 at sector 3 WRONG -1"), describe(found));
            assertEquals(2, found.getFirst().copies());
        }
    }

    @Test
    void anExternalChunkIsFoundThroughItsFile() throws IOException {
        Path file =
                write(new RegionBuilder().addStored(7, 0, 1, 130, new byte[0]).locate(7, 0, 0, 0));
        Files.write(folder.resolve("c.7.0.mcc"), Referee.pack(Compression.ZLIB, terrain(7, 0, 5)));
        List<UnlistedChunk> found = finder.findZeroed(file);
        assertEquals(List.of("chunk 7, 0 at sector 2 ZEROED 5"), describe(found));
        try (RegionWriter writer = RegionWriter.open(folder, Durability.UNSYNCED)) {
            writer.putRaw(found.getFirst().readRaw());
        }
        assertArrayEquals(terrain(7, 0, 5), new PlainRegion(file).read(7, 0));
    }

    @Test
    void aFileInWhichEverySectorClaimsTheRestIsReadOnlyAFewTimes() throws IOException {
        int sectors = 600;
        ByteBuffer bytes = ByteBuffer.allocate(4096 * sectors);
        for (int sector = 2; sector < sectors - 1; sector++) {
            bytes.putInt(4096 * sector, 4096 * (sectors - sector) - 4).putInt(4096 * sector + 4, 0x02789C00);
        }
        bytes.put(
                4096 * (sectors - 1),
                new RegionBuilder().add(1, 1, terrain(1, 1, 7)).bytes(),
                8192,
                4096);
        Storage memory = new Storage.InMemory(MemorySegment.ofArray(bytes.array()));
        long[] read = {0};
        Storage counting = new Storage() {
            @Override
            public int read(long position, ByteBuffer target, int offset, int end) throws IOException {
                read[0] += end - offset;
                return memory.read(position, target, offset, end);
            }

            @Override
            public long size() throws IOException {
                return memory.size();
            }

            @Override
            public boolean isLive() {
                return false;
            }

            @Override
            public void close() {}
        };
        StoredCopies copies = new StoredCopies(
                counting, ChunkStart.findAll(counting), folder, RegionKind.TERRAIN, new ChunkBuffer(), _ -> {});
        for (ChunkStart start : copies.starts.values()) {
            assertEquals(start.sector() == sectors - 1, copies.inline(start) != null);
        }
        assertTrue(read[0] < 20L * bytes.capacity(), read[0] + " bytes read");

        Path file = Files.write(folder.resolve("r.0.0.mca"), bytes.array());
        assertEquals(List.of("chunk 1, 1 at sector 599 ZEROED 7"), describe(finder.find(file)));
    }
}
