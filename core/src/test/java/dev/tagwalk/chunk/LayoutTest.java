package dev.tagwalk.chunk;

import static dev.tagwalk.chunk.ChunkNbt.blocks;
import static dev.tagwalk.chunk.ChunkNbt.bytes;
import static dev.tagwalk.chunk.ChunkNbt.cells;
import static dev.tagwalk.chunk.ChunkNbt.container;
import static dev.tagwalk.chunk.ChunkNbt.level;
import static dev.tagwalk.chunk.ChunkNbt.lowBytes;
import static dev.tagwalk.chunk.ChunkNbt.modern;
import static dev.tagwalk.chunk.ChunkNbt.nibbles;
import static dev.tagwalk.chunk.ChunkNbt.old;
import static dev.tagwalk.chunk.ChunkNbt.section;
import static dev.tagwalk.chunk.ChunkNbt.tags;
import static dev.tagwalk.chunk.ChunkNbt.uniform;
import static dev.tagwalk.stream.NbtException.Kind.LIMIT;
import static dev.tagwalk.stream.NbtException.Kind.MALFORMED;
import static dev.tagwalk.stream.NbtException.Kind.MISMATCH;
import static dev.tagwalk.stream.NbtException.Kind.UNSUPPORTED;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.tagwalk.chunk.ChunkNbt.Compound;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.Names;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtWriter;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LayoutTest extends ChunkFixture {
    private static Compound filled(Object y, String block) {
        return tags("Y", y, "block_states", uniform(block));
    }

    private static List<String> keys(NbtCursor cursor) {
        List<String> keys = new ArrayList<>();
        while (cursor.hasNext()) {
            keys.add(cursor.name().toString());
            cursor.skip();
        }
        return keys;
    }

    private static List<String> blockEntityIds(ChunkView view) {
        List<String> found = new ArrayList<>();
        NbtCursor cursor = view.blockEntities();
        for (int left = cursor.beginList(); left > 0; left--) {
            cursor.beginCompound();
            found.add(cursor.nextString().toString());
            cursor.endCompound();
        }
        return found;
    }

    @Test
    void sectionsGoByYOfAnyNumericType() {
        ChunkView view = decode(modern(
                3953,
                filled(127, "int"),
                filled((byte) -128, "byte"),
                tags(),
                filled(5L, "long"),
                filled((short) -1, "short"),
                filled(2f, "float"),
                filled(1d, "double")));
        assertEquals(
                List.of(-128, -1, 1, 2, 5, 127),
                IntStream.range(0, view.sectionCount())
                        .mapToObj(i -> view.section(i).y())
                        .toList());
        assertEquals(
                List.of("byte", "short", "minecraft:air", "double", "float", "long", "int", "minecraft:air"),
                IntStream.of(-2048, -1, 0, 16, 47, 80, 2047, 2048)
                        .mapToObj(y -> block(view, y))
                        .toList());
        assertNull(view.sectionAt(Integer.MAX_VALUE));
        assertNull(view.sectionAt(Integer.MIN_VALUE));
        assertThrows(IndexOutOfBoundsException.class, () -> view.section(6));
    }

    @Test
    void sectionsThatRepeatTheLastKeepTheirOwnY() {
        int[] cells = cells(4096, 20);
        Compound content = tags("block_states", container(blocks(20), cells, 4), "SkyLight", nibbles(cells));
        Compound first = content.plus("Y", (byte) -1, "biomes", uniform("a"));
        ChunkView view = decode(modern(
                3953,
                first,
                content.plus("Y", (byte) 7, "biomes", uniform("a")),
                content.plus("Y", (byte) -9, "biomes", uniform("a")),
                content.plus("Y", (byte) 1, "biomes", uniform("a"), "biomes", uniform("b")),
                content.plus("Y", 2),
                content.plus("Y", 3)));
        for (int y : new int[] {-1, 7, -9, 1, 2, 3}) {
            assertBlocks(view, y, cells);
            assertEquals(cells[1] % 16, view.sectionAt(y).skyLight().get(1, 0, 0));
        }
        assertEquals("biome a", ids.text(view.biomeAt(0, -9 * 16, 0)));
        assertEquals("biome b", ids.text(view.biomeAt(0, 16, 0)));
        NbtCursor tags = view.sectionAt(-9).tags();
        tags.skip();
        tags.skip();
        assertEquals(-9, tags.nextInt());
        assertEquals(List.of("biomes"), keys(tags));
        assertBlocks(assertWarned(modern(3953, first, first), "sections[0]", "two with Y -1", true), -1, cells);

        view = decode(old(0, level(section(0, "Blocks", lowBytes(cells)), section(1, "Blocks", lowBytes(cells)))));
        assertBlocks(view, 1, cells, number -> number + ":0");
    }

    @Test
    void position() {
        assertRefused(tags("sections", List.of(), "xPos", 1), MALFORMED, "zPos", "position");
        assertRefused(modern(3953).plus("xPos", 1L << 40), MISMATCH, "xPos", "long");
        ChunkView view = decode(tags("xPos", (byte) 1, "zPos", -2L));
        assertEquals(List.of(1, -2, 0), List.of(view.x(), view.z(), view.sectionCount()));
    }

    @ParameterizedTest
    @CsvSource({
        "Status,minecraft:full,true",
        "status,full,true",
        "Status,postprocessed,true",
        "Status,fullchunk,true",
        "Status,empty,false",
        "status,minecraft:terrain,false",
        "Status,mod:stage,false"
    })
    void noChunkIsDroppedForItsStatus(String key, String status, boolean finished) {
        ChunkView view = decode(modern(3953, filled(0, "a")).plus(key, status));
        assertEquals(status, view.status());
        assertEquals(finished, view.isTerrainComplete());
        assertEquals("a", block(view, 0));
        assertNull(decode(modern(3953)).status());
    }

    @ParameterizedTest
    @CsvSource({
        "empty,heightmaps,true",
        "minecraft:empty,minecraft:spawn,true",
        "noise,minecraft:heightmaps,true",
        "full,carvers,true",
        "empty,features,false",
        "empty,minecraft:carvers,false"
    })
    void terrainThatAwaitsTheRetrogenMayBeComplete(String status, String target, boolean complete) {
        Compound chunk = modern(2865).plus("Status", status);
        Compound retrogen = tags("missing_bedrock", new long[4], "target_status", target);
        ChunkView view = assertClean(chunk.plus("below_zero_retrogen", retrogen));
        assertEquals(complete, view.isTerrainComplete());
        assertEquals(status.equals("full"), view.hasFinishedStatus());
        for (Compound other :
                List.of(chunk, chunk.plus("below_zero_retrogen", target), chunk.plus("below_zero_retrogen", tags()))) {
            assertEquals(status.equals("full"), decode(other).isTerrainComplete());
        }
    }

    @Test
    void ofTwoStatusesTheVersionsOwnCounts() {
        assertEquals(
                "a", decode(modern(4903).plus("Status", "a", "status", "b")).status());
        assertEquals(
                "b", decode(modern(5123).plus("Status", "a", "status", "b")).status());
        for (int i = 0; i < 600; i++) {
            assertEquals(
                    "s" + i % 300,
                    decode(modern(3953).plus("Status", "s" + i % 300)).status());
        }
    }

    @Test
    void theLastOfDuplicateKeysWins() {
        Compound twice = filled(0, "lost").plus("Y", 4, "block_states", uniform("kept"));
        ChunkView view = decode(modern(1, filled(1, "lost")).plus("sections", List.of(twice), "DataVersion", 3953));
        assertEquals(List.of("kept", 1, 3953), List.of(block(view, 64), view.sectionCount(), view.dataVersion()));
        view = decode(old(2834, level(filled(1, "lost"))).plus("Level", level(twice)));
        assertEquals(List.of("kept", 1), List.of(block(view, 64), view.sectionCount()));
    }

    @Test
    void theChunkIsWhereItsSectionsAre() {
        ChunkView view = decode(modern(3953, filled(0, "root")).plus("Level", tags("xPos", 99)));
        assertEquals(List.of("root", 3, false), List.of(block(view, 0), view.x(), view.isInLevel()));
        view = decode(old(2834, level(filled(0, "level"))).plus("xPos", 99, "Status", "stray"));
        assertEquals(List.of("level", 3, true), List.of(block(view, 0), view.x(), view.isInLevel()));
        assertNull(view.status());
        assertEquals("a", block(decode(level(filled(0, "a"))), 0));
    }

    @Test
    void whatIsNotTerrainIsNamed() {
        Compound entities = tags("DataVersion", 2865, "Position", new int[] {0, 0}, "Entities", List.of());
        assertRefused(entities, MISMATCH, "", "a chunk of entities");
        assertRefused(tags("DataVersion", 2865, "Sections", tags()), MISMATCH, "Sections", "points of interest");
        assertRefused(tags("Data", tags()), MISMATCH, "", "expected a terrain chunk");
        assertRefused(old(0, tags("Blocks", new byte[32768], "xPos", 0)), UNSUPPORTED, "Level.Blocks", ".mcr");
    }

    @Test
    void blockEntities() {
        List<Compound> two = List.of(tags("id", "chest"), tags("id", "sign"));
        assertEquals(
                List.of("chest", "sign"), blockEntityIds(decode(modern(3953).plus("block_entities", two))));
        assertEquals(List.of("chest", "sign"), blockEntityIds(decode(old(0, level().plus("TileEntities", two)))));
        assertEquals(List.of(), blockEntityIds(decode(modern(3953))));
        assertEquals(
                List.of(), blockEntityIds(decode(modern(3953).plus("block_entities", List.of(), "TileEntities", two))));
    }

    @Test
    void blockEntitiesThatAreNoListOfCompoundsAreNone() {
        for (Object value : List.of(List.of(1), tags("id", "chest"), "chest", new int[1])) {
            Compound chunk = modern(3953).plus("block_entities", value);
            assertEquals(List.of(), blockEntityIds(assertWarned(chunk, "block_entities", "no block entities", true)));
        }
        assertWarned(old(0, level().plus("TileEntities", tags())), "Level.TileEntities", "a compound", false);
        List<Compound> chest = List.of(tags("id", "chest"));
        Compound stale = old(2586, level().plus("block_entities", 1, "TileEntities", chest, "block_entities", 2));
        assertEquals(List.of("chest"), blockEntityIds(assertWarned(stale, "Level.block_entities", "ignored", false)));
    }

    @Test
    void everyTagCanBeReached() {
        Compound chunk =
                old(1343, level(section(0, "mod:a", 1)).plus("mod:b", 2)).plus("ForgeCaps", tags("c", 3));
        ChunkView view = decode(chunk);
        assertEquals(List.of("xPos", "zPos", "Sections", "mod:b"), keys(view.tags()));
        assertEquals(List.of("mod:a", "Y"), keys(view.section(0).tags()));
        assertEquals(0, view.section(0).tags().select(Names.of("mod:a")));
        NbtWriter copy = new NbtWriter();
        view.document().accept(copy);
        assertArrayEquals(bytes(chunk), copy.toByteArray());
        assertEquals(
                List.of("xPos", "zPos", "sections", "DataVersion"),
                keys(decode(modern(3953)).tags()));
    }

    @Test
    void aPartThatWasLeftOutIsNeitherResolvedNorPassedOffAsAbsent() {
        byte[] bytes = bytes(modern(3953, filled(0, "a").plus("biomes", uniform("b"))));
        ChunkView view = new ChunkReader(ids, Set.of()).decode(bytes);
        assertEquals(List.of(), ids.asked);
        Section section = view.sectionAt(0);
        assertThrows(IllegalStateException.class, section::blocks);
        assertThrows(IllegalStateException.class, section::biomes);
        assertThrows(IllegalStateException.class, section::noiseBiomes);
        assertThrows(IllegalStateException.class, section::skyLight);
        assertThrows(IllegalStateException.class, section::blockLight);
        assertThrows(IllegalStateException.class, view::blockEntities);
        assertThrows(IllegalStateException.class, view::numericBiomes);
        assertThrows(IllegalStateException.class, () -> view.blockAt(0, 0, 0));
        assertThrows(IllegalStateException.class, () -> view.biomeAt(0, 0, 0));
        assertThrows(IllegalStateException.class, () -> view.heightmap(Heightmap.Type.LEGACY));
    }

    @Test
    void limitsApply() {
        byte[] bytes = bytes(modern(3953, filled(0, "a")));
        ChunkReader shallow = new ChunkReader(ids, EnumSet.allOf(ChunkPart.class), Limits.DEFAULT.withMaxDepth(3));
        assertEquals(
                LIMIT,
                assertThrows(NbtException.class, () -> shallow.decode(bytes)).kind());
    }

    @Test
    void aChunkThatTheUpgradeTo264SetBackIsComplete() {
        Compound chunk = modern(5116).plus("status", "minecraft:noise_biomes");
        assertEquals(false, decode(chunk).isTerrainComplete());
        assertEquals(
                true,
                decode(chunk.plus("retrogen", tags("target_status", "minecraft:full")))
                        .isTerrainComplete());
        assertEquals(
                false,
                decode(chunk.plus("retrogen", tags("target_status", "minecraft:terrain")))
                        .isTerrainComplete());
    }
}
