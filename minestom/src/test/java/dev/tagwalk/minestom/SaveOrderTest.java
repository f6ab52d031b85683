package dev.tagwalk.minestom;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.region.Durability;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;
import net.minestom.server.instance.Chunk;
import net.minestom.server.instance.InstanceContainer;
import net.minestom.server.instance.block.Block;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Saves that overlap loads and each other, and when they reach the disk. */
class SaveOrderTest extends WorldTest {
    @TempDir
    Path scratch;

    private InstanceContainer instance(Durability durability) {
        return Worlds.instance(TagwalkLoader.builder(world, Worlds.OVERWORLD)
                .durability(durability)
                .build());
    }

    private Block stored(int x) {
        InstanceContainer reloaded = Worlds.anvil(world);
        reloaded.loadChunk(x >> 4, 0).join();
        return reloaded.getBlock(x, 0, 0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"chunk, unload", "unload, chunk", "all, unload"})
    void aLoadSeesASaveThatNobodyWaitedFor(String steps) {
        InstanceContainer instance = instance(Durability.UNSYNCED);
        instance.loadChunk(5, 5).join();
        List<CompletableFuture<Void>> saves = new ArrayList<>();
        for (int round = 1; round <= 200; round++) {
            Chunk chunk = instance.loadChunk(0, 0).join();
            assertEquals(round - 1, instance.getBlock(0, 0, 0).stateId());
            instance.setBlock(0, 0, 0, Block.fromStateId(round));
            for (String step : steps.split(", ", -1)) {
                switch (step) {
                    case "chunk" -> saves.add(instance.saveChunkToStorage(chunk));
                    case "all" -> saves.add(instance.saveChunksToStorage());
                    default -> instance.unloadChunk(chunk);
                }
            }
        }
        saves.forEach(CompletableFuture::join);
        assertEquals(200, stored(0).stateId());
    }

    @Test
    void aStalledAutosaveNeitherHidesNorUndoesAnEdit() {
        InstanceContainer instance = Worlds.tagwalk(world);
        List<Chunk> chunks = new ArrayList<>();
        for (int x = 1; x <= ChunkWorkspace.Pool.MAX_IDLE; x++) {
            chunks.add(instance.loadChunk(x, 0).join());
        }
        List<Chunk> locked = List.copyOf(chunks);
        instance.setBlock(0, 0, 0, Block.DIRT);
        chunks.add(instance.getChunk(0, 0));
        CompletableFuture<Void> autosave;
        locked.forEach(Chunk::lockWriteLock);
        try {
            assertTrue(instance.getChunkLoader().supportsParallelSaving());
            autosave = CompletableFuture.runAsync(
                    () -> instance.getChunkLoader().saveChunks(chunks), Thread::startVirtualThread);
            instance.unloadChunk(0, 0);
            Chunk again = instance.loadChunk(0, 0).join();
            assertEquals(Block.DIRT, instance.getBlock(0, 0, 0));
            instance.setBlock(0, 0, 0, Block.GOLD_BLOCK);
            instance.saveChunkToStorage(again).join();
            assertFalse(autosave.isDone());
        } finally {
            locked.forEach(Chunk::unlockWriteLock);
        }
        autosave.join();
        assertEquals(Block.GOLD_BLOCK, stored(0));
    }

    @Test
    void aServersOwnLoopOverOldChunksUndoesNothing() {
        InstanceContainer instance = Worlds.tagwalk(world);
        instance.setBlock(0, 0, 0, Block.DIRT);
        Chunk old = instance.getChunk(0, 0);
        instance.unloadChunk(old);
        instance.setBlock(0, 0, 0, Block.GOLD_BLOCK);
        instance.saveChunksToStorage().join();
        instance.unloadChunk(0, 0);
        System.gc();

        instance.saveChunkToStorage(old).join();
        assertEquals(Block.GOLD_BLOCK, stored(0));
    }

    @Test
    void aQuestionWithNoSaveDoesNotHangALoad() {
        InstanceContainer instance = Worlds.tagwalk(world);
        assertTrue(instance.getChunkLoader().supportsParallelSaving());
        assertTrue(instance.loadChunk(0, 0).join().isLoaded());
    }

    /** Counts the syncs of region files, as the JDK reports them. */
    private long syncsOf(Runnable action) throws IOException {
        Path events = scratch.resolve("syncs.jfr");
        try (Recording recording = new Recording()) {
            recording.enable("jdk.FileForce").withThreshold(Duration.ZERO);
            recording.start();
            action.run();
            recording.stop();
            recording.dump(events);
        }
        return RecordingFile.readAllEvents(events).stream()
                .map((RecordedEvent event) -> String.valueOf(event.getString("path")))
                .filter(path -> path.endsWith(".mca"))
                .count();
    }

    private static List<Chunk> edit(InstanceContainer instance, Block block) {
        return IntStream.range(0, 64)
                .mapToObj(i -> {
                    instance.setBlock(16 * (i % 8), 0, 16 * (i / 8), block);
                    return instance.getChunk(i % 8, i / 8);
                })
                .toList();
    }

    @Test
    void byDefaultACompletedSaveIsSyncedAndSavesShareTheirSyncs() throws IOException {
        InstanceContainer instance = Worlds.tagwalk(world);
        instance.saveChunkToStorage(edit(instance, Block.DIRT).getFirst()).join();

        Chunk one = edit(instance, Block.SAND).getFirst();
        assertEquals(2, syncsOf(() -> instance.saveChunkToStorage(one).join()), "the data, and then the header");
        assertEquals(2, syncsOf(() -> instance.saveChunksToStorage().join()));

        List<Chunk> all = edit(instance, Block.GOLD_BLOCK);
        long syncs = syncsOf(
                () -> all.stream().map(instance::saveChunkToStorage).toList().forEach(CompletableFuture::join));
        assertTrue(syncs >= 2 && syncs < 2L * all.size(), syncs + " syncs");
        assertEquals(Block.GOLD_BLOCK, stored(16 * 7));
    }

    @Test
    void anUnsyncedSaveWaitsForNoDisk() throws IOException {
        InstanceContainer instance = instance(Durability.UNSYNCED);
        Chunk one = edit(instance, Block.SAND).getFirst();
        assertEquals(0, syncsOf(() -> instance.saveChunkToStorage(one).join()));
        assertEquals(Block.SAND, stored(0));
    }
}
