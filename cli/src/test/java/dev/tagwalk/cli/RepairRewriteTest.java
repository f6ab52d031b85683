package dev.tagwalk.cli;

import static dev.tagwalk.cli.Fixtures.tag;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UTFDataFormatException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import net.kyori.adventure.nbt.BinaryTagIO;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.kyori.adventure.nbt.ListBinaryTag;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What Tagwalk can read and the game loses: {@code check} reports it, and {@code repair} keeps all that it can. */
class RepairRewriteTest {
    private static final String BOW = "\uD83C\uDFF9";
    private static final String PLAYER = "0f3c8a52-1111-2222-3333-444455556666.dat";

    @TempDir
    Path scratch;

    private Path world;
    private Path region;

    @BeforeEach
    void makeWorld() throws IOException {
        world = scratch.resolve("world");
        region = world.resolve("region");
        StoredWorld.put(region, 9, 0, StoredWorld.terrain(9, 0, 0));
    }

    /** Returns a document's bytes, with other bytes of the same length in place of each run of {@code #}. */
    private static byte[] withText(String snbt, byte[] text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        BinaryTagIO.writer().write(tag(snbt), bytes);
        return bytes.toString(ISO_8859_1)
                .replace("#".repeat(text.length), new String(text, ISO_8859_1))
                .getBytes(ISO_8859_1);
    }

    private void assertChecked(String... problems) throws IOException {
        Run check = Damage.run("check", world, "--json");
        assertEquals(List.of(problems), Damage.problems(check));
        assertEquals(problems.length == 0 ? 0 : 1, check.status);
    }

    @Test
    void fourByteTextIsRewrittenInNamesListsAndEveryKindOfChunk() throws IOException {
        String texts = "'k####':['a####b####','####'],";
        List<String> chunks = List.of(StoredWorld.terrain(0, 0, 0), StoredWorld.entities(0, 0), "{Sections:{}}");
        List<String> kinds = List.of("region", "entities", "poi");
        for (int i = 0; i < 3; i++) {
            String snbt = "{" + texts + chunks.get(i).substring(1);
            Path folder = world.resolve(kinds.get(i));
            StoredWorld.put(folder, 0, 0, 2, Damage.zlib(withText(snbt, BOW.getBytes(UTF_8))));
            assertThrows(UTFDataFormatException.class, () -> Damage.read(folder, 0));
        }
        assertChecked("region 0 refused", "entities 0 refused", "poi 0 refused");
        assertEquals(
                List.of("region 0 refused rewritten", "entities 0 refused rewritten", "poi 0 refused rewritten"),
                Damage.repair(world, "--remove"));
        for (int i = 0; i < 3; i++) {
            assertEquals(
                    tag("{" + texts.replace("####", BOW) + chunks.get(i).substring(1)),
                    Damage.read(world.resolve(kinds.get(i)), 0));
        }
    }

    @Test
    void bytesThatAreNoTextAreReplacedAndTheUserIsTold() throws IOException {
        String snbt = "{DataVersion:3953,xPos:0,zPos:0,sections:[],sign:'###!'}";
        StoredWorld.put(region, 0, 0, 2, Damage.zlib(withText(snbt, "o\u00E9r".getBytes(ISO_8859_1))));
        assertTrue(Damage.run("repair", world).out.contains("U+FFFD"));
        assertEquals(List.of("region 0 refused rewritten"), Damage.repair(world));
        assertEquals("o\uFFFDr!", Damage.read(region, 0).getString("sign"));
    }

    @Test
    void textThatTheGameReadsIsNoProblemAndTextThatCannotFitIsLeft() throws IOException {
        String snbt = "{DataVersion:3953,xPos:0,zPos:0,sections:[],sign:'%s'}";
        byte[] nulAndOverlong = {0, (byte) 0xC1, (byte) 0x81};
        StoredWorld.put(region, 0, 0, 2, Damage.zlib(withText(snbt.formatted("###"), nulAndOverlong)));
        assertEquals("\0A", Damage.read(region, 0).getString("sign"));
        assertChecked();

        StoredWorld.put(
                region, 0, 0, 2, Damage.zlib(withText(snbt.formatted("#".repeat(60_000)), BOW.getBytes(UTF_8))));
        assertEquals(List.of("region 0 refused left"), Damage.repair(world, "--remove"));
    }

    @Test
    void aRelinkedChunkIsRewrittenInTheSameRun() throws IOException {
        String snbt = "{DataVersion:3953,xPos:0,zPos:0,sections:[],sign:'####'}";
        StoredWorld.put(region, 0, 0, 2, Damage.zlib(withText(snbt, BOW.getBytes(UTF_8))));
        Damage.point(region, 0, 77, 1);
        assertEquals(List.of("region 0 damaged relinked", "region 0 refused rewritten"), Damage.repair(world));
        assertEquals(BOW, Damage.read(region, 0).getString("sign"));
    }

    @Test
    void misplacedPoiRecordsGoAndTheirSectionsAreMarkedForTheGameToRedo() throws IOException {
        String chunk = "{DataVersion:3953,Sections:{'4':{Valid:%s,Records:[%s{type:home,pos:[I;17,64,0]}]},"
                + "'-1':{Valid:%1$s,Records:[%s]},'5':{Valid:1b,Records:[{type:bell,pos:[I;31,95,15]}]}}}";
        Path poi = world.resolve("poi");
        StoredWorld.put(
                poi, 1, 0, chunk.formatted("1b", "{type:home,pos:[I;900,64,0]},", "{type:home,pos:[I;16,0,0]}"));
        StoredWorld.put(poi, 2, 0, "{Sections:{'0':{Valid:1b,Records:[{type:home,pos:[I;32,16,0]}]}}}");
        assertChecked("poi 1 misplaced", "poi 2 misplaced");
        assertEquals(
                List.of("poi 1 misplaced rewritten", "poi 2 misplaced rewritten"), Damage.repair(world, "--remove"));
        assertEquals(tag(chunk.formatted("0b", "", "")), Damage.read(poi, 1));
    }

    @Test
    void aLengthThatOverrunsItsSectorsIsPutRight() throws IOException {
        byte[] payload = {};
        Random random = new Random(1);
        for (int size = 3900; payload.length != 4096 - 5 - 2; size = 3900 + random.nextInt(150)) {
            byte[] noise = new byte[size];
            random.nextBytes(noise);
            payload = Fixtures.zlib(tag(StoredWorld.terrain(0, 0, 0)).putByteArray("noise", noise));
        }
        StoredWorld.put(region, 0, 0, 2, payload);
        StoredWorld.put(region, 1, 0, StoredWorld.terrain(1, 0, 0));
        CompoundBinaryTag expected = Damage.read(region, 0);
        for (int x : new int[] {0, 1}) {
            Damage.edit(
                    region, bytes -> bytes.putInt(Damage.start(bytes, x), bytes.getInt(Damage.start(bytes, x)) + 4));
        }
        assertChecked("region 0 refused");
        assertEquals(List.of("region 0 refused rewritten"), Damage.repair(world));
        assertEquals(expected, Damage.read(region, 0));
    }

    private static CompoundBinaryTag chunkOf(String root, CompoundBinaryTag... sections) throws IOException {
        return tag(root).put("sections", ListBinaryTag.from(Arrays.asList(sections)));
    }

    private static CompoundBinaryTag packed(int longs, long first, String biomes) throws IOException {
        long[] data = new long[longs];
        data[0] = first;
        CompoundBinaryTag states =
                tag("{palette:[{Name:stone},{Name:dirt},{Name:sand}]}").putLongArray("data", data);
        return tag("{Y:0b,biomes:" + biomes + "}").put("block_states", states);
    }

    @Test
    void longsThatTheGameCannotUnpackAreRewritten() throws IOException {
        String root = "{DataVersion:3953,xPos:0,zPos:0}";
        CompoundBinaryTag narrow = packed(128, 0b10_01, "{palette:[desert,ocean],data:[L;1L,2L,3L]}");
        StoredWorld.put(region, 0, 0, 2, Fixtures.zlib(chunkOf(root, narrow)));
        assertChecked("region 0 refused");
        assertEquals(List.of("region 0 refused rewritten"), Damage.repair(world, "--remove"));
        assertEquals(chunkOf(root, packed(256, 0x21, "{palette:[desert]}")), Damage.read(region, 0));
    }

    /** Returns a chunk of 1.16 with two sections, each of one block. Section 1 may lack a key. */
    private static CompoundBinaryTag flat(String lower, String upper, String without) throws IOException {
        String section = "{Y:%db,Palette:[{Name:'minecraft:%s'}]}";
        ListBinaryTag sections = ListBinaryTag.builder()
                .add(tag(section.formatted(0, lower)).putLongArray("BlockStates", new long[256]))
                .add(tag(section.formatted(1, upper))
                        .putLongArray("BlockStates", new long[256])
                        .remove(without))
                .build();
        return tag("{DataVersion:2586}")
                .put("Level", tag("{xPos:0,zPos:0,Status:full}").put("Sections", sections));
    }

    @ParameterizedTest
    @ValueSource(strings = {"BlockStates", "Palette"})
    void onlyTheLostSectionComesFromTheBackup(String without) throws IOException {
        Path backup = scratch.resolve("backup");
        StoredWorld.put(backup.resolve("region"), 0, 0, 2, Fixtures.zlib(flat("dirt", "stone", "")));
        StoredWorld.put(region, 0, 0, 2, Fixtures.zlib(flat("gold_block", "sand", without)));
        assertChecked("region 0 lost-blocks");
        assertEquals(List.of("region 0 lost-blocks left"), Damage.repair(world, "--remove"));
        assertEquals(List.of("region 0 lost-blocks rewritten"), Damage.repair(world, "--from", backup));
        assertEquals(flat("gold_block", "stone", ""), Damage.read(region, 0));
    }

    @Test
    void scanFindAndMapSayThatBlocksAreLostAndUseTheRest() throws IOException {
        StoredWorld.put(region, 0, 0, 2, Fixtures.zlib(flat("gold_block", "sand", "BlockStates")));
        Run scan = Run.of("scan", world, "--json").says(1, "chunk 0, 0: lost-blocks");
        assertEquals(1, scan.json().get("lostBlocks").getAsInt());
        assertEquals(
                "{\"minecraft:gold_block\":4096}", scan.json().get("blocks").toString());
        assertTrue(Run.of("scan", world).out.contains("1 with lost blocks"));
        assertTrue(Run.of("find", world, "--block", "gold_block")
                .says(1, "lost-blocks")
                .out
                .contains("gold_block"));

        Path picture = scratch.resolve("map.png");
        Run.of("map", world, picture).says(1, "lost-blocks");
        byte[] drawn = Files.readAllBytes(picture);
        StoredWorld.put(region, 0, 0, 2, Fixtures.zlib(flat("gold_block", "air", "")));
        Files.delete(picture);
        Run.of("map", world, picture).ok();
        assertArrayEquals(Files.readAllBytes(picture), drawn);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sections:[{Y:0b,STONE},{Y:0b,STONE}]",
                "sections:[{Y:0b,STONE},{Y:1b,Palette:[{Name:sand}],BlockStates:[L;0L]}]",
                "sections:[],Sections:[{Y:0b,STONE}]",
                "sections:[],Level:{Sections:[{Y:0b,STONE}]}"
            })
    void everyWayToLoseASectionIsAProblem(String sections) throws IOException {
        String stone = "block_states:{palette:[{Name:stone}]}";
        StoredWorld.put(region, 0, 0, "{DataVersion:3953,xPos:0,zPos:0," + sections.replace("STONE", stone) + "}");
        assertChecked("region 0 lost-blocks");
    }

    @ParameterizedTest
    @ValueSource(strings = {"cut", "empty", "gone", "no Data"})
    void aLostLevelDatComesFromThePreviousSave(String fault) throws IOException {
        Path level = world.resolve("level.dat");
        byte[] previous = Files.readAllBytes(StoredWorld.data(world.resolve("level.dat_old"), "{Data:{Time:5L}}"));
        switch (fault) {
            case "cut" -> Files.write(level, Arrays.copyOf(previous, previous.length - 9));
            case "empty" -> Files.write(level, new byte[0]);
            case "no Data" -> StoredWorld.data(level, "{}");
            default -> {}
        }
        assertTrue(Damage.run("check", world).out.contains("level.dat_old, is sound"));
        assertEquals(
                List.of("level.dat " + (fault.equals("gone") ? "unreadable" : "damaged") + " replaced"),
                Damage.repair(world));
        assertArrayEquals(previous, Files.readAllBytes(level));
        assertArrayEquals(previous, Files.readAllBytes(world.resolve("level.dat_old")));
    }

    @Test
    void aFileWithNoSoundPreviousSaveComesFromTheBackupOrIsLeft() throws IOException {
        Path player = StoredWorld.data(world.resolve("playerdata/" + PLAYER), "{XpLevel:3}");
        StoredWorld.data(world.resolve("level.dat"), "{LevelName:'no Data, as some servers write it'}");
        Path backup = StoredWorld.copy(world, scratch.resolve("backup"));
        Files.write(player, Fixtures.GARBAGE);
        Files.write(player.resolveSibling(PLAYER + "_old"), new byte[9]);
        assertEquals(List.of(PLAYER + " damaged left"), Damage.repair(world, "--remove"));
        assertEquals(List.of(PLAYER + " damaged replaced"), Damage.repair(world, "--from", backup));
        assertEquals(-1, Files.mismatch(player, backup.resolve("playerdata/" + PLAYER)));
    }

    @Test
    void aFileThatTheGameRefusesIsRewrittenAndNotRolledBack() throws IOException {
        Path player = StoredWorld.data(world.resolve("playerdata/" + PLAYER), "{}");
        Files.copy(player, player.resolveSibling(PLAYER + "_old"));
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(player))) {
            out.write(withText("{name:'####'}", BOW.getBytes(UTF_8)));
        }
        Path level = world.resolve("level.dat");
        BinaryTagIO.writer().write(tag("{Data:{Time:5L}}"), level, BinaryTagIO.Compression.NONE);
        assertChecked("level.dat refused", PLAYER + " refused");
        assertEquals(List.of("level.dat refused rewritten", PLAYER + " refused rewritten"), Damage.repair(world));
        assertEquals(
                BOW,
                BinaryTagIO.reader().read(player, BinaryTagIO.Compression.GZIP).getString("name"));
        assertEquals(tag("{Data:{Time:5L}}"), BinaryTagIO.reader().read(level, BinaryTagIO.Compression.GZIP));
    }
}
