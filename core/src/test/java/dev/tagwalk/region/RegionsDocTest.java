package dev.tagwalk.region;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.stream.Names;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.tree.CompoundTag;
import dev.tagwalk.tree.Tag;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RegionsDocTest {
    @TempDir
    Path worldFolder;

    private final byte[] nbt = new NbtWriter()
            .beginCompound()
            .name("DataVersion")
            .writeInt(4671)
            .name("InhabitedTime")
            .writeLong(20)
            .endCompound()
            .toByteArray();

    @BeforeEach
    void makeWorld() throws IOException {
        new RegionBuilder()
                .add(3, -7, nbt)
                .add(4, -7, new byte[] {10, 0})
                .write(worldFolder.resolve("region/r.0.-1.mca"));
    }

    @Test
    void reading() throws IOException {
        Dimension overworld = World.at(worldFolder).dimension("overworld").orElseThrow();
        ChunkBuffer chunk = new ChunkBuffer();
        Tag tree = null;
        try (RegionFolder terrain = RegionFolder.open(overworld.terrain())) {
            if (terrain.read(3, -7, chunk)) {
                tree = Tag.read(chunk.cursor());
            }
        }

        assertEquals(4671, ((CompoundTag) tree).getInt("DataVersion"));
    }

    static final class TimeReader implements ChunkDecoder {
        static final Names KEY = Names.of("InhabitedTime");
        long ticks;

        @Override
        public void decode(ChunkBuffer chunk) {
            NbtCursor cursor = chunk.cursor();
            cursor.beginCompound();
            while (cursor.select(KEY) < 0) { // Throws if the root has no such key.
                cursor.skip();
            }
            ticks = cursor.nextLong();
        }
    }

    @Test
    void headReads() throws IOException {
        TimeReader time = new TimeReader();
        try (RegionFolder terrain = RegionFolder.open(worldFolder.resolve("region"))) {
            ChunkBuffer head = ChunkBuffer.forHeadReads();
            boolean present = terrain.read(3, -7, head, time);
            assertTrue(present);
        }
        assertEquals(20, time.ticks);

        RegionScan scan = RegionScan.of(worldFolder.resolve("region")).withThreads(1);
        Checker checker =
                scan.withBuffers(ChunkBuffer::forHeadReads).run(Checker::new).getFirst();
        assertEquals(1, checker.sound);
        assertEquals(1, checker.problems.size());
    }

    static final class Checker implements ChunkWorker {
        final List<String> problems = new ArrayList<>();
        long sound;

        @Override
        public void decode(ChunkBuffer chunk) {
            chunk.cursor().skip();
        }

        @Override
        public void accept(ChunkBuffer chunk) {
            sound++;
        }

        @Override
        public void corrupt(CorruptChunkException error) {
            problems.add(error.getMessage());
        }

        @Override
        public void unreadable(Path file, Exception cause) {
            problems.add(file + ": " + cause);
        }
    }

    @Test
    void scanning() throws IOException {
        Dimension overworld = World.at(worldFolder).dimensions().getFirst();

        List<Checker> checkers = RegionScan.of(overworld.terrain()).run(Checker::new);
        long sound = checkers.stream().mapToLong(checker -> checker.sound).sum();

        assertEquals(1, sound);
        assertEquals(
                1,
                checkers.stream().mapToInt(checker -> checker.problems.size()).sum());
    }

    @Test
    void writing() throws IOException {
        Dimension overworld = World.at(worldFolder).dimensions().getFirst();

        try (RegionWriter writer = RegionWriter.open(overworld.terrain(), Durability.ON_FLUSH)) {
            writer.put(5, -7, nbt, 0, nbt.length);
            writer.delete(4, -7);
            writer.flush();
        }

        PlainRegion saved = new PlainRegion(worldFolder.resolve("region/r.0.-1.mca"));
        assertArrayEquals(nbt, saved.read(5, -7));
        assertNull(saved.read(4, -7));
    }
}
