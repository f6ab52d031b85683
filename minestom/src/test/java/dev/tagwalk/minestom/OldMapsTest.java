package dev.tagwalk.minestom;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.minestom.Worlds.Position;
import dev.tagwalk.testkit.Samples;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import net.minestom.server.instance.InstanceContainer;
import net.minestom.server.instance.block.Block;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Maps with names that the game has since changed. Minestom's registries say whether the new names are right. */
class OldMapsTest extends WorldTest {
    private final List<Loss> losses = new CopyOnWriteArrayList<>();

    private InstanceContainer instance() {
        return Worlds.instance(TagwalkLoader.builder(world, Worlds.OVERWORLD)
                .onLoss(losses::add)
                .build());
    }

    private Set<String> lostBesidesTheLayout() {
        return losses.stream()
                .filter(loss -> loss.kind() != Loss.Kind.OLDER_LAYOUT)
                .map(Loss::describe)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "showcase/1.15.2",
                "showcase/1.20.5",
                "worlds/1.13.2",
                "worlds/1.14.4",
                "worlds/1.16",
                "worlds/1.17.1"
            })
    void everyBlockAndBiomeOfARealMapIsKnown(String name) throws IOException {
        List<Position> positions = Worlds.copyRegions(Samples.real(name + "/region"), Worlds.regions(world));
        InstanceContainer instance = instance();
        positions.forEach(
                at -> instance.unloadChunk(instance.loadChunk(at.x(), at.z()).join()));
        assertFalse(positions.isEmpty());
        assertEquals(Set.of(), lostBesidesTheLayout());
    }

    @Test
    void aRealMapOf1Point18SavesByDefault() throws IOException {
        List<Position> positions = Worlds.copyRegions(Samples.real("worlds/1.18.1/region"), Worlds.regions(world));
        InstanceContainer instance = instance();
        positions.forEach(at -> instance.loadChunk(at.x(), at.z()).join());
        positions.forEach(at -> instance.setBlock(16 * at.x(), 0, 16 * at.z(), Block.GOLD_BLOCK));
        instance.saveChunksToStorage().join();

        assertEquals(List.of(), losses);
        InstanceContainer reloaded = instance(); // AnvilLoader does not know 1.18's names, which the chunks keep.
        for (Position at : positions.subList(0, 40)) {
            Worlds.assertSameButForLight(
                    instance.getChunk(at.x(), at.z()),
                    reloaded.loadChunk(at.x(), at.z()).join());
        }
    }

    @Test
    void aTranslatedBlockIsNoLossAndNoChange() throws IOException {
        Worlds.store(
                world,
                Chunks.section("block_states:{palette:[{Name:'minecraft:chain',Properties:{axis:'x'}}]}")
                        .putInt("DataVersion", 2975)
                        .putBoolean("isLightOn", true));
        InstanceContainer instance = instance();
        instance.loadChunk(0, 0).join();
        instance.saveChunksToStorage().join();

        assertEquals(Block.IRON_CHAIN.withProperty("axis", "x"), instance.getBlock(0, 0, 0));
        assertEquals(List.of(), losses);
        assertEquals(2975, Worlds.stored(world, 0, 0).getInt("DataVersion"));
        assertTrue(Worlds.stored(world, 0, 0).getBoolean("isLightOn"));
    }

    @Test
    void everyBiomeNumberOfTheGameIsKnown() throws IOException {
        String numbers = Chunks.array("I", 1024, cell -> Integer.toString(cell % 256));
        Worlds.store(world, Chunks.tags("{DataVersion:2586,Level:{xPos:0,zPos:0,Sections:[],Biomes:" + numbers + "}}"));
        instance().loadChunk(0, 0).join();

        Set<String> unknown = lostBesidesTheLayout();
        assertEquals(256 - 87, unknown.size());
        assertTrue(unknown.stream().allMatch(loss -> loss.matches("unknown biome \\d+")), unknown::toString);
    }
}
