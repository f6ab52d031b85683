package dev.tagwalk.minestom;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.compress.Compression;
import dev.tagwalk.region.Durability;
import dev.tagwalk.region.WorldLockedException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import net.kyori.adventure.key.Key;
import net.minestom.server.MinecraftServer;
import net.minestom.server.instance.Chunk;
import net.minestom.server.instance.ChunkLoader;
import net.minestom.server.instance.InstanceContainer;
import net.minestom.server.instance.block.Block;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Layouts, locks, durability and threads. */
class FoldersTest extends WorldTest {
    private static Block reload(Path world, String dimension, int x, int y, int z) {
        InstanceContainer instance = Worlds.instance(TagwalkLoader.of(world, Key.key(dimension)));
        instance.loadChunk(x >> 4, z >> 4).join();
        return instance.getBlock(x, y, z);
    }

    @ParameterizedTest
    @CsvSource({
        "overworld,w/region",
        "overworld,w/dimensions/minecraft/overworld/region",
        "the_nether,w/DIM-1/region",
        "the_end,w_the_end/DIM1/region",
        "mod:deep/caves,w/dimensions/mod/deep/caves/region",
        "legacy:skylands,w/Skylands/region"
    })
    void aDimensionIsSavedWhereItWasFound(String dimension, String folder) throws IOException {
        Path root = Files.createDirectories(world.resolve("w"));
        InstanceContainer instance = Worlds.instance(TagwalkLoader.of(root, Key.key(dimension)));
        instance.loadChunk(5, 5).join(); // The files come only after the loader's first use.
        Worlds.store(world.resolve(folder), 0, 0, Worlds.bytes(Chunks.chunk("")), Compression.ZLIB);
        var paths = Worlds.contents(world).keySet();

        instance.setBlock(1, 1, 1, Block.DIRT);
        instance.saveChunksToStorage().join();
        assertEquals(Block.STONE, reload(root, dimension, 0, 0, 0));
        assertEquals(Block.DIRT, reload(root, dimension, 1, 1, 1));
        assertEquals(paths, Worlds.contents(world).keySet());
    }

    @ParameterizedTest
    @CsvSource({
        "region/r.0.0.linear,true",
        "region/r.0.0.b_linear,false",
        "region/r.0.0.pump,true",
        "region/r.0.0.xyz,false",
        "region3d/0.0.0.3dr,false",
        "region3d/0.0.0.3dr,true"
    })
    void anotherContainerIsNeitherGeneratedOverNorSavedBeside(String name, boolean stale) throws IOException {
        if (stale) {
            Worlds.store(world.resolve("region"), 0, 0, Worlds.bytes(Chunks.chunk("")), Compression.ZLIB);
        }
        Files.createDirectories(world.resolve(name).getParent());
        Files.writeString(world.resolve(name), "stand-in");
        Files.createDirectories(world.resolve("region"));
        Map<String, String> before = Worlds.contents(world);
        InstanceContainer instance = Worlds.instance(ChunkLoader.noop());
        Chunk chunk = instance.loadChunk(0, 0).join();
        try (TagwalkLoader careful = TagwalkLoader.builder(world, Worlds.OVERWORLD)
                        .placeholders(false)
                        .onLoss(_ -> {})
                        .build();
                TagwalkLoader reckless = TagwalkLoader.builder(world, Worlds.OVERWORLD)
                        .acceptLoss(_ -> true)
                        .build()) {
            LossException refusal = assertThrows(LossException.class, () -> careful.loadChunk(instance, 0, 0));
            assertEquals(Loss.Kind.UNSUPPORTED, refusal.losses().getFirst().kind());
            assertThrows(UncheckedIOException.class, () -> reckless.saveChunk(chunk));
        }
        assertEquals(before, Worlds.contents(world));
    }

    @Test
    void aNewDimensionFollowsTheOverworldsLayout() throws IOException {
        Worlds.store(world.resolve("region"), 0, 0, Worlds.bytes(Chunks.chunk("")), Compression.ZLIB);
        for (String dimension : List.of("overworld", "the_nether")) {
            InstanceContainer instance = Worlds.instance(TagwalkLoader.of(world, Key.key(dimension)));
            instance.loadChunk(0, 0).join();
            instance.saveChunksToStorage().join();
        }
        assertTrue(Files.exists(world.resolve("DIM-1/region/r.0.0.mca")));
    }

    @Test
    void aMissingWorldIsMadeByTheFirstSave() {
        Path missing = world.resolve("not/yet");
        InstanceContainer instance = Worlds.tagwalk(missing);
        instance.setBlock(-1, 0, -1, Block.DIRT);
        instance.saveInstance().join();
        assertFalse(Files.exists(missing.getParent()));

        instance.saveChunksToStorage().join();
        Worlds.assertSameContent(
                instance.getChunk(-1, -1),
                Worlds.anvil(missing).loadChunk(-1, -1).join());
        assertEquals(List.of(), Worlds.REPORTED);
    }

    @Test
    void readingChangesNothing() throws IOException {
        Worlds.store(world, Chunks.chunk(""));
        Files.delete(world.resolve("session.lock"));
        Files.write(world.resolve("level.dat"), Worlds.bytes(Chunks.tags("{Data:{}}")));
        Map<String, String> before = Worlds.contents(world);
        try (TagwalkLoader loader = TagwalkLoader.of(world, Worlds.OVERWORLD)) {
            InstanceContainer instance = Worlds.instance(loader);
            assertNotNull(loader.loadChunk(instance, 0, 0));
            assertNull(loader.loadChunk(instance, 1, 0));
            assertNull(loader.loadChunk(instance, 99, 99));
            loader.flush();
        }
        assertEquals(before, Worlds.contents(world));
        assertFalse(Files.exists(world.resolve("session.lock")));
    }

    @Test
    void anIdleLoaderHoldsNoFileSoAnArenaCanBeReset() throws IOException {
        Path file = Worlds.regions(world).resolve("r.0.0.mca");
        Worlds.store(world, Chunks.chunk(""));
        InstanceContainer instance = Worlds.tagwalk(world);
        Chunk chunk = instance.loadChunk(0, 0).join();
        assertEquals(Block.STONE, instance.getBlock(0, 0, 0));
        instance.unloadChunk(chunk);

        Files.delete(file);
        assertNull(instance.getChunkLoader().loadChunk(instance, 0, 0));
    }

    @Test
    void regionsOnADiskThatIsNotMountedAreNotGeneratedAnew() throws IOException {
        Files.createSymbolicLink(world.resolve("region"), world.resolve("unmounted"));
        TagwalkLoader loader = strict(world);
        InstanceContainer instance = Worlds.instance(ChunkLoader.noop());
        assertThrows(UncheckedIOException.class, () -> loader.loadChunk(instance, 0, 0));
        Chunk other = instance.loadChunk(0, 0).join();
        assertThrows(UncheckedIOException.class, () -> loader.saveChunk(other));
        assertFalse(Files.exists(world.resolve("dimensions")), "a new folder would hide the real one for good");

        TagwalkLoader below = strict(world.resolve("region/world"));
        assertThrows(UncheckedIOException.class, () -> below.loadChunk(instance, 0, 0));
    }

    private static TagwalkLoader strict(Path world) {
        return TagwalkLoader.builder(world, Worlds.OVERWORLD)
                .placeholders(false)
                .build();
    }

    private static void assertLockedOut(InstanceContainer instance) {
        Chunk chunk = instance.loadChunk(0, 0).join();
        var failure = assertThrows(
                UncheckedIOException.class, () -> instance.getChunkLoader().saveChunk(chunk));
        assertInstanceOf(WorldLockedException.class, failure.getCause());
    }

    @Test
    void aSecondLoaderSavesOnceTheFirstIsDone() throws IOException {
        InstanceContainer first = Worlds.tagwalk(world);
        first.setBlock(0, 0, 0, Block.DIRT);
        first.saveChunksToStorage().join();
        TagwalkLoader loader = TagwalkLoader.of(world, Worlds.OVERWORLD);
        InstanceContainer second = Worlds.instance(loader);
        assertLockedOut(second);

        Chunk unloaded = first.getChunk(0, 0);
        MinecraftServer.getInstanceManager().unregisterInstance(first);
        first.saveChunkToStorage(unloaded).join(); // A late save must not keep the lock either.
        second.saveChunksToStorage().join();
        InstanceContainer third = Worlds.tagwalk(world);
        assertLockedOut(third);

        loader.close();
        third.saveChunksToStorage().join();
        assertThrows(IllegalStateException.class, () -> loader.loadChunk(second, 0, 0));
        assertThrows(IllegalStateException.class, () -> loader.saveChunk(second.getChunk(0, 0)));
    }

    @ParameterizedTest
    @EnumSource
    void aSaveIsSeenWhenItsDurabilitySays(Durability durability) throws IOException {
        try (TagwalkLoader loader = TagwalkLoader.builder(world, Worlds.OVERWORLD)
                .durability(durability)
                .build()) {
            InstanceContainer instance = Worlds.instance(loader);
            instance.setBlock(0, 0, 0, Block.DIRT);
            loader.saveChunk(instance.getChunk(0, 0));
            Worlds.assertSameContent(instance.getChunk(0, 0), loader.loadChunk(instance, 0, 0));
            assertEquals(
                    durability == Durability.ON_FLUSH ? Block.AIR : Block.DIRT, reload(world, "overworld", 0, 0, 0));
            loader.flush();
            assertEquals(Block.DIRT, reload(world, "overworld", 0, 0, 0));
        }
    }

    @Test
    void loadsSeeWholeChunksWhileManyThreadsEditAndSave() throws IOException {
        try (TagwalkLoader loader = TagwalkLoader.of(world, Worlds.OVERWORLD)) {
            InstanceContainer instance = Worlds.instance(loader);
            List<Chunk> chunks = List.of(
                    instance.loadChunk(0, 0).join(),
                    instance.loadChunk(16, 0).join(),
                    instance.loadChunk(-1, 40).join());
            loader.saveChunks(chunks);
            List<CompletableFuture<Void>> threads = new ArrayList<>();
            for (Chunk chunk : chunks) {
                threads.add(repeat(round -> editAndSave(loader, chunk, 1 + round)));
                threads.add(repeat(_ -> loader.saveChunk(chunk)));
                int[] newest = {0};
                threads.add(repeat(_ -> {
                    Chunk loaded = loader.loadChunk(instance, chunk.getChunkX(), chunk.getChunkZ());
                    int state = loaded.getSection(-4).blockPalette().get(0, 0, 0);
                    assertEquals(state, loaded.getSection(19).blockPalette().get(0, 0, 0));
                    assertTrue(state >= newest[0], "an older save replaced a newer");
                    newest[0] = state;
                }));
            }
            threads.forEach(CompletableFuture::join);
            for (Chunk chunk : chunks) {
                assertEquals(
                        40,
                        reload(world, "overworld", 16 * chunk.getChunkX(), -64, 16 * chunk.getChunkZ())
                                .stateId());
            }
        }
    }

    /** Saves with the chunk locked, as an event listener would. */
    private static void editAndSave(TagwalkLoader loader, Chunk chunk, int state) {
        chunk.lockWriteLock();
        try {
            chunk.getSection(-4).blockPalette().set(0, 0, 0, state);
            LockSupport.parkNanos(1);
            chunk.getSection(19).blockPalette().set(0, 0, 0, state);
            loader.saveChunk(chunk);
        } finally {
            chunk.unlockWriteLock();
        }
    }

    private static CompletableFuture<Void> repeat(IntConsumer step) {
        Runnable rounds = () -> {
            for (int round = 0; round < 40; round++) {
                step.accept(round);
                LockSupport.parkNanos(1);
            }
        };
        return CompletableFuture.runAsync(rounds, Thread::startVirtualThread);
    }
}
