package dev.tagwalk.minestom;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.compress.Compression;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.minestom.server.coordinate.Pos;
import net.minestom.server.instance.Chunk;
import net.minestom.server.instance.InstanceContainer;
import net.minestom.server.instance.LightingChunk;
import net.minestom.server.instance.block.Block;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A world whose chunk 0, 0 is damaged, and whose chunk 1, 0 is sound. */
class PlaceholderTest extends WorldTest {
    private static final CompoundBinaryTag DAMAGED = Chunks.section("block_states:{palette:[{what:1}]}");

    @BeforeEach
    void storeTheWorld() throws IOException {
        Worlds.store(world, DAMAGED);
        Worlds.store(Worlds.regions(world), 1, 0, Worlds.bytes(Chunks.chunk("xPos:1")), Compression.ZLIB);
    }

    @Test
    void everyLoginSpawnsBesideADamagedChunk() {
        for (int login = 0; login < 5; login++) {
            InstanceContainer instance = Worlds.instance(
                    TagwalkLoader.builder(world, Worlds.OVERWORLD).build());
            instance.setGenerator(unit -> unit.modifier().fillHeight(0, 3, Block.SAND));
            try (Client client = Client.join(instance, new Pos(17, 20, 8))) {
                client.await(() -> client.hasChunk(0, 0) && client.hasChunk(1, 0));
            }

            assertEquals(Block.AIR, instance.getBlock(1, 1, 1));
            assertEquals(Block.STONE, instance.getBlock(17, 1, 1));
            assertEquals(Block.SAND, instance.getBlock(-1, 1, 1));
        }
        assertEquals(List.of(), Worlds.REPORTED);
    }

    @Test
    void itIsReportedAndReadOnlyAndOfTheSuppliedClass() throws IOException {
        List<Loss> losses = new ArrayList<>();
        InstanceContainer instance = Worlds.instance(TagwalkLoader.builder(world, Worlds.OVERWORLD)
                .onLoss(losses::add)
                .build());
        instance.setChunkSupplier(LightingChunk::new);
        instance.setBlock(1, 1, 1, Block.GOLD_BLOCK);
        instance.setBlock(17, 1, 1, Block.GOLD_BLOCK);
        instance.saveChunksToStorage().join();

        assertInstanceOf(LightingChunk.class, instance.getChunk(0, 0));
        assertEquals(Block.AIR, instance.getBlock(1, 1, 1));
        assertEquals(List.of(Loss.Kind.CORRUPT), losses.stream().map(Loss::kind).toList());
        assertEquals(DAMAGED, Worlds.stored(world, 0, 0));
        InstanceContainer reloaded = Worlds.anvil(world);
        reloaded.loadChunk(1, 0).join();
        assertEquals(Block.GOLD_BLOCK, reloaded.getBlock(17, 1, 1));
    }

    @Test
    void neitherItNorItsCopyReplacesARestoredChunk() throws IOException {
        InstanceContainer instance = Worlds.tagwalk(world);
        Chunk placeholder = instance.loadChunk(0, 0).join();
        Chunk copy = Worlds.copy(instance).getChunk(0, 0);
        instance.unloadChunk(placeholder);
        Worlds.store(world, Chunks.chunk(""));
        try (TagwalkLoader reckless = TagwalkLoader.builder(world, Worlds.OVERWORLD)
                .acceptLoss(_ -> true)
                .build()) {
            reckless.saveChunks(List.of(placeholder, copy));
        }
        assertEquals(Chunks.chunk(""), Worlds.stored(world, 0, 0));
        instance.loadChunk(0, 0).join();
        assertEquals(Block.STONE, instance.getBlock(1, 1, 1));
    }

    @Test
    void anAcceptedLossIsStillGenerated() {
        InstanceContainer instance = Worlds.instance(TagwalkLoader.builder(world, Worlds.OVERWORLD)
                .onLoss(_ -> {})
                .acceptLoss(_ -> true)
                .build());
        instance.setGenerator(unit -> unit.modifier().fillHeight(0, 3, Block.SAND));
        instance.loadChunk(0, 0).join();
        assertEquals(Block.SAND, instance.getBlock(1, 1, 1));
    }

    @Test
    void aFailingFileSystemGivesAPlaceholderToo() throws IOException {
        Path unmounted = Files.createSymbolicLink(world.resolve("link"), world.resolve("unmounted"));
        InstanceContainer instance = Worlds.tagwalk(unmounted);
        Worlds.REPORTED.clear();
        assertTrue(instance.loadChunk(0, 0).join().isReadOnly());
        assertInstanceOf(UncheckedIOException.class, Worlds.REPORTED.getFirst());
    }

    @Test
    void aPlaceholderThatLostItsMarkIsNotSavedOverTheRestoredChunk() throws IOException {
        InstanceContainer instance = Worlds.tagwalk(world);
        instance.loadChunk(0, 0).join();
        InstanceContainer copy = Worlds.copy(instance);
        copy.setBlock(0, -64, 0, Block.BEDROCK);
        instance.unloadChunk(0, 0);
        CompoundBinaryTag restored = Chunks.chunk("InhabitedTime:5L");
        Worlds.store(world, restored);

        try (TagwalkLoader loader = TagwalkLoader.of(world, Worlds.OVERWORLD)) {
            assertThrows(IllegalStateException.class, () -> loader.saveChunk(copy.getChunk(0, 0)));
            assertEquals(restored, Worlds.stored(world, 0, 0));

            instance.loadChunk(0, 0).join();
            InstanceContainer laterCopy = Worlds.copy(instance);
            laterCopy.setBlock(1, 1, 1, Block.GOLD_BLOCK);
            loader.saveChunk(laterCopy.getChunk(0, 0));
        }
        InstanceContainer reloaded = Worlds.tagwalk(world);
        reloaded.loadChunk(0, 0).join();
        assertEquals(Block.GOLD_BLOCK, reloaded.getBlock(1, 1, 1));
    }
}
