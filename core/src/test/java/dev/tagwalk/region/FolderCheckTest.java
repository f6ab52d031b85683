package dev.tagwalk.region;

import static dev.tagwalk.region.Chunks.assertChunk;
import static dev.tagwalk.region.Chunks.put;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FolderCheckTest {
    @TempDir
    Path server;

    private void create(String... files) throws IOException {
        for (String name : files) {
            Path file = server.resolve(name);
            Files.createDirectories(name.endsWith("/") ? file : file.getParent());
            if (!name.endsWith("/")) {
                Files.createFile(file);
            }
        }
    }

    private void createWorlds() throws IOException {
        create("world/level.dat", "world/region/r.0.0.mca", "world/DIM-1/region/r.0.0.mca", "world/DIM1/");
        create("world/playerdata/a.dat", "modern/level.dat", "modern/region/");
        create("modern/dimensions/minecraft/overworld/region/r.0.0.mca");
        create("bukkit/level.dat", "bukkit/region/r.0.0.mca", "bukkit_nether/DIM-1/region/r.0.0.mca");
        create("new/", "fresh/level.dat", "loose/r.0.0.mca", "loose/notes.txt", "empty/");
    }

    @ParameterizedTest
    @CsvSource({
        "wrold/region, check the path",
        "world/regoin, check the path",
        "world/DIM-2/region, check the path",
        "wrold/DIM-1/region, check the path",
        "world/DIM-1, a dimension",
        "world/DIM1, a dimension",
        "world, a world",
        "fresh, a dimension",
        "world/playerdata, no regions",
        "region, there is a world in",
        "modern/region, keeps minecraft:overworld in",
        "modern/entities, keeps minecraft:overworld in",
        "modern/dimensions/minecraft/overworld, a dimension",
        "modern/dimensions/minecraft/nether/region, no such dimension",
        "world/dimensions/minecraft/the_nether/region, keeps minecraft:the_nether in",
        "bukkit/DIM-1/region, keeps minecraft:the_nether in"
    })
    void aWrongPathIsAnErrorAndNotAnEmptyWorld(String path, String phrase) throws IOException {
        createWorlds();
        String message = assertThrows(FileSystemException.class, () -> RegionFolder.open(server.resolve(path)))
                .getMessage();
        assertTrue(message.contains(phrase), message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "new/region",
                "new/DIM-1/region",
                "new/dimensions/minecraft/overworld/region",
                "fresh/region",
                "fresh/dimensions/pack/moon/poi",
                "world/entities",
                "world/DIM1/region",
                "modern/dimensions/minecraft/the_end/region",
                "loose",
                "empty"
            })
    void aFolderThatHasNoRegionsYetSeesItsFirstSave(String path) throws IOException {
        createWorlds();
        byte[] chunk = Chunks.make(99, 0, 0, 50);
        try (RegionFolder regions = RegionFolder.open(server.resolve(path))) {
            assertChunk(null, regions, 99, 0);
            try (RegionWriter writer = RegionWriter.open(server.resolve(path), Durability.UNSYNCED)) {
                put(writer, 99, 0, chunk);
            }
            assertChunk(chunk, regions, 99, 0);
        }
    }

    @Test
    void writersAndScansRefuseToo() throws IOException {
        createWorlds();
        for (String path : List.of("world/DIM-1", "modern/region", "bukkit/DIM-1/region")) {
            assertThrows(FileSystemException.class, () -> RegionWriter.open(server.resolve(path), Durability.UNSYNCED));
        }
        assertFalse(Files.exists(server.resolve("bukkit/DIM-1")));
        assertThrows(
                FileSystemException.class,
                () -> RegionScan.of(server.resolve("world/DIM-1")).files());
    }
}
