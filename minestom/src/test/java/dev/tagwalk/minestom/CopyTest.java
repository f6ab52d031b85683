package dev.tagwalk.minestom;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Path;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.minestom.server.MinecraftServer;
import net.minestom.server.instance.Chunk;
import net.minestom.server.instance.ChunkLoader;
import net.minestom.server.instance.InstanceContainer;
import net.minestom.server.instance.block.Block;
import net.minestom.server.tag.Tag;
import net.minestom.server.world.biome.Biome;
import org.junit.jupiter.api.Test;

/** Saving chunks that have no tags of their own, because they were copied or generated. */
class CopyTest extends WorldTest {
    private static final CompoundBinaryTag STORED = Chunks.chunk("""
            DataVersion:2975,Status:'carvers',InhabitedTime:99L,mod:{a:1},
            structures:{starts:{village:{id:'village'}},References:{}},block_ticks:[{i:'sand',t:1}],fluid_ticks:[{i:'water'}]
            """);

    private InstanceContainer original;

    private InstanceContainer copyOf(CompoundBinaryTag stored) throws IOException {
        Worlds.store(world, stored);
        original = Worlds.tagwalk(world);
        original.loadChunk(0, 0).join();
        return Worlds.copy(original);
    }

    private static CompoundBinaryTag save(InstanceContainer instance, Path to) throws IOException {
        try (TagwalkLoader loader = TagwalkLoader.of(to, Worlds.OVERWORLD)) {
            loader.saveChunks(instance.getChunks());
        }
        return Worlds.stored(to, 0, 0);
    }

    private static void assertTagsKept(CompoundBinaryTag saved) {
        assertTagsKept(saved, "carvers");
    }

    private static void assertTagsKept(CompoundBinaryTag saved, String status) {
        assertEquals(status, saved.getString("Status"));
        for (String name : STORED.remove("sections").remove("Status").keySet()) {
            assertEquals(STORED.get(name), saved.get(name), name);
        }
    }

    @Test
    void aCopyKeepsTheStoredTagsEvenOnceItsOriginalIsUnloaded() throws IOException {
        InstanceContainer copy = copyOf(STORED);
        original.unloadChunk(0, 0);
        assertTagsKept(save(copy, world));
        copy.setBlock(1, 1, 1, Block.GOLD_BLOCK);
        assertTagsKept(save(copy, world), "minecraft:full");

        original.loadChunk(0, 0).join();
        assertEquals(Block.GOLD_BLOCK, original.getBlock(1, 1, 1));
    }

    @Test
    void aCopyOfACopyTakesItsOriginalsTagsToANewWorld() throws IOException {
        assertTagsKept(save(Worlds.copy(copyOf(STORED)), world.resolve("new")));
    }

    @Test
    void aCopysOwnTagsAreAddedAndCanBeRemovedAgain() throws IOException {
        InstanceContainer copy = copyOf(STORED);
        Chunk chunk = copy.getChunk(0, 0);
        chunk.setTag(Tag.Integer("b").path("mod"), 2);
        chunk.setTag(Tag.Integer("own"), 3);
        CompoundBinaryTag saved = save(copy, world);
        assertEquals(Chunks.tags("{a:1,b:2}"), saved.get("mod"));
        assertEquals(3, saved.getInt("own"));

        chunk.removeTag(Tag.Integer("b").path("mod"));
        chunk.removeTag(Tag.Integer("own"));
        saved = save(copy, world);
        assertTagsKept(saved);
        assertFalse(saved.contains("own"));
    }

    @Test
    void aCopyHasTheFallbacksOfItsOriginal() throws IOException {
        InstanceContainer copy = copyOf(Chunks.section("biomes:{palette:['test:after_the_copy']}"));
        MinecraftServer.getBiomeRegistry()
                .register("test:after_the_copy", Biome.builder().build());
        copy.setBlock(1, 1, 1, Block.GOLD_BLOCK);
        assertEquals(
                Chunks.tags("{palette:['test:after_the_copy']}"),
                Chunks.sectionAt(save(copy, world), 0).get("biomes"));
    }

    @Test
    void newTerrainDoesNotInheritAnUnfinishedStatus() throws IOException {
        Worlds.store(world, STORED);
        InstanceContainer generated = Worlds.instance(ChunkLoader.noop());
        generated.setBlock(1, 1, 1, Block.GOLD_BLOCK);
        assertEquals("minecraft:full", save(generated, world).getString("Status"));
    }

    @Test
    void aCopyTakesItsOriginalsTagsOverAnotherWorldsChunk() throws IOException {
        Path other = world.resolve("other");
        Worlds.store(other, Chunks.chunk("DataVersion:4903,Status:'minecraft:structure_starts',theirs:1"));
        CompoundBinaryTag saved = save(copyOf(STORED), other);
        assertTagsKept(saved);
        assertFalse(saved.contains("theirs"));
    }

    @Test
    void aCopyTakesItsTagsToANewWorldOnceItsOriginalIsUnloadedAndClosed() throws IOException {
        InstanceContainer copy = copyOf(STORED);
        original.unloadChunk(0, 0);
        ((TagwalkLoader) original.getChunkLoader()).close();
        // Nothing shows any longer whether the copy was edited, so the game must not generate over it.
        assertTagsKept(save(copy, world.resolve("new")), "minecraft:full");
    }
}
