package dev.tagwalk.minestom;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.compress.Compression;
import dev.tagwalk.region.WrongWorldException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.kyori.adventure.key.Key;
import net.minestom.server.instance.ChunkLoader;
import net.minestom.server.instance.InstanceContainer;
import net.minestom.server.instance.block.Block;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Paths and keys that would give a void world. */
class WrongFolderTest extends WorldTest {
    private void create(String files) throws IOException {
        for (String name : files.split(" ", -1)) {
            Path file = world.resolve(name);
            Files.createDirectories(file.getParent());
            if (name.endsWith("region")) {
                Worlds.store(file, 0, 0, Worlds.bytes(Chunks.chunk("")), Compression.ZLIB);
            } else {
                Files.write(file, Worlds.bytes(Chunks.tags("{Data:{}}")));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "w/Map/level.dat w/Map/region,w,overworld,Map",
        "w/Map/region,w,overworld,Map",
        "w/level.dat w/Map/level.dat w/Map/region,w,overworld,Map",
        "w/readme.txt w/saves/Map/level.dat w/saves/Map/dimensions/minecraft/overworld/region,w,overworld,Map",
        "w/Map/level.dat w/Map/region w/Map/DIM-1/region,w,the_nether,Map",
        "w/level.dat w/region,w/region,overworld,r.0.0.mca",
        "w/level.dat w/region w/DIM-1/region,w/DIM-1,the_nether,the folder of minecraft:the_nether",
        "w/level.dat w/dimensions/minecraft/overworld/region,w/dimensions,overworld,overworld",
        "w/level.dat w/region w/DIM-1/region,w,nether,found minecraft:nether",
        "w/level.dat w/region,w,end,the_end",
        "w/level.dat w/region,w/level.dat,overworld,a file",
        "map.zip,map.zip,overworld,zip file system",
        "w/map.zip,w,overworld,map.zip",
        "w/level.dat w/db/CURRENT,w,overworld,Bedrock"
    })
    void theErrorNamesWhatWasFound(String files, String path, String key, String found) throws IOException {
        create(files);
        Throwable error =
                assertThrows(IllegalArgumentException.class, () -> TagwalkLoader.of(world.resolve(path), Key.key(key)));
        WrongWorldException cause = assertInstanceOf(WrongWorldException.class, error.getCause());
        assertEquals(world.resolve(path).toString(), cause.getFile());
        assertTrue(cause.getReason().contains(found), cause.getReason());
    }

    @Test
    void aMapThatIsUnzippedTooDeepLaterIsNotSavedBeside() throws IOException {
        InstanceContainer instance = Worlds.instance(ChunkLoader.noop());
        instance.setBlock(0, 0, 0, Block.DIRT);
        TagwalkLoader loader = TagwalkLoader.of(world, Worlds.OVERWORLD);
        create("Map/level.dat Map/region");
        Throwable error = assertThrows(UncheckedIOException.class, () -> loader.saveChunks(instance.getChunks()));
        assertInstanceOf(WrongWorldException.class, error.getCause());
    }

    @ParameterizedTest
    @ValueSource(strings = {"other/level.dat", "w/.keep", "w/level.dat", "w/readme.txt w/datapacks/pack.zip"})
    void aFolderWithNoRegionsIsANewWorldForEveryKey(String files) throws IOException {
        create(files);
        List<InstanceContainer> instances = List.of("overworld", "arena", "mine:arena").stream()
                .map(key -> Worlds.instance(TagwalkLoader.of(world.resolve("w"), Key.key(key))))
                .toList();
        for (InstanceContainer instance : instances) {
            instance.setBlock(0, 0, 0, Block.DIRT);
            instance.saveChunksToStorage().join();
        }
        InstanceContainer arena = Worlds.instance(TagwalkLoader.of(world.resolve("w"), Key.key("arena")));
        arena.loadChunk(0, 0).join();
        assertEquals(Block.DIRT, arena.getBlock(0, 0, 0));
        assertEquals(List.of(), Worlds.REPORTED);
    }

    @Test
    void aNewDimensionIsLoggedWithThoseThatTheWorldHas() throws IOException {
        create("level.dat region dimensions/pack/sky/region");
        InstanceContainer instance = Worlds.instance(TagwalkLoader.of(world, Key.key("pack:skyy")));
        List<String> lines = Worlds.logOf(() -> {
            instance.loadChunk(0, 0).join();
            instance.loadChunk(1, 0).join();
        });
        assertEquals(1, lines.size());
        assertTrue(lines.getFirst().contains("minecraft:overworld, pack:sky, but not pack:skyy"), lines.getFirst());
    }
}
