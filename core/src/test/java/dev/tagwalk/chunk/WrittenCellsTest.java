package dev.tagwalk.chunk;

import static dev.tagwalk.chunk.ChunkNbt.container;
import static dev.tagwalk.chunk.ChunkNbt.section;
import static dev.tagwalk.chunk.ChunkNbt.tags;
import static dev.tagwalk.chunk.ChunkNbt.uniform;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.chunk.ChunkNbt.Compound;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.kyori.adventure.nbt.ListBinaryTag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The blocks and biomes that a {@link ChunkWriter} writes. */
class WrittenCellsTest extends WriterFixture {
    /** Unpacks a container one bit at a time, and checks that it is as narrow as the game demands. */
    private static List<String> namesIn(CompoundBinaryTag container, int size, int leastBits) {
        ListBinaryTag palette = container.getList("palette");
        long[] longs = container.getLongArray("data");
        int bits = palette.size() == 1 ? 0 : Math.max(leastBits, ChunkNbt.bits(palette.size()));
        assertEquals(bits == 0 ? 0 : Math.ceilDiv(size, 64 / bits), longs.length);
        List<String> names = new ArrayList<>();
        for (int cell = 0; cell < size; cell++) {
            int entry = 0;
            for (int bit = 0; bit < bits; bit++) {
                entry |= (int) (longs[cell / (64 / bits)] >>> (cell % (64 / bits) * bits + bit) & 1) << bit;
            }
            names.add(
                    leastBits == 0
                            ? palette.getString(entry)
                            : palette.getCompound(entry).getString("Name"));
        }
        assertEquals(Set.copyOf(names).size(), palette.size(), "no entry is unused or repeated");
        return names;
    }

    private List<String> names(int[] cells) {
        return Arrays.stream(cells).mapToObj(ids::name).toList();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 16, 17, 33, 256, 257, 2049, 4096})
    void aNewSectionIsTheSameFromIdsAndFromAnyWidthOfLongs(int kinds) {
        int[] palette = IntStream.range(0, kinds).map(i -> block("b" + i)).toArray();
        int[] entries = kinds == 4096 ? IntStream.range(0, 4096).toArray() : ChunkNbt.cells(4096, kinds);
        int[] cells = Arrays.stream(entries).map(entry -> palette[entry]).toArray();
        writer.create(3, -7, V1_21, -64, 384).setBlocks(2, cells);
        byte[] expected = encoded();
        assertEquals(names(cells), namesIn(sectionAt(saved(), 2).getCompound("block_states"), 4096, 4));

        for (int bits = ChunkNbt.bits(kinds); bits <= 31; bits += 3) {
            long[] longs = bits == 0 ? new long[0] : ChunkNbt.padded(entries, bits);
            writer.create(3, -7, V1_21, -64, 384).setBlocks(2, palette, bits, longs);
            assertArrayEquals(expected, encoded());
        }
    }

    @Test
    void randomEditsGiveWhatAnArrayGives() {
        Random random = new Random(23);
        int[][] blocks = {filled(4096, air), filled(4096, air), filled(4096, air)};
        int[] biomes = filled(64, plains);
        writer.create(3, -7, V1_21, -64, 384);
        for (int round = 0; round < 60; round++) {
            writer.edit(reloaded());
            int kinds = 1 + random.nextInt(round % 3 == 0 ? 300 : 20);
            int[] section = blocks[round % 3];
            int[] before = section.clone();
            if (random.nextInt(4) == 0) {
                Arrays.setAll(section, _ -> block("b" + random.nextInt(kinds)));
                writer.setBlocks(round % 3 - 1, section);
            }
            for (int edits = random.nextInt(200); edits > 0; edits--) {
                int cell = random.nextInt(4096);
                section[cell] = random.nextBoolean() ? before[cell] : block("b" + random.nextInt(kinds));
                writer.setBlock(48 + cell % 16, 16 * (round % 3 - 1) + cell / 256, cell / 16 % 16, section[cell]);
            }
            biomes[random.nextInt(64)] = ids.biome("test:biome" + random.nextInt(40));
            writer.setBiomes(0, biomes);

            int[] changed = new int[4096];
            int count = writer.changedBlocks(round % 3 - 1, changed);
            assertArrayEquals(
                    IntStream.range(0, 4096)
                            .filter(i -> before[i] != section[i])
                            .toArray(),
                    Arrays.copyOf(changed, count));
            CompoundBinaryTag saved = saved();
            for (int y = -1; y < 2; y++) {
                assertEquals(names(blocks[y + 1]), namesIn(sectionAt(saved, y).getCompound("block_states"), 4096, 4));
            }
            assertEquals(names(biomes), namesIn(sectionAt(saved, 0).getCompound("biomes"), 64, 0));
        }
    }

    @Test
    void eachNameIsAskedForOnce() {
        List<String> asked = new ArrayList<>();
        ChunkWriter counting = new ChunkWriter(new ChunkNames() {
            @Override
            public String blockName(int id) {
                asked.add("block " + id);
                return "test:block";
            }

            @Override
            public Map<String, String> blockProperties(int id) {
                asked.add("properties " + id);
                return Map.of("n", "" + id);
            }

            @Override
            public String biomeName(int id) {
                asked.add("biome " + id);
                return "test:biome";
            }
        });
        for (int version : new int[] {V1_21, V26_3, V26_4}) {
            counting.create(0, 0, version, 0, 32).setBlock(0, 0, 0, -1).setBlock(0, 16, 0, -1);
            counting.setBiomes(0, filled(64, -1)).encode();
        }
        assertEquals(List.of("block -1", "properties -1", "biome -1"), asked);
    }

    @Test
    void aFallbackKeepsItsStoredNameExceptWhereTheHostPlacesIt() {
        ChunkReader lossy = new ChunkReader(new ChunkResolver() {
            @Override
            public int block(String name, Map<String, String> properties) {
                return name.startsWith("mod:") ? air : ids.block(name, properties);
            }

            @Override
            public int biome(String name) {
                return plains;
            }
        });
        List<Compound> palette = List.of(
                tags("Name", "mod:pipe", "extra", 1), tags("Name", "mod:tank"), tags("Name", "minecraft:stone"));
        int[] entries = IntStream.range(0, 4096).map(cell -> cell % 3).toArray();
        Compound stored =
                chunk(V1_21, section(0, "block_states", container(palette, entries, 4), "biomes", uniform("mod:bog")));
        ChunkView view = lossy.decode(ChunkNbt.bytes(stored));
        int[] cells = new int[4096];
        view.section(0).blocks().unpack(cells);
        cells[2] = air;
        writer.edit(view).setBlocks(0, cells).setBiomes(0, filled(64, plains));

        assertEquals(
                snbt("[{Name:'mod:pipe',extra:1},{Name:'mod:tank'},{Name:'minecraft:stone'},{Name:'minecraft:air'}]"),
                savedPalette(0));
        ChunkView saved = reloaded();
        assertEquals("mod:tank", ids.name(saved.blockAt(1, 0, 0)));
        assertEquals(air, saved.blockAt(2, 0, 0));
        assertEquals("mod:bog", ids.name(saved.biomeAt(0, 0, 0)));
    }

    @Test
    void aStoredEntryIsUsedAgainEvenUnderItsOldName() {
        List<Compound> palette = List.of(tags("Name", "minecraft:grass"), tags("Name", "minecraft:stone"));
        int[] entries = IntStream.range(0, 4096).map(cell -> cell % 2).toArray();
        byte[] stored = ChunkNbt.bytes(chunk(2975, section(0, "block_states", container(palette, entries, 4))));
        writer.edit(new ChunkReader(ChunkResolver.withRenames(ids)).decode(stored));
        writer.setBlock(1, 0, 0, block("short_grass"));
        assertEquals(snbt("[{Name:'minecraft:grass'},{Name:'minecraft:stone'}]"), savedPalette(0));

        writer.setDataVersion(V26_2);
        assertEquals(snbt("[{Name:'minecraft:short_grass'},{Name:'minecraft:stone'}]"), savedPalette(0));
        writer.setDataVersion(V26_3);
        assertEquals(snbt("['minecraft:short_grass','minecraft:stone']"), savedPalette(0));
    }

    @Test
    void palettesOf26Point3AreNamesOrWrappersAndLowerCaseKeys() {
        int log = ids.block("minecraft:oak_log", Map.of("axis", "x"));
        edit(chunk(V26_3, section(0, "block_states", uniform("minecraft:stone"))));
        writer.setBlock(0, 0, 0, gold);
        assertEquals(snbt("['minecraft:stone','minecraft:gold_block']"), savedPalette(0));

        writer.setBlock(1, 0, 0, log);
        assertEquals(
                snbt(
                        "[{'':'minecraft:stone'},{'':'minecraft:gold_block'},{id:'minecraft:oak_log',properties:{axis:'x'}}]"),
                savedPalette(0));
        writer.edit(reloaded()).setBlock(2, 0, 0, log);
        assertEquals(log, reloaded().blockAt(2, 0, 0));
        assertEquals(3, ((ListBinaryTag) savedPalette(0)).size());
    }

    @Test
    void aChunkOf26Point4GetsBothFormsOfBiomesAndItsOwnStatusKey() {
        int[] cubes = filled(64, plains);
        cubes[16 + 4 * 2 + 3] = desert;
        writer.create(3, -7, V26_4, -64, 384).setBiomes(0, cubes);
        CompoundBinaryTag saved = saved();
        assertEquals("minecraft:full", saved.getString("status"));
        assertFalse(saved.contains("Status"));
        assertEquals(names(cubes), namesIn(sectionAt(saved, 0).getCompound("noise_biomes"), 64, 0));
        int[] blocks = IntStream.range(0, 4096)
                .map(cell -> cell / 256 / 4 == 1 && cell / 16 % 16 / 4 == 2 && cell % 16 / 4 == 3 ? desert : plains)
                .toArray();
        assertEquals(names(blocks), namesIn(sectionAt(saved, 0).getCompound("biomes"), 4096, 0));

        blocks[0] = desert; // Not the middle of its cube.
        blocks[256 * 2 + 16 * 2 + 6] = desert;
        writer.edit(reloaded()).setBiomes(0, new int[] {plains, desert}, 1, ChunkNbt.padded(indexes(blocks), 1));
        cubes[1] = desert;
        assertEquals(names(cubes), namesIn(sectionAt(saved(), 0).getCompound("noise_biomes"), 64, 0));
        assertEquals(names(blocks), namesIn(sectionAt(saved(), 0).getCompound("biomes"), 4096, 0));

        assertFalse(writer.edit(reloaded()).setBiomes(0, cubes).hasChanges());
        cubes[63] = desert;
        writer.setBiomes(0, cubes);
        ChunkView view = reloaded();
        assertEquals(desert, view.biomeAt(0, 0, 0));
        assertEquals(desert, view.biomeAt(12, 15, 12));
    }

    private int[] indexes(int[] biomes) {
        return Arrays.stream(biomes).map(id -> id == desert ? 1 : 0).toArray();
    }

    @Test
    void aMissingSectionIsAddedInItsPlaceOnlyIfItGetsBlocks() {
        edit(chunk(V1_21, section(0, "block_states", STONE), section(5, "block_states", STONE)));
        writer.setBlocks(2, filled(4096, air)).setBlock(0, 16, 0, air).setBiomes(0, filled(64, plains));
        assertFalse(writer.hasChanges());

        writer.setBlock(0, 48, 0, gold);
        assertEquals(
                List.of(0, 3, 5),
                saved().getList("sections").stream()
                        .map(section -> ((CompoundBinaryTag) section).getInt("Y"))
                        .toList());
        assertEquals(snbt("[{Name:'minecraft:air'},{Name:'minecraft:gold_block'}]"), savedPalette(3));
    }

    @Test
    void anEditMendsWhatTheGameWouldRefuseInOtherSections() {
        int[] entries = ChunkNbt.cells(4096, 3);
        Compound narrow = tags("palette", ChunkNbt.blocks(3), "data", ChunkNbt.padded(entries, 2));
        edit(chunk(
                V1_21,
                section(
                        0,
                        "block_states",
                        narrow,
                        "biomes",
                        tags(),
                        "SkyLight",
                        new byte[9],
                        "BlockLight",
                        new byte[0]),
                section(1, "block_states", STONE)));
        assertFalse(writer.hasChanges());

        writer.setTag("note").writeInt(1);
        CompoundBinaryTag section = sectionAt(saved(), 0);
        assertEquals(Set.of("Y", "block_states"), section.keySet());
        assertArrayEquals(
                ChunkNbt.padded(entries, 4), section.getCompound("block_states").getLongArray("data"));
    }

    @Test
    void cellsThatTheGameWouldRefuseOrIgnoreAreNotTaken() {
        edit(stoneChunk(V1_21));
        int[] two = {stone, gold};
        List<Runnable> wrong = List.of(
                () -> writer.setBlock(0, 320, 0, gold),
                () -> writer.setBlock(0, -65, 0, gold),
                () -> writer.setBlock(16, 0, 0, gold),
                () -> writer.setBlock(48, 0, -113, gold),
                () -> writer.setBlocks(0, new int[4095]),
                () -> writer.setBlocks(0, new int[0], 0, new long[0]),
                () -> writer.setBlocks(0, two, 32, new long[2048]),
                () -> writer.setBlocks(0, two, 5, ChunkNbt.spanning(new int[4096], 5)),
                () -> writer.setBlocks(0, two, 4, ChunkNbt.padded(ChunkNbt.cells(4096, 3), 4)),
                () -> writer.setBiomes(0, filled(4096, desert)),
                () -> writer.setBlock(0, 99, 0, desert),
                () -> writer.setBlock(0, 99, 0, ids.numericBlock(35, 14)),
                () -> writer.setBlock(0, 99, 0, ids.block("Gold Block", Map.of())),
                () -> writer.setDataVersion(V26_4),
                () -> writer.setDataVersion(2730));
        for (int i = 0; i < wrong.size(); i++) {
            assertThrows(IllegalArgumentException.class, wrong.get(i)::run, "case " + i);
        }
        assertFalse(writer.hasChanges());
    }

    @Test
    void withoutTheWorldsHeightOnlyTheStoredSectionsCanChange() {
        writer.edit(new ChunkReader(ids, EnumSet.of(ChunkPart.BLOCKS)).decode(ChunkNbt.bytes(stoneChunk(V1_21))));
        assertTrue(writer.setBlock(0, 0, 0, gold).hasChanges());
        Exception error = assertThrows(IllegalArgumentException.class, () -> writer.setBlock(0, 16, 0, gold));
        assertTrue(error.getMessage().contains("setWorldHeight"), error.getMessage());
        assertThrows(IllegalStateException.class, () -> writer.setHeightmap(Heightmap.Type.OCEAN_FLOOR, new int[256]));
        assertThrows(IllegalStateException.class, () -> writer.setBiomes(0, filled(64, desert)));
    }
}
