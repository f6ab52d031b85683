package dev.tagwalk.chunk;

import static dev.tagwalk.chunk.ChunkNbt.blocks;
import static dev.tagwalk.chunk.ChunkNbt.bytes;
import static dev.tagwalk.chunk.ChunkNbt.cells;
import static dev.tagwalk.chunk.ChunkNbt.container;
import static dev.tagwalk.chunk.ChunkNbt.level;
import static dev.tagwalk.chunk.ChunkNbt.lowBytes;
import static dev.tagwalk.chunk.ChunkNbt.modern;
import static dev.tagwalk.chunk.ChunkNbt.names;
import static dev.tagwalk.chunk.ChunkNbt.nibbles;
import static dev.tagwalk.chunk.ChunkNbt.old;
import static dev.tagwalk.chunk.ChunkNbt.padded;
import static dev.tagwalk.chunk.ChunkNbt.section;
import static dev.tagwalk.chunk.ChunkNbt.spanning;
import static dev.tagwalk.chunk.ChunkNbt.tags;
import static dev.tagwalk.chunk.ChunkNbt.uniform;
import static dev.tagwalk.stream.NbtException.Kind.TRUNCATED;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.chunk.ChunkNbt.Compound;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.testkit.Allocation;
import dev.tagwalk.testkit.WithoutAssertions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Properties that hold for a whole chunk of each version. */
class EveryVersionTest extends ChunkFixture {
    private static final List<Compound> CHUNKS = build();

    private final int[] scratch = new int[1 << 16];
    private final long[] longs = new long[1 << 13];
    private final byte[] light = new byte[Light.BYTES];

    private static List<Compound> build() {
        int[] cells = cells(4096, 21);
        int[] heights = cells(256, 257);
        List<Compound> palette = new ArrayList<>(blocks(20));
        palette.add(tags("Name", "log", "Properties", tags("axis", "x", "stripped", "true")));
        List<Compound> chests = List.of(tags("id", "chest", "Items", List.of(tags("count", 1))));
        Compound lit = section(-1, "SkyLight", nibbles(cells), "starlight.skylight_state", 2);
        Compound biomes = container(names(3), cells(64, 3), 0);
        Compound mixed = container(List.of(tags("", "a"), tags("id", "b", "properties", tags())), cells(4096, 2), 4);
        return List.of(
                old(
                        0,
                        level(section(0, "Blocks", lowBytes(cells), "Data", nibbles(cells), "Add", nibbles(cells)))
                                .plus("Biomes", lowBytes(heights), "HeightMap", heights, "TileEntities", chests)),
                old(
                        1631,
                        level(lit, section(1, "Palette", palette, "BlockStates", spanning(cells, 6)))
                                .plus("Biomes", heights, "Status", "postprocessed")
                                .plus("Heightmaps", tags("OCEAN_FLOOR", spanning(heights, 9)))),
                old(
                        2730,
                        level(section(1, "Palette", palette, "BlockStates", padded(cells, 5)), lit)
                                .plus("Biomes", cells(1024, 9), "Status", "full", "mod:data", tags())),
                modern(4671, lit, section(3, "block_states", container(palette, cells, 4), "biomes", biomes))
                        .plus("Heightmaps", tags("OCEAN_FLOOR", padded(heights, 9)), "block_entities", chests),
                modern(
                        5023,
                        section(0, "block_states", mixed),
                        section(1, "block_states", mixed),
                        section(2, "block_states", uniform("a"))),
                modern(5123, section(0, "noise_biomes", biomes, "biomes", container(names(2), cells(4096, 2), 0)))
                        .plus("status", "minecraft:full"));
    }

    /** Reads all that a view offers, and hashes it. */
    private long digest(ChunkView view) {
        long hash = view.x() + 31L * view.z() + 961L * view.dataVersion() + (view.isTerrainComplete() ? 1 : 0);
        for (int i = 0; i < view.sectionCount(); i++) {
            Section section = view.section(i);
            hash = 31 * hash + section.y() + digest(section.blocks());
            hash = 31 * hash + digest(section.biomes()) + 7 * digest(section.noiseBiomes());
            if (section.skyLight() != null) {
                section.skyLight().copyTo(light);
                hash = 31 * hash + Arrays.hashCode(light);
            }
            hash += section.tags().hasNext() ? 1 : 0;
        }
        Heightmap map = view.heightmap(Heightmap.Type.OCEAN_FLOOR);
        hash = 31 * hash + (map == null ? 0 : map.get(15, 15)) + digest(view.numericBiomes());
        hash = 31 * hash + view.blockAt(1, 17, 3) + view.blockAt(0, 900, 0) + view.biomeAt(5, 5, 5, 0);
        hash += view.warnings().size() + view.minY().orElse(1) + (view.isTerrainComplete() ? 1 : 0);
        return 31 * hash + view.blockEntities().beginList() + (view.tags().hasNext() ? 1 : 0);
    }

    private long digest(Cells cells) {
        if (cells == null) {
            return 0;
        }
        cells.copyLongs(longs);
        cells.countEntries(scratch);
        cells.unpack(scratch);
        long hash = cells.bits();
        for (int i = 0; i < cells.size(); i++) {
            hash = 31 * hash + scratch[i];
        }
        return hash;
    }

    @Test
    @WithoutAssertions
    void nothingIsAllocatedOnceWarm() {
        byte[][] chunks = CHUNKS.stream().map(ChunkNbt::bytes).toArray(byte[][]::new);
        Allocation.assertNone(() -> {
            for (byte[] chunk : chunks) {
                assertTrue(digest(reader.decode(chunk)) != 0);
            }
        });
    }

    @Test
    void neitherKeyOrderNorEarlierChunksMatter() {
        Random random = new Random(5);
        List<Long> expected = CHUNKS.stream()
                .map(chunk -> digest(new ChunkReader(ids).decode(bytes(chunk))))
                .toList();
        for (int round = 0; round < 300; round++) {
            int index = random.nextInt(CHUNKS.size());
            assertEquals(expected.get(index), digest(reader.decode(bytes(CHUNKS.get(index), random))));
        }
    }

    @Test
    void everyTruncationIsATypedError() {
        for (Compound chunk : CHUNKS) {
            byte[] bytes = bytes(chunk);
            reader.decode(bytes);
            for (int length = 0; length < bytes.length; length += bytes.length - length < 900 ? 1 : 37) {
                int cut = length;
                NbtException error = assertThrows(NbtException.class, () -> reader.decode(bytes, 0, cut));
                assertEquals(TRUNCATED, error.kind());
            }
        }
    }

    /** A warm reader, with its caches and leftovers, must say of damaged bytes just what a new one says. */
    @Test
    void damageGivesATypedErrorOrAViewThatIsSafeToRead() {
        Random random = new Random(6);
        int refused = 0;
        for (Compound chunk : CHUNKS) {
            byte[] original = bytes(chunk);
            long intact = digest(reader.decode(original));
            int[] letters = IntStream.range(4, original.length - 4)
                    .filter(i -> IntStream.range(i, i + 3).allMatch(j -> Character.isLetter(original[j])))
                    .toArray();
            for (int round = 0; round < 1500; round++) {
                byte[] bytes = original.clone();
                for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
                    int nearAName = letters[random.nextInt(letters.length)] + random.nextInt(-4, 12);
                    int at = round % 4 == 0 ? random.nextInt(bytes.length) : Math.min(nearAName, bytes.length - 1);
                    bytes[at] = (byte) (random.nextBoolean() ? random.nextInt(13) : bytes[at] ^ 1 << random.nextInt(8));
                }
                Object outcome = outcome(reader, bytes);
                assertEquals(outcome(new ChunkReader(ids), bytes), outcome);
                refused += outcome instanceof String ? 1 : 0;
            }
            assertEquals(intact, digest(reader.decode(original)));
        }
        assertTrue(refused > 1000 && refused < 8500, "refused: " + refused);
    }

    private Object outcome(ChunkReader reader, byte[] bytes) {
        ChunkView view;
        try {
            view = reader.decode(bytes);
        } catch (NbtException e) {
            return e.getMessage();
        }
        return List.of(digest(view), view.warnings());
    }
}
