package dev.tagwalk.minestom;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.minestom.Worlds.Position;
import dev.tagwalk.testkit.Samples;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.minestom.server.instance.Chunk;
import net.minestom.server.instance.InstanceContainer;
import net.minestom.server.instance.LightingChunk;
import net.minestom.server.instance.Section;
import net.minestom.server.instance.block.Block;
import net.minestom.server.instance.light.Light;
import net.minestom.server.network.ConnectionState;
import net.minestom.server.network.packet.server.SendablePacket;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What becomes of a chunk's light when its blocks change. */
class LightTest extends WorldTest {
    /** Stone up to y = 15, under an open sky. */
    private static final CompoundBinaryTag LIT = Chunks.chunk(
            "isLightOn:1b,sections:[{Y:0b," + Chunks.STONE + "},{Y:1b,SkyLight:" + Chunks.light(0xFF) + "}]");

    /** Builds a room of one cell around 5, 17, 5, and puts a torch outside it. */
    private InstanceContainer sealARoom() throws IOException {
        Worlds.store(world, LIT);
        InstanceContainer instance = Worlds.tagwalk(world);
        for (int i = 0; i < 27; i++) {
            instance.setBlock(4 + i % 3, 16 + i / 9, 4 + i / 3 % 3, i == 13 ? Block.AIR : Block.STONE);
        }
        instance.setBlock(10, 16, 10, Block.TORCH);
        return instance;
    }

    private static boolean hasLight(CompoundBinaryTag chunk) {
        return chunk.getList("sections").stream()
                .map(CompoundBinaryTag.class::cast)
                .anyMatch(section -> section.contains("SkyLight") || section.contains("BlockLight"));
    }

    @Test
    void staleLightIsNotSavedThenOrLater() throws IOException {
        InstanceContainer instance = sealARoom();
        for (int save = 0; save < 2; save++) {
            instance.saveChunksToStorage().join();
            assertFalse(hasLight(Worlds.stored(world, 0, 0)));
            assertFalse(Worlds.stored(world, 0, 0).getBoolean("isLightOn"));
        }
    }

    @Test
    void staleLightIsNotSavedToAnotherWorld() throws IOException {
        try (TagwalkLoader other = TagwalkLoader.of(world.resolve("other"), Worlds.OVERWORLD)) {
            other.saveChunks(sealARoom().getChunks());
        }
        assertFalse(hasLight(Worlds.stored(world.resolve("other"), 0, 0)));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theRoomIsDarkAndTheRestIsLitAfterTheNextLoad(boolean lightingChunks) throws IOException {
        sealARoom().saveChunksToStorage().join();
        Worlds.unregisterAll();
        InstanceContainer instance = Worlds.tagwalk(world);
        if (lightingChunks) {
            instance.setChunkSupplier(LightingChunk::new);
        }
        Chunk chunk = instance.loadChunk(0, 0).join();
        assertTrue(SendablePacket.extractServerPacket(ConnectionState.PLAY, chunk.getFullDataPacket()) != null);

        assertEquals(0, chunk.getSection(1).skyLight().getLevel(5, 1, 5));
        assertEquals(15, chunk.getSection(1).skyLight().getLevel(5, 3, 5));
        assertEquals(12, chunk.getSection(1).blockLight().getLevel(12, 0, 10));

        instance.saveChunksToStorage().join();
        assertFalse(hasLight(Worlds.stored(world, 0, 0)), "the game still has to light it");
    }

    @Test
    void theLightThatAServerGivesANewChunkIsSaved() throws IOException {
        InstanceContainer instance = Worlds.tagwalk(world);
        instance.setBlock(0, 0, 0, Block.STONE);
        byte[] light = new byte[2048];
        Arrays.fill(light, (byte) 0x77);
        instance.getChunk(0, 0).getSection(0).setBlockLight(light);
        for (int save = 0; save < 2; save++) {
            instance.saveChunksToStorage().join();
            assertArrayEquals(
                    light, Chunks.sectionAt(Worlds.stored(world, 0, 0), 0).getByteArray("BlockLight"));
        }
    }

    /** The game's light includes that of the neighbours, so it is an upper bound that most cells reach. */
    @Test
    void computedLightAgreesWithTheGames() throws IOException {
        List<Position> positions = Worlds.copyRegions(Samples.real("lit/1.21/region"), Worlds.regions(world));
        InstanceContainer instance = Worlds.tagwalk(world);
        int lit = 0;
        int equal = 0;
        int brighter = 0;
        for (Position at : positions) {
            if (at.x() % 3 != 0 || !Worlds.stored(world, at.x(), at.z()).getBoolean("isLightOn")) {
                continue;
            }
            Chunk chunk = instance.loadChunk(at.x(), at.z()).join();
            List<Light> ours = lightOf(chunk.getSections());
            List<Light> games =
                    lightOf(chunk.getSections().stream().map(Section::clone).toList());
            ChunkLighter.light(chunk, new PaletteBuffer());
            for (int i = 0; i < games.size(); i++) {
                int cells = games.get(i).array().length * 2; // None if the game stored no light.
                for (int cell = 0; cell < cells; cell++) {
                    int want = games.get(i).getLevel(cell % 16, cell / 256, cell / 16 % 16);
                    int got = ours.get(i).getLevel(cell % 16, cell / 256, cell / 16 % 16);
                    lit += want > 0 ? 1 : 0;
                    equal += (want > 0 && got == want) ? 1 : 0;
                    brighter += got > want ? 1 : 0;
                }
            }
        }
        String counts = lit + " lit, " + equal + " equal, " + brighter + " brighter";
        System.out.println(counts);
        assertTrue(lit > 100_000 && equal > 0.7 * lit && brighter < 0.001 * lit, counts);
    }

    private static List<Light> lightOf(List<Section> sections) {
        return sections.stream()
                .flatMap(section -> Stream.of(section.skyLight(), section.blockLight()))
                .toList();
    }
}
