package dev.tagwalk.minestom;

import static dev.tagwalk.minestom.Chunks.STONE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import dev.tagwalk.compress.Compression;
import dev.tagwalk.minestom.Loss.Kind;
import dev.tagwalk.region.CorruptChunkException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.minestom.server.instance.Chunk;
import net.minestom.server.instance.ChunkLoader;
import net.minestom.server.instance.InstanceContainer;
import net.minestom.server.instance.block.Block;
import net.minestom.server.world.biome.Biome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every refusal, and the way past it. */
class LossTest extends WorldTest {
    private static final CompoundBinaryTag MODDED =
            Chunks.section("block_states:{palette:[{Name:'mod:pipe',Properties:{open:'true'}}]}");

    private final List<Loss> losses = new ArrayList<>();

    static Stream<Arguments> unreadable() {
        String two = "palette:[{Name:'stone'},{Name:'dirt'}]";
        String numbered = "{Level:{xPos:0,zPos:0,Sections:[{Y:0b,Blocks:" + Chunks.array("B", 4096, _ -> "1b")
                + ",Data:" + Chunks.light(0) + "}]}}";
        return Stream.of(
                argumentSet("no data", Kind.CORRUPT, Chunks.section("block_states:{" + two + "}")),
                argumentSet(
                        "an index beyond the palette",
                        Kind.CORRUPT,
                        Chunks.section("block_states:{" + two + ",data:" + Chunks.padded(4096, 4, i -> i % 3) + "}")),
                argumentSet("an unknown shape", Kind.CORRUPT, Chunks.section("block_states:{palette:[{what:1}]}")),
                argumentSet("no chunk at all", Kind.CORRUPT, Chunks.tags("{hello:'world'}")),
                argumentSet("numbered blocks", Kind.UNSUPPORTED, Chunks.tags(numbered)));
    }

    static Stream<Arguments> kept() {
        return Stream.of(
                argumentSet("a block", Kind.UNKNOWN_BLOCK, "mod:pipe[open=true]", MODDED),
                argumentSet(
                        "a name that is no key",
                        Kind.UNKNOWN_BLOCK,
                        "Not A Key",
                        Chunks.section("block_states:{palette:[{Name:'Not A Key'}]}")),
                argumentSet(
                        "a property",
                        Kind.UNKNOWN_BLOCK,
                        "cauldron[level=2]",
                        Chunks.section("block_states:{palette:[{Name:'cauldron',Properties:{level:'2'}}]}")),
                argumentSet("a biome", Kind.UNKNOWN_BIOME, "Mod:Bog", Chunks.section("biomes:{palette:['Mod:Bog']}")),
                argumentSet(
                        "blocks above",
                        Kind.OUTSIDE_HEIGHT,
                        "section 20",
                        Chunks.chunk("sections:[{Y:20b," + STONE + "}]")),
                argumentSet(
                        "a block entity below",
                        Kind.OUTSIDE_HEIGHT,
                        "section -5",
                        Chunks.chunk("block_entities:[{id:'chest',x:0,y:-65,z:0}]")));
    }

    static Stream<Arguments> lossy() {
        return Stream.of(
                argumentSet(
                        "a property that is no string",
                        Kind.CORRUPT,
                        "sections[0].block_states.palette[0].Properties.level: expected a string, found an int; the property has its default",
                        Chunks.section("block_states:{palette:[{Name:'water',Properties:{level:3}}]}")),
                argumentSet(
                        "biomes that are no container",
                        Kind.CORRUPT,
                        "sections[0].biomes: expected a compound, found an int array; the biomes are read as plains",
                        Chunks.section(STONE + ",biomes:[I;1,2]")),
                argumentSet(
                        "two sections with one Y",
                        Kind.CORRUPT,
                        "sections[0]: expected one section for each Y, found two with Y 0; only its light can count",
                        Chunks.chunk("sections:[{Y:0b," + STONE + "},{Y:0b," + STONE + "}]")),
                argumentSet(
                        "block entities that are no list",
                        Kind.CORRUPT,
                        "block_entities: expected a list of compounds, found a compound; the chunk has no block entities",
                        Chunks.chunk("block_entities:{id:'chest'}")),
                argumentSet("another position", Kind.MISPLACED, "chunk 7, 0", Chunks.chunk("xPos:7")),
                argumentSet(
                        "1.16",
                        Kind.OLDER_LAYOUT,
                        "data version 2586",
                        Chunks.tags("{DataVersion:2586,Level:{xPos:0,zPos:0,Status:'full',Sections:[]}}")),
                argumentSet("26.3", Kind.NEWER_VERSION, "data version 5023", Chunks.chunk("DataVersion:5023")));
    }

    private TagwalkLoader.Builder loader() {
        return TagwalkLoader.builder(world, Worlds.OVERWORLD).onLoss(losses::add);
    }

    private static List<Kind> kinds(List<Loss> losses) {
        return losses.stream().map(Loss::kind).toList();
    }

    /** Asks a new loader, as after a restart, to save a chunk that it has not loaded. */
    private void assertNewLoaderRefuses(Kind kind) throws IOException {
        Chunk generated = Worlds.instance(ChunkLoader.noop()).loadChunk(0, 0).join();
        try (TagwalkLoader loader =
                loader().acceptLoss(loss -> loss.kind() != kind).build()) {
            LossException refusal = assertThrows(LossException.class, () -> loader.saveChunk(generated));
            assertEquals(List.of(kind), kinds(refusal.losses()));
        }
    }

    private void assertNeitherGeneratedNorReplaced(Kind kind) throws IOException {
        Map<String, String> before = Worlds.contents(world);
        InstanceContainer instance =
                Worlds.instance(loader().placeholders(false).build());
        instance.setGenerator(_ -> Worlds.REPORTED.add(new AssertionError("generated")));
        Throwable failure = assertThrows(CompletionException.class, instance.loadChunk(0, 0)::join);

        assertEquals(
                losses,
                assertInstanceOf(LossException.class, failure.getCause()).losses());
        assertEquals(List.of(kind), kinds(losses));
        assertNull(instance.getChunk(0, 0));
        assertFalse(Worlds.REPORTED.stream().anyMatch(AssertionError.class::isInstance));
        assertNewLoaderRefuses(kind);
        assertEquals(before, Worlds.contents(world));
    }

    @ParameterizedTest
    @MethodSource("unreadable")
    void anUnreadableChunkIsLeftAlone(Kind kind, CompoundBinaryTag chunk) throws IOException {
        Worlds.store(world, chunk);
        assertNeitherGeneratedNorReplaced(kind);
    }

    @ParameterizedTest
    @MethodSource("unreadable")
    void aFailedLoadGivesTheSafeRemedyAndPointsToPlaceholders(Kind kind, CompoundBinaryTag chunk) throws IOException {
        Worlds.store(world, chunk);
        TagwalkLoader loader = TagwalkLoader.builder(world, Worlds.OVERWORLD)
                .placeholders(false)
                .build();
        InstanceContainer instance = Worlds.instance(ChunkLoader.noop());
        List<String> messages = new ArrayList<>();
        messages.addAll(Worlds.logOf(() ->
                messages.add(assertThrows(LossException.class, () -> loader.loadChunk(instance, 0, 0))
                        .getMessage())));
        loader.close();

        assertEquals(2, messages.size());
        for (String message : messages) {
            int remedy = message.indexOf(kind == Kind.CORRUPT ? "backup" : "--forceUpgrade");
            assertTrue(remedy >= 0 && remedy < message.indexOf("placeholders"), message);
            assertFalse(message.contains("acceptLoss") || message.contains("resolver"), message);
        }
    }

    @Test
    void aMissingWorldIsLoggedOnce() {
        Path missing = world.resolve("typo");
        List<String> lines = Worlds.logOf(() -> {
            for (Path folder : List.of(missing, world)) {
                InstanceContainer instance = Worlds.tagwalk(folder);
                instance.loadChunk(0, 0).join();
                instance.loadChunk(40, 0).join();
            }
        });
        assertEquals(1, lines.size(), lines.toString());
        assertTrue(lines.getFirst().contains(missing + " does not exist"), lines.getFirst());
    }

    @Test
    void aFlippedBitIsCorrupt() throws IOException {
        Worlds.store(world, Chunks.chunk(""));
        Path file = Worlds.regions(world).resolve("r.0.0.mca");
        byte[] bytes = Files.readAllBytes(file);
        bytes[8192 + 40] ^= 4;
        Files.write(file, bytes);
        assertNeitherGeneratedNorReplaced(Kind.CORRUPT);

        InstanceContainer instance =
                Worlds.instance(loader().placeholders(false).build());
        LossException failure = assertThrows(
                LossException.class, () -> instance.getChunkLoader().loadChunk(instance, 0, 0));
        assertEquals(file, ((CorruptChunkException) failure.getCause()).file());
    }

    @Test
    void badTextInAKeptTagIsCorrupt() throws IOException {
        byte[] nbt = Worlds.bytes(Chunks.chunk("note:'~'"));
        for (int i = 0; i < nbt.length; i++) {
            nbt[i] = nbt[i] == '~' ? (byte) 0x80 : nbt[i];
        }
        Worlds.store(Worlds.regions(world), 0, 0, nbt, Compression.ZLIB);
        assertNeitherGeneratedNorReplaced(Kind.CORRUPT);
    }

    @ParameterizedTest
    @MethodSource("unreadable")
    void anUnreadableChunkIsGeneratedOnceGivenUp(Kind kind, CompoundBinaryTag chunk) throws IOException {
        Worlds.store(world, chunk);
        InstanceContainer instance =
                Worlds.instance(loader().acceptLoss(loss -> loss.kind() == kind).build());
        instance.setGenerator(unit -> unit.modifier().fillHeight(0, 3, Block.SAND));
        Chunk generated = instance.loadChunk(0, 0).join();
        assertEquals(Block.SAND, instance.getBlock(0, 0, 0));
        assertEquals(List.of(kind), kinds(losses));

        instance.saveChunksToStorage().join();
        Worlds.assertSameContent(generated, Worlds.anvil(world).loadChunk(0, 0).join());
    }

    @ParameterizedTest
    @MethodSource("lossy")
    void aLossIsReportedAndNotSavedOver(Kind kind, String detail, CompoundBinaryTag chunk) throws IOException {
        Worlds.store(world, chunk);
        Map<String, String> before = Worlds.contents(world);
        try (TagwalkLoader loader = loader().build()) {
            Chunk loaded = Worlds.instance(loader).loadChunk(0, 0).join();
            assertEquals(List.of(new Loss(0, 0, kind, detail)), losses);
            assertTrue(loaded.isReadOnly());
            loader.saveChunk(loaded);
            loaded.getSection(5).blockPalette().set(0, 0, 0, Block.DIRT.stateId());
            assertEquals(
                    losses,
                    assertThrows(LossException.class, () -> loader.saveChunk(loaded))
                            .losses());
        }
        assertNewLoaderRefuses(kind);
        assertEquals(before, Worlds.contents(world));
    }

    @ParameterizedTest
    @MethodSource("lossy")
    void anAcceptedLossLeavesASoundChunk(Kind kind, String detail, CompoundBinaryTag chunk) throws IOException {
        Worlds.store(world, chunk);
        InstanceContainer instance = Worlds.instance(
                loader().acceptLoss(new Loss(0, 0, kind, detail)::equals).build());
        instance.setBlock(1, 2, 3, Block.GOLD_BLOCK);
        instance.saveChunksToStorage().join();

        losses.clear();
        Chunk saved = instance.getChunk(0, 0);
        Worlds.assertSameContent(saved, Worlds.anvil(world).loadChunk(0, 0).join());
        Worlds.assertSameContent(
                saved, Worlds.instance(loader().build()).loadChunk(0, 0).join());
        assertEquals(List.of(), losses);
    }

    @Test
    void fallbacksCanBeSet() throws IOException {
        String palette = "[{Name:'mod:pipe'},{Name:'grass'},{Name:'oak_log',Properties:{axis:'x',wet:'true'}}]";
        Worlds.store(
                world,
                Chunks.section("biomes:{palette:['mod:bog']},block_states:{palette:" + palette + ",data:"
                        + Chunks.padded(4096, 4, i -> i % 3) + "}"));
        InstanceContainer plain = Worlds.instance(loader().build());
        plain.loadChunk(0, 0).join();
        assertEquals(Block.AIR, plain.getBlock(0, 0, 0));
        assertEquals(Biome.PLAINS, plain.getBiome(0, 0, 0));
        assertEquals(4096 / 3, plain.getChunk(0, 0).getSection(0).blockPalette().count());

        InstanceContainer chosen = Worlds.instance(loader().fallbackBiome(Biome.SWAMP)
                .fallbackBlock((name, _) -> name.equals("grass") ? Block.SHORT_GRASS : Block.BARRIER)
                .build());
        chosen.loadChunk(0, 0).join();
        assertEquals(Block.BARRIER, chosen.getBlock(0, 0, 0));
        assertEquals(Block.SHORT_GRASS, chosen.getBlock(1, 0, 0));
        assertEquals(Block.OAK_LOG.withProperty("axis", "x"), chosen.getBlock(2, 0, 0));
        assertEquals(Biome.SWAMP, chosen.getBiome(0, 0, 0));
    }

    @ParameterizedTest
    @MethodSource("kept")
    void whatTheServerCannotHoldIsReportedAndSurvivesAnEdit(Kind kind, String detail, CompoundBinaryTag chunk)
            throws IOException {
        Worlds.store(world, chunk);
        for (int load = 0; load < 2; load++) {
            losses.clear();
            InstanceContainer instance = Worlds.instance(loader().build());
            instance.loadChunk(0, 0).join();
            assertEquals(List.of(new Loss(0, 0, kind, detail)), losses);
            assertEquals(load == 1, instance.getBlock(1, 2, 3).compare(Block.GOLD_BLOCK));
            instance.setBlock(1, 2, 3, Block.GOLD_BLOCK);
            instance.saveChunksToStorage().join();
            Worlds.unregisterAll();
        }
    }

    @Test
    void aRefusalNeitherStopsNorHangsTheOtherSaves() throws IOException {
        CompoundBinaryTag newer = Chunks.chunk("DataVersion:5023");
        Worlds.store(world, newer);
        InstanceContainer instance = Worlds.instance(loader().build());
        for (int x = 0; x < 20; x++) {
            instance.setBlock(16 * x, 40, 0, Block.GOLD_BLOCK);
        }
        instance.getChunk(0, 0).getSection(5).blockPalette().set(0, 0, 0, Block.DIRT.stateId());
        Throwable failure = assertThrows(CompletionException.class, instance.saveChunksToStorage()::join);

        assertEquals(
                "refused to save over chunk 0, 0: from a later game than Minestom's, with data version 5023."
                        + " Update Minestom to the game version that wrote the world."
                        + " As a last resort, TagwalkLoader.Builder.acceptLoss lets a save destroy that data.",
                failure.getCause().getMessage());
        assertEquals(1, Worlds.REPORTED.size());
        assertEquals(newer, Worlds.stored(world, 0, 0));
        InstanceContainer reloaded = Worlds.anvil(world);
        for (int x = 1; x < 20; x++) {
            reloaded.loadChunk(x, 0).join();
            assertEquals(Block.GOLD_BLOCK, reloaded.getBlock(16 * x, 40, 0));
        }
    }

    @Test
    void eachCauseIsLoggedOnceAndAsText() throws IOException {
        Worlds.store(world, MODDED.put(Chunks.section("biomes:{palette:['a\u001B[2J']}")));
        List<String> lines = Worlds.logOf(() -> {
            InstanceContainer instance = Worlds.tagwalk(world);
            instance.unloadChunk(instance.loadChunk(0, 0).join());
            instance.loadChunk(0, 0).join();
        });
        assertEquals(1, lines.size());
        assertTrue(lines.getFirst().contains("chunk 0, 0: unknown biome a\\u001B[2J"), lines.getFirst());
    }
}
