package dev.tagwalk.minestom;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.compress.Compression;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.minestom.server.coordinate.BlockVec;
import net.minestom.server.coordinate.Pos;
import net.minestom.server.instance.InstanceContainer;
import net.minestom.server.instance.block.Block;
import net.minestom.server.instance.block.BlockFace;
import net.minestom.server.tag.Tag;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A map whose chunk 0, 0 is from 1.16, so that it cannot be saved. The 31 chunks east of it are from today. */
class TemplateTest extends WorldTest {
    private static final BlockVec STONE_AT = new BlockVec(1, 1, 1);

    @TempDir
    Path scratch;

    @BeforeEach
    void storeTheMap() throws IOException {
        Worlds.store(
                world,
                Chunks.tags("{DataVersion:2586,Level:{xPos:0,zPos:0,Status:'full',Sections:[{Y:0b,"
                        + "Palette:[{Name:'minecraft:stone'}],BlockStates:" + Chunks.padded(4096, 4, _ -> 0) + "}]}}"));
        for (int x = 1; x < 32; x++) {
            Worlds.store(Worlds.regions(world), x, 0, Worlds.bytes(Chunks.chunk("xPos:" + x)), Compression.ZLIB);
        }
        Files.write(world.resolve("level.dat"), Worlds.bytes(Chunks.tags("{Data:{SpawnX:1,SpawnY:16,SpawnZ:1}}")));
        Files.delete(world.resolve("session.lock"));
    }

    private static boolean aPlayerBreaksTheStone(InstanceContainer instance) {
        try (Client client = Client.join(instance, new Pos(1, 16, 1))) {
            return instance.breakBlock(client.player(), STONE_AT, BlockFace.TOP);
        }
    }

    @Test
    void aChunkThatCannotBeSavedTakesNoEditAndTheLogSaysHowToPlayOnIt() throws IOException {
        InstanceContainer instance = Worlds.tagwalk(world);
        List<String> lines = Worlds.logOf(() -> instance.loadChunk(0, 0).join());

        assertFalse(aPlayerBreaksTheStone(instance));
        assertEquals(Block.STONE, instance.getBlock(STONE_AT));
        assertFalse(instance.getChunk(1, 0).isReadOnly());
        instance.saveChunksToStorage().join();
        assertEquals(2586, Worlds.stored(world, 0, 0).getInt("DataVersion"));
        assertEquals(1, lines.size());
        assertTrue(lines.getFirst().contains("--forceUpgrade"), lines.getFirst());
        assertTrue(lines.getFirst().contains("template(true)"), lines.getFirst());
    }

    @Test
    void aTemplateTakesEveryEditAndIsNeverWrittenOrLocked() throws IOException {
        Map<String, String> before = Worlds.contents(world);
        try (TagwalkLoader loader =
                TagwalkLoader.builder(world, Worlds.OVERWORLD).template(true).build()) {
            assertEquals(List.of(), Worlds.logOf(() -> assertSharedAndUnsaved(loader)));
        }
        assertEquals(before, Worlds.contents(world));
        assertFalse(Files.exists(world.resolve("session.lock")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"map.zip", "server.jar"})
    void aWorldInAnArchiveIsATemplate(String name) throws IOException {
        Path archive = scratch.resolve(name);
        try (FileSystem zip = FileSystems.newFileSystem(archive, Map.of("create", true));
                Stream<Path> files = Files.walk(world)) {
            for (Path file : files.toList()) {
                Files.copy(file, zip.getPath("lobby", world.relativize(file).toString()));
            }
        }
        byte[] before = Files.readAllBytes(archive);
        try (FileSystem zip = FileSystems.newFileSystem(archive);
                TagwalkLoader loader = TagwalkLoader.of(zip.getPath("lobby"), Worlds.OVERWORLD)) {
            assertSharedAndUnsaved(loader);
        }
        assertArrayEquals(before, Files.readAllBytes(archive));
    }

    private static void assertSharedAndUnsaved(TagwalkLoader loader) {
        List<InstanceContainer> games =
                Stream.generate(() -> Worlds.instance(loader)).limit(4).toList();
        games.stream()
                .flatMap(game -> IntStream.range(0, 32).mapToObj(x -> game.loadChunk(31 - x, 0)))
                .toList()
                .forEach(CompletableFuture::join);
        InstanceContainer first = games.getFirst();
        assertTrue(aPlayerBreaksTheStone(first));
        first.setTag(Tag.Integer("round"), 1);
        first.saveInstance().join();
        first.saveChunkToStorage(first.getChunk(0, 0)).join();
        first.saveChunksToStorage().join();

        assertEquals(Block.AIR, first.getBlock(STONE_AT));
        first.unloadChunk(0, 0);
        first.loadChunk(0, 0).join();
        for (InstanceContainer game : games) {
            IntStream.range(0, 32).forEach(x -> assertEquals(Block.STONE, game.getBlock(16 * x + 1, 1, 1)));
        }
        assertEquals(List.of(), Worlds.REPORTED);
    }
}
