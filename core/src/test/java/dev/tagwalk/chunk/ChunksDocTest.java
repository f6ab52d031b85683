package dev.tagwalk.chunk;

import static dev.tagwalk.chunk.ChunkNbt.bytes;
import static dev.tagwalk.chunk.ChunkNbt.level;
import static dev.tagwalk.chunk.ChunkNbt.old;
import static dev.tagwalk.chunk.ChunkNbt.section;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import dev.tagwalk.region.ChunkBuffer;
import dev.tagwalk.region.RegionFolder;
import dev.tagwalk.stream.Names;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.testkit.Samples;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Runs the examples of docs/chunks.md. */
class ChunksDocTest {
    private final Path world = Samples.inProject("corpus/world");
    private final InterningResolver resolver = new InterningResolver();

    @Test
    void light() {
        byte[] stored = new byte[Light.BYTES];
        stored[(2 * 256 + 3 * 16 + 1) / 2] = (byte) (14 << 4);
        ChunkView chunk = new ChunkReader(resolver).decode(bytes(old(1343, level(section(4, "BlockLight", stored)))));
        int x = 1;
        int y = 66;
        int z = 3;
        Section section = chunk.sectionAt(y >> 4);
        Light lamps = section == null ? null : section.blockLight();
        int level = lamps == null ? 0 : lamps.get(x, y, z);
        assertEquals(14, level);
    }

    @Test
    void counting() throws IOException {
        Map<Integer, Integer> totals = new HashMap<>();
        ChunkReader reader = new ChunkReader(resolver, EnumSet.of(ChunkPart.BLOCKS));
        try (RegionFolder regions = RegionFolder.open(world.resolve("region"))) {
            ChunkView chunk = reader.load(regions, 2, 5);
            int[] counts = new int[65_536];
            for (int i = 0; i < chunk.sectionCount(); i++) {
                Cells blocks = chunk.section(i).blocks();
                if (blocks != null) {
                    blocks.countEntries(counts);
                    for (int entry = 0; entry < blocks.paletteSize(); entry++) {
                        totals.merge(blocks.paletteId(entry), counts[entry], Integer::sum);
                    }
                }
            }
            Map<Integer, Integer> oneByOne = new HashMap<>();
            for (int i = 0; i < 384 * 256; i++) {
                oneByOne.merge(chunk.blockAt(i, i / 256 - 64, i / 16), 1, Integer::sum);
            }
            assertEquals(oneByOne, totals);
        }
    }

    @Test
    void otherTags() {
        ChunkView chunk = new ChunkReader(resolver).decode(bytes(old(1343, level().plus("InhabitedTime", 77L))));
        long inhabited = 0;
        Names wanted = Names.of("InhabitedTime");
        NbtCursor tags = chunk.tags();
        while (tags.hasNext()) {
            if (tags.select(wanted) == 0) {
                inhabited = tags.nextLong();
            } else {
                tags.skip();
            }
        }
        assertEquals(77, inhabited);
    }

    @Test
    void worldHeight() throws IOException {
        ChunkReader reader = new ChunkReader(resolver);
        try (RegionFolder regions = RegionFolder.open(world.resolve("region"))) {
            reader.setWorldHeight(-64, 384);
            ChunkView chunk = reader.load(regions, 2, 5);
            Heightmap surface = chunk.heightmap(Heightmap.Type.WORLD_SURFACE);
            int topY = chunk.minY().orElseThrow() + surface.get(8, 8) - 1;

            assertNotEquals("minecraft:air", resolver.name(chunk.blockAt(8, topY, 8)));
            assertEquals("minecraft:air", resolver.name(chunk.blockAt(8, topY + 1, 8)));
        }
    }

    @Test
    void ownBuffer() throws IOException {
        ChunkReader reader = new ChunkReader(resolver);
        ChunkView chunk = null;
        try (RegionFolder regions = RegionFolder.open(world.resolve("region"))) {
            ChunkBuffer buffer = new ChunkBuffer();
            if (regions.read(2, 5, buffer, reader)) {
                chunk = reader.view();
            }
        }
        assertEquals(List.of(2, 5), List.of(chunk.x(), chunk.z()));
    }
}
