package dev.tagwalk.chunk;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.tagwalk.region.CorruptChunkException;
import dev.tagwalk.region.Dimension;
import dev.tagwalk.region.Durability;
import dev.tagwalk.region.RegionFolder;
import dev.tagwalk.region.RegionWriter;
import dev.tagwalk.region.World;
import dev.tagwalk.testkit.Samples;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the host of docs/embedding.md. */
class EmbeddingDocTest {
    static final class HostSection {
        final int y;
        final int bits;
        final int[] palette;
        final long[] longs;

        HostSection(int y, Cells blocks) {
            this.y = y;
            bits = blocks.bits();
            palette = new int[blocks.paletteSize()];
            longs = new long[blocks.longCount()];
            blocks.copyPalette(palette);
            blocks.copyLongs(longs);
        }

        int blockAt(int cell) {
            if (bits == 0) {
                return palette[0];
            }
            int perLong = 64 / bits;
            return palette[(int) (longs[cell / perLong] >>> (cell % perLong * bits)) & ((1 << bits) - 1)];
        }
    }

    static final class Terrain implements Closeable {
        private final RegionFolder regions;
        private final BlockingQueue<ChunkReader> readers;

        Terrain(Path world, ChunkResolver resolver) throws IOException {
            Path folder = World.at(world)
                    .dimension("minecraft:overworld")
                    .orElseThrow()
                    .terrain();
            regions = RegionFolder.open(folder);
            int cores = Runtime.getRuntime().availableProcessors();
            readers = new ArrayBlockingQueue<>(cores);
            for (int i = 0; i < cores; i++) {
                readers.add(new ChunkReader(resolver, EnumSet.of(ChunkPart.BLOCKS)));
            }
        }

        Optional<List<HostSection>> load(int x, int z) throws IOException, InterruptedException {
            ChunkReader reader = readers.take();
            try {
                return Optional.ofNullable(reader.load(regions, x, z)).map(Terrain::copy);
            } finally {
                readers.add(reader); // The view ends here.
            }
        }

        private static List<HostSection> copy(ChunkView chunk) {
            List<HostSection> sections = new ArrayList<>();
            for (int i = 0; i < chunk.sectionCount(); i++) {
                Section section = chunk.section(i);
                Cells blocks = section.blocks();
                if (blocks != null) {
                    sections.add(new HostSection(section.y(), blocks));
                }
            }
            return sections;
        }

        @Override
        public void close() throws IOException {
            regions.close();
        }
    }

    private final InterningResolver registry = new InterningResolver();

    @Test
    void virtualThreadsLoadTheWholeCorpus() throws Exception {
        List<Future<Optional<List<HostSection>>>> loads = new ArrayList<>();
        try (Terrain terrain = new Terrain(Samples.inProject("corpus/world"), registry);
                ExecutorService threads = Executors.newVirtualThreadPerTaskExecutor()) {
            for (int slot = 0; slot < 2048; slot++) {
                int x = slot % 64 - 32;
                int z = slot / 64;
                loads.add(threads.submit(() -> terrain.load(x, z)));
            }
        }
        int ore = registry.block("minecraft:coal_ore", Map.of());
        int chunks = 0;
        long ores = 0;
        for (Future<Optional<List<HostSection>>> load : loads) {
            chunks += load.get().isPresent() ? 1 : 0;
            for (HostSection section : load.get().orElse(List.of())) {
                assertTrue(section.y >= -4 && section.y < 20);
                for (int cell = 0; section.bits > 0 && cell < 4096; cell++) {
                    ores += section.blockAt(cell) == ore ? 1 : 0;
                }
            }
        }
        JsonObject expected = JsonParser.parseString(Files.readString(Samples.inProject("corpus/expected.json")))
                .getAsJsonObject();
        assertEquals(expected.get("chunks").getAsInt(), chunks);
        assertEquals(
                expected.getAsJsonObject("blocks").get("minecraft:coal_ore").getAsLong(), ores);
    }

    @Test
    void anOldNameArrivesAsTodays() {
        ChunkReader reader = new ChunkReader(ChunkResolver.withRenames(registry));

        ChunkNbt.Compound grass = ChunkNbt.uniform(ChunkNbt.tags("Name", "minecraft:grass"));
        ChunkView chunk =
                reader.decode(ChunkNbt.bytes(ChunkNbt.modern(2860, ChunkNbt.section(0, "block_states", grass))));
        assertEquals("minecraft:short_grass", registry.name(chunk.blockAt(0, 0, 0)));
    }

    @Test
    void aCorruptChunkIsNotGeneratedAgain(@TempDir Path world) throws Exception {
        byte[] file = new byte[3 * 4096];
        ByteBuffer.wrap(file).putInt(0, 2 << 8 | 1).putInt(8192, 100).put(8196, (byte) 2);
        Files.write(Files.createDirectory(world.resolve("region")).resolve("r.0.0.mca"), file);
        List<String> log = new ArrayList<>();
        List<List<HostSection>> loaded = new ArrayList<>();
        try (Terrain terrain = new Terrain(world, registry)) {
            int z = 0;
            for (int x = 0; x < 2; x++) {
                try {
                    loaded.add(terrain.load(x, z).orElseGet(this::generate));
                } catch (CorruptChunkException e) {
                    log.add(e.getMessage());
                }
            }
        }
        assertEquals(List.of(generate()), loaded);
        assertEquals(1, log.size());
        assertTrue(log.getFirst().contains("r.0.0.mca: chunk 0, 0: "), log.getFirst());
    }

    private static final int DATA_VERSION = 4903;

    static boolean save(
            int x, int z, List<HostSection> sections, ChunkReader reader, ChunkWriter writer, RegionWriter regions)
            throws IOException {
        ChunkView stored = reader.load(regions, x, z);
        if (stored != null) {
            writer.edit(stored);
        } else {
            writer.create(x, z, DATA_VERSION, -64, 384);
        }
        for (HostSection section : sections) {
            writer.setBlocks(section.y, section.palette, section.bits, section.longs);
        }
        return writer.save(regions);
    }

    @Test
    void theWholeCycle(@TempDir Path world) throws IOException {
        Path region = Files.createDirectory(world.resolve("region"));
        Files.copy(Samples.inProject("corpus/world/region/r.0.0.mca"), region.resolve("r.0.0.mca"));
        Dimension overworld = World.at(world).dimension("minecraft:overworld").orElseThrow();
        int saved;

        InterningResolver ids = new InterningResolver();
        ChunkReader reader = new ChunkReader(ids);
        ChunkWriter writer = new ChunkWriter(ids);
        reader.setWorldHeight(-64, 384);
        int gold = ids.block("minecraft:gold_block", Map.of());

        try (RegionWriter regions = RegionWriter.open(overworld.terrain(), Durability.EACH_WRITE)) {
            writer.edit(reader.load(regions, 2, 5)).setBlock(40, 64, 88, gold);
            writer.save(regions);

            saved = reader.load(regions, 2, 5).blockAt(40, 64, 88);
        }

        assertEquals(gold, saved);
    }

    @Test
    void aHostsSectionsAreSavedOnlyIfTheyDiffer(@TempDir Path folder) throws Exception {
        ChunkReader reader = new ChunkReader(registry);
        ChunkWriter writer = new ChunkWriter(registry);
        try (Terrain terrain = new Terrain(Samples.inProject("corpus/world"), registry);
                RegionWriter regions = RegionWriter.open(folder, Durability.UNSYNCED)) {
            List<HostSection> first = terrain.load(2, 5).orElseThrow();
            List<HostSection> second = terrain.load(3, 5).orElseThrow();
            assertTrue(save(0, 0, first, reader, writer, regions));
            assertFalse(save(0, 0, first, reader, writer, regions));
            assertTrue(save(0, 0, second, reader, writer, regions));

            ChunkView chunk = reader.load(regions, 0, 0);
            for (HostSection section : second) {
                for (int cell = 0; cell < 4096; cell++) {
                    assertEquals(
                            section.blockAt(cell),
                            chunk.sectionAt(section.y).blocks().get(cell));
                }
            }
        }
    }

    @Test
    void blockEntitiesTagsAndLight() {
        ChunkWriter writer = new ChunkWriter(registry).create(2, 5, DATA_VERSION, -64, 384);
        int chest = registry.block("minecraft:chest", Map.of());
        byte[] blockLight = WriterFixture.light(0x77);
        int[] heights = WriterFixture.filled(256, 129);

        writer.setBlock(40, 64, 88, chest);
        writer.setBlockEntity(40, 64, 88, "minecraft:chest")
                .name("LootTable")
                .writeString("minecraft:chests/igloo_chest");
        writer.setTag("InhabitedTime").writeLong(72_000);
        writer.setTag(ChunkWriter.EDITED_TAG).writeBoolean(true);
        writer.protectNewTags(DATA_VERSION);

        writer.confirmLight().setBlockLight(4, blockLight);
        writer.setHeightmap(Heightmap.Type.WORLD_SURFACE, heights);

        int size = writer.encode();
        ChunkView chunk = new ChunkReader(registry).decode(writer.array(), 0, size);
        assertEquals(7, chunk.sectionAt(4).blockLight().get(0, 0, 0));
        assertEquals(129, chunk.heightmap(Heightmap.Type.WORLD_SURFACE).get(8, 8));
        assertEquals(
                WriterFixture.snbt("[{id:'minecraft:chest',x:40,y:64,z:88,LootTable:'minecraft:chests/igloo_chest'}]"),
                WriterFixture.parse(writer.array()).get("block_entities"));
    }

    private List<HostSection> generate() {
        return List.of();
    }
}
