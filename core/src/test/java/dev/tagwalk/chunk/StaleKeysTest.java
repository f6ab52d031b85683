package dev.tagwalk.chunk;

import static dev.tagwalk.chunk.ChunkNbt.bytes;
import static dev.tagwalk.chunk.ChunkNbt.level;
import static dev.tagwalk.chunk.ChunkNbt.lowBytes;
import static dev.tagwalk.chunk.ChunkNbt.modern;
import static dev.tagwalk.chunk.ChunkNbt.old;
import static dev.tagwalk.chunk.ChunkNbt.section;
import static dev.tagwalk.chunk.ChunkNbt.tags;
import static dev.tagwalk.chunk.ChunkNbt.uniform;
import static dev.tagwalk.stream.NbtException.Kind.MISMATCH;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tagwalk.chunk.ChunkNbt.Compound;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Keys that the game does not read in the chunk's version, beside those that it does. */
class StaleKeysTest extends ChunkFixture {
    private static final Compound NUMERIC =
            tags("Blocks", lowBytes(IntStream.range(0, 4096).map(_ -> 7).toArray()));
    private static final Compound FLAT = tags("Palette", List.of(tags("Name", "flat")), "BlockStates", new long[256]);
    private static final Compound CONTAINER = tags("block_states", uniform("container"));

    private static Compound at(int y, Compound... forms) {
        Compound section = section(y);
        for (Compound form : forms) {
            section = section.plus(form.entries().toArray());
        }
        return section;
    }

    private static List<String> keys(ChunkView view) {
        return paths(view).stream()
                .map(path -> path.substring(path.lastIndexOf('.') + 1))
                .sorted()
                .toList();
    }

    @ParameterizedTest
    @CsvSource({
        "0,7:0,BlockStates Palette block_states",
        "1343,7:0,BlockStates Palette block_states",
        "2586,flat,Blocks block_states",
        "2834,container,BlockStates Blocks Palette"
    })
    void theVersionChoosesAmongForms(int version, String block, String ignored) {
        Random random = new Random(version);
        for (int round = 0; round < 20; round++) {
            ChunkView view = reader.decode(bytes(old(version, level(at(0, NUMERIC, FLAT, CONTAINER))), random));
            assertEquals(block, block(view, 0));
            assertEquals(List.of(ignored.split(" ")), keys(view));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"Palette", "BlockStates", "Blocks", "Data", "Add", "Blocks16", "Add2"})
    void aStaleKeyMayHoldAnything(String key) {
        for (Object junk : List.of("junk", new byte[3], new int[1], List.of(tags()))) {
            Compound chunk = modern(4671, at(0, tags(key, junk), CONTAINER));
            assertEquals("container", block(assertWarned(chunk, "sections[0]." + key, "ignored", true), 0));
        }
    }

    @Test
    void aSectionWithOnlyStaleBlocksIsAirAsInTheGame() {
        ChunkView view = assertWarned(modern(4671, at(0, NUMERIC), at(1, CONTAINER)), "sections[0].Blocks", "", true);
        assertEquals(List.of("minecraft:air", "container"), List.of(block(view, 0), block(view, 16)));
        assertWarned(old(2586, level(section(0, "Data", new byte[2048]))), "Level.Sections[0].Data", "ignored", true);
    }

    @Test
    void aChunkWithOnlyAnotherVersionsBlocksIsReadByItsKeys() {
        assertEquals("flat", block(assertWarned(modern(4671, at(0, FLAT)), "sections[0]", "by their keys", false), 0));
        assertEquals("container", block(assertClean(modern(0, at(0, CONTAINER))), 0));
    }

    @Test
    void theLayoutChoosesAmongLists() {
        List<Compound> flat = List.of(at(0, FLAT));
        List<Compound> current = List.of(at(0, CONTAINER));
        Compound root = modern(4671, at(0, CONTAINER));
        for (Object stale : List.of(flat, tags("a", 1), 5)) {
            assertEquals("container", block(assertWarned(root.plus("Sections", stale), "Sections", "", true), 0));
            Compound before = tags("Sections", stale).plus(root.entries().toArray());
            assertEquals("container", block(assertWarned(before, "Sections", "", true), 0));
        }
        assertWarned(root.plus("Sections", List.of()), "Sections", "ignored", false);
        Compound inLevel = old(2586, level(at(0, FLAT)).plus("sections", current));
        assertEquals("flat", block(assertWarned(inLevel, "Level.sections", "", true), 0));
    }

    @Test
    void theVersionChoosesBetweenRootAndLevel() {
        Compound both = tags("xPos", 1, "zPos", 1, "sections", List.of(at(0, CONTAINER)), "Level", level(at(0, FLAT)));
        ChunkView view = assertWarned(both.plus("DataVersion", 2842), "Level.Sections", "ignored", true);
        assertEquals(List.of("container", 1), List.of(block(view, 0), view.x()));
        view = assertWarned(both.plus("DataVersion", 2730), "sections", "ignored", true);
        assertEquals(List.of("flat", 3), List.of(block(view, 0), view.x()));
    }

    @Test
    void whatIsBesideLevelCannotSpoilIt() {
        Compound chunk = old(2586, level(at(0, FLAT)))
                .plus(
                        "xPos",
                        "x",
                        "Status",
                        1,
                        "Heightmaps",
                        2,
                        "Biomes",
                        3,
                        "block_entities",
                        4,
                        "Blocks",
                        new byte[9]);
        assertEquals("flat", block(assertClean(chunk), 0));
    }

    @Test
    void staleBiomes() {
        for (Object stale : List.of(uniform("stale"), uniform(1))) {
            Compound chunk = old(2586, level(at(0, FLAT).plus("biomes", stale)).plus("Biomes", new int[1024]));
            assertEquals(
                    "biome 0",
                    ids.text(assertWarned(chunk, "Level.Sections[0].biomes", "", false)
                            .biomeAt(0, 0, 0)));
            chunk = modern(4671, section(0, "noise_biomes", stale, "biomes", uniform("a")));
            ChunkView view = assertWarned(chunk, "sections[0].noise_biomes", "", false);
            assertEquals(
                    List.of("biome a", 64),
                    List.of(
                            ids.text(view.biomeAt(0, 0, 0)),
                            view.section(0).biomes().size()));
        }
        Compound backup = old(2586, level().plus("Biomes", new int[1024], "BiomesBackup", new int[1024]));
        assertEquals(
                "biome 0",
                ids.text(assertWarned(backup, "Level.BiomesBackup", "ignored", false)
                        .biomeAt(0, 0, 0)));
        assertWarned(old(0, level().plus("Biomes32", new int[256])), "Level.Biomes32", "ignored", true);
    }

    @Test
    void oldBiomesAloneInANewChunkNeverCostIt() {
        Compound chunk = modern(4671, at(0, CONTAINER)).plus("Biomes", new byte[256]);
        assertEquals(
                "biome 0",
                ids.text(assertWarned(chunk, "Biomes", "by their key", false).biomeAt(0, 0, 0)));

        ChunkReader namesOnly = new ChunkReader(new ChunkResolver() {
            @Override
            public int block(String name, Map<String, String> properties) {
                return ids.block(name, properties);
            }

            @Override
            public int biome(String name) {
                return ids.biome(name);
            }
        });
        ChunkView view = namesOnly.decode(bytes(chunk));
        assertEquals(List.of("Biomes"), paths(view));
        assertEquals("biome minecraft:plains", ids.text(view.biomeAt(0, 0, 0)));
        assertEquals("container", block(namesOnly.decode(bytes(modern(4671, at(0, NUMERIC), at(1, CONTAINER)))), 16));
    }

    @Test
    void otherKeysOfAWrongType() {
        Compound chunk = modern(4671, at(0, CONTAINER));
        assertEquals(
                "full",
                assertWarned(chunk.plus("status", 1, "Status", "full"), "status", "an int", false)
                        .status());
        assertWarned(old(1343, level().plus("Status", 1)), "Level.Status", "an int", false);
        assertRefused(chunk.plus("Status", 1), MISMATCH, "Status", "expected a string");
        assertWarned(chunk.plus("Blocks", new byte[32768]), "Blocks", "ignored", false);
        assertEquals(
                0,
                assertWarned(chunk.plus("DataVersion", "new"), "DataVersion", "a string", false)
                        .dataVersion());
        assertEquals(4, assertClean(chunk.plus("xPos", 4.0, "yPos", "low")).x());
    }

    @Test
    void anUnknownKeyThatMayHoldBlocksIsReportedBesideKnownOnes() {
        Compound chunk = old(1343, level(at(0, NUMERIC).plus("BlocksBackup", new byte[4096])));
        assertEquals("7:0", block(assertWarned(chunk, "Level.Sections[0].BlocksBackup", "ignored", true), 0));
        chunk = modern(4671, at(0, CONTAINER).plus("block_data", tags()), section(1, "block_data", tags("a", 1)));
        assertWarned(chunk, "sections[1].block_data", "ignored", true);
    }
}
