package dev.tagwalk.project;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tagwalk.chunk.ChunkReader;
import dev.tagwalk.chunk.ChunkResolver;
import dev.tagwalk.chunk.ChunkView;
import dev.tagwalk.region.RegionFolder;
import dev.tagwalk.testkit.Samples;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ReadmeDocTest {
    @Test
    @SuppressWarnings("MissingOverride") // The README has ten lines for this.
    void loadsAChunk() throws IOException {
        Path world = Samples.inProject("corpus/world");
        String block;

        List<String> names = new ArrayList<>();
        ChunkReader reader = new ChunkReader(
                new ChunkResolver() { // Turns names into your own ids.
                    public int block(String name, Map<String, String> properties) {
                        return id(name);
                    }

                    public int biome(String name) {
                        return id(name);
                    }

                    int id(String name) {
                        names.add(name);
                        return names.size() - 1;
                    }
                });
        try (RegionFolder regions = RegionFolder.open(world.resolve("region"))) {
            ChunkView chunk = reader.load(regions, 3, 7); // Null if absent; throws if corrupt.
            block = names.get(chunk.blockAt(8, -64, 8)); // minecraft:bedrock
        }

        assertEquals("minecraft:bedrock", block);
    }
}
