package dev.tagwalk.minestom;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.compress.Compression;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.minestom.server.instance.Chunk;
import net.minestom.server.instance.InstanceContainer;
import net.minestom.server.instance.LightingChunk;
import net.minestom.server.instance.block.Block;
import net.minestom.server.network.ConnectionState;
import net.minestom.server.network.packet.server.SendablePacket;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which light a chunk is saved with. {@link LightUpdateTest} checks the levels. */
class LightTest extends WorldTest {
    /** Stone up to y = 15, under an open sky. */
    private static final CompoundBinaryTag LIT = Chunks.chunk("isLightOn:1b,starlight.light_version:9,sections:[{Y:0b,"
            + Chunks.STONE + "},{Y:1b,SkyLight:" + Chunks.light(0xFF) + "}]");

    private void store(int x, CompoundBinaryTag chunk) throws IOException {
        Worlds.store(Worlds.regions(world), x, 0, Worlds.bytes(chunk.putInt("xPos", x)), Compression.ZLIB);
    }

    /** Returns the sky light and the block light that AnvilLoader loads. */
    private static List<Integer> saved(Path world, int x, int y, int z) {
        return levels(Worlds.anvil(world).loadChunk(x >> 4, z >> 4).join(), x, y, z);
    }

    private static List<Integer> levels(Chunk chunk, int x, int y, int z) {
        var section = chunk.getSectionAt(y);
        return List.of(
                section.skyLight().getLevel(x & 15, y & 15, z & 15),
                section.blockLight().getLevel(x & 15, y & 15, z & 15));
    }

    private static void send(Chunk chunk) {
        assertNotNull(SendablePacket.extractServerPacket(ConnectionState.PLAY, chunk.getFullDataPacket()));
    }

    /** Builds a room of one cell around 5, 17, 5, and puts a torch outside it. */
    private static void sealARoom(InstanceContainer instance) {
        for (int i = 0; i < 27; i++) {
            instance.setBlock(4 + i % 3, 16 + i / 9, 4 + i / 3 % 3, i == 13 ? Block.AIR : Block.STONE);
        }
        instance.setBlock(10, 16, 10, Block.TORCH);
    }

    private static void assertRoomIsDarkAndTheRestLit(Chunk chunk) {
        assertEquals(List.of(0, 0), levels(chunk, 5, 17, 5));
        assertEquals(List.of(15, 12), levels(chunk, 12, 16, 10));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anEditedChunkIsLitForAnyLoaderAndNotVouchedFor(boolean lightingChunks) throws IOException {
        store(0, LIT);
        InstanceContainer instance = Worlds.tagwalk(world);
        if (lightingChunks) {
            instance.setChunkSupplier(LightingChunk::new);
        }
        sealARoom(instance);
        for (int save = 0; save < 2; save++) {
            instance.saveChunksToStorage().join();
            send(instance.getChunk(0, 0));
            assertRoomIsDarkAndTheRestLit(Worlds.anvil(world).loadChunk(0, 0).join());
            CompoundBinaryTag saved = Worlds.stored(world, 0, 0);
            assertFalse(saved.getBoolean("isLightOn", true) || saved.contains("starlight.light_version"));
        }
    }

    @Test
    void soIsACopyInAnotherWorld() throws IOException {
        store(0, LIT);
        InstanceContainer original = Worlds.tagwalk(world);
        original.loadChunk(0, 0).join();
        InstanceContainer copy = Worlds.copy(original);
        sealARoom(copy);
        try (TagwalkLoader other = TagwalkLoader.of(world.resolve("other"), Worlds.OVERWORLD)) {
            other.saveChunks(copy.getChunks());
        }
        assertRoomIsDarkAndTheRestLit(
                Worlds.anvil(world.resolve("other")).loadChunk(0, 0).join());
    }

    @Test
    void aLampLightsTheStoredNeighbourAndTakesItsLightBack() throws IOException {
        store(0, LIT);
        store(1, LIT.put(Chunks.tags("{LastUpdate:5L,mod:1}")));
        store(2, LIT);
        InstanceContainer instance = Worlds.tagwalk(world);
        instance.loadChunk(1, 0).join(); // Its light in memory goes stale, and must not be saved.
        instance.setBlock(15, 16, 8, Block.GLOWSTONE);
        instance.saveChunkToStorage(instance.getChunk(0, 0)).join();
        instance.saveChunksToStorage().join();

        assertEquals(List.of(15, 12), saved(world, 18, 16, 8));
        CompoundBinaryTag neighbour = Worlds.stored(world, 1, 0);
        assertEquals(5, neighbour.getLong("LastUpdate"));
        assertEquals(1, neighbour.getInt("mod"));
        assertFalse(neighbour.contains("tagwalk:edited"));
        assertEquals(LIT.putInt("xPos", 2), Worlds.stored(world, 2, 0));

        instance.setBlock(15, 16, 8, Block.AIR);
        instance.saveChunksToStorage().join();
        assertEquals(List.of(15, 0), saved(world, 18, 16, 8));
    }

    @Test
    void lightFromAMissingNeighbourAndFromAnUnknownLampIsKept() throws IOException {
        // A row of light enters at 0, 16, 0, and a mod's lamp is at 15, 31, 15.
        String glow = Chunks.array("B", 2048, i -> (byte) (i < 4 ? 0x78 - 0x22 * i : i == 2047 ? 0x90 : 0) + "b");
        String lamp = "block_states:{palette:[{Name:'air'},{Name:'mod:lamp'}],data:"
                + Chunks.padded(4096, 4, cell -> cell == 4095 ? 1 : 0) + "}";
        store(0, Chunks.chunk("sections:[{Y:1b," + lamp + ",BlockLight:" + glow + "}]"));
        store(1, Chunks.section("block_states:{palette:[{what:1}]}").putInt("xPos", 1));
        InstanceContainer instance = Worlds.tagwalk(world);
        instance.setBlock(2, 16, 0, Block.STONE);
        instance.setBlock(14, 31, 15, Block.WATER);
        instance.saveChunksToStorage().join();

        Chunk chunk = Worlds.tagwalk(world).loadChunk(0, 0).join();
        assertEquals(List.of(0, 7), levels(chunk, 1, 16, 0));
        assertEquals(List.of(0, 0), levels(chunk, 2, 16, 0));
        assertEquals(List.of(0, 9), levels(chunk, 15, 31, 15));
        assertEquals(List.of(0, 8), levels(chunk, 14, 31, 15));
    }

    @Test
    void aRoofHighAboveTheStoredSkyLightCastsItsShadow() throws IOException {
        store(0, LIT);
        InstanceContainer instance = Worlds.tagwalk(world);
        instance.setBlock(8, 319, 8, Block.GLOWSTONE);
        instance.saveChunksToStorage().join();
        assertEquals(List.of(14, 0), saved(world, 8, 16, 8));
        assertEquals(List.of(14, 0), saved(world, 8, 200, 8));
        assertEquals(List.of(15, 14), saved(world, 9, 319, 8));
        assertTrue(Chunks.sectionAt(Worlds.stored(world, 0, 0), 20).contains("BlockLight"));
    }

    @Test
    void anUnfinishedChunkGetsAllOfItsLightWithItsFirstEdit() throws IOException {
        String dark = "sections:[{Y:0b," + Chunks.STONE + "},{Y:1b,SkyLight:" + Chunks.light(0) + "}]";
        store(0, Chunks.chunk("Status:'minecraft:initialize_light'," + dark));
        InstanceContainer instance = Worlds.tagwalk(world);
        sealARoom(instance);
        instance.saveChunksToStorage().join();
        assertRoomIsDarkAndTheRestLit(Worlds.anvil(world).loadChunk(0, 0).join());
    }

    @Test
    void aChunkThatNeverHadLightIsLeftToTheGame() throws IOException {
        store(0, Chunks.chunk(""));
        InstanceContainer instance = Worlds.tagwalk(world);
        instance.setBlock(0, 0, 0, Block.GLOWSTONE);
        instance.saveChunksToStorage().join();
        assertEquals(
                Set.of("Y", "block_states"),
                Chunks.sectionAt(Worlds.stored(world, 0, 0), 0).keySet());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aChunkThatTheLastReleaseSavedWithoutLightLoadsLitAndIsSavedLit(boolean lightingChunks) throws IOException {
        store(0, Chunks.chunk(""));
        InstanceContainer builder = Worlds.tagwalk(world);
        sealARoom(builder);
        builder.saveChunksToStorage().join();
        Worlds.unregisterAll();
        store(0, Worlds.stored(world, 0, 0).putBoolean("tagwalk:needs_light", true));

        InstanceContainer instance = Worlds.tagwalk(world);
        if (lightingChunks) {
            instance.setChunkSupplier(LightingChunk::new);
        }
        Chunk chunk = instance.loadChunk(0, 0).join();
        send(chunk);
        assertRoomIsDarkAndTheRestLit(chunk);

        instance.saveChunksToStorage().join();
        assertFalse(Worlds.stored(world, 0, 0).contains("tagwalk:needs_light"));
        assertRoomIsDarkAndTheRestLit(Worlds.anvil(world).loadChunk(0, 0).join());
    }

    @ParameterizedTest
    @ValueSource(strings = {"new", "unlit", "lit"})
    void theLightThatAServerSetsIsSaved(String stored) throws IOException {
        if (!stored.equals("new")) {
            store(0, stored.equals("lit") ? LIT : Chunks.chunk(""));
        }
        InstanceContainer instance = Worlds.tagwalk(world);
        byte[] light = new byte[2048];
        Arrays.fill(light, (byte) 0x77);
        instance.loadChunk(0, 0).join().getSection(0).setBlockLight(light);
        for (int save = 0; save < 2; save++) {
            instance.saveChunksToStorage().join();
            assertArrayEquals(
                    light, Chunks.sectionAt(Worlds.stored(world, 0, 0), 0).getByteArray("BlockLight"));
        }
    }
}
