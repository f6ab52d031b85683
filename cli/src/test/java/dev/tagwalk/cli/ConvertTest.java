package dev.tagwalk.cli;

import static dev.tagwalk.cli.Fixtures.PLAYER;
import static dev.tagwalk.cli.Fixtures.WORLD;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tagwalk.testkit.Samples;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import net.kyori.adventure.nbt.BinaryTagIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConvertTest {
    @TempDir
    Path dir;

    @Test
    void copiesEveryRealFileOntoItselfByteForByte() throws IOException {
        for (Path sample : list(Samples.real("nbt"))) {
            byte[] original = Files.readAllBytes(sample);
            Path copy = Files.write(dir.resolve("copy"), original);
            Run.of("convert", copy, copy).ok();
            byte[] written = Files.readAllBytes(copy);
            assertEquals(original[0], written[0], sample.toString());
            assertArrayEquals(inflate(original), inflate(written), sample.toString());
            assertArrayEquals(written, Run.piping(original, "convert", "-", "-").ok().bytes, sample.toString());
        }
    }

    @Test
    void writesGzippedJavaFromSnbt() throws IOException {
        Path text = dir.resolve("player.SNBT");
        Path binary = dir.resolve("player.dat");
        Run.of("convert", PLAYER, text).ok();
        Run.of("convert", text, binary).ok();
        assertEquals(Run.of("dump", PLAYER).out, Files.readString(text));
        BinaryTagIO.Reader reader = BinaryTagIO.unlimitedReader();
        assertEquals(
                reader.read(PLAYER, BinaryTagIO.Compression.GZIP), reader.read(binary, BinaryTagIO.Compression.GZIP));
    }

    @Test
    void changesOnlyWhatItIsToldTo() {
        Run level = Run.piping("{a:1}", "convert", "-", "-", "--dialect=bedrock", "--level-header=10", "--root-name=r");
        assertEquals("0a0000000d000000" + "0a010072" + "0301006101000000" + "00", hex(level));
        assertEquals(hex(level), hex(Run.piping(level.bytes, "convert", "-", "-")));
        assertEquals(hex(level).substring(16), hex(Run.piping(level.bytes, "convert", "-", "-", "--level-header=0")));
        assertEquals(
                "0a000172030001610000000100", hex(Run.piping(level.bytes, "convert", "-", "-", "--to-dialect=java")));
        assertEquals("00", hex(Run.piping(new byte[1], "convert", "-", "-")));
        for (String kind : List.of("gzip", "zlib", "lz4")) {
            byte[] packed = Run.piping(level.bytes, "convert", "-", "-", "--compression", kind).bytes;
            assertArrayEquals(packed, Run.piping(packed, "convert", "-", "-").bytes);
            assertEquals(hex(level), hex(Run.piping(packed, "convert", "-", "-", "--compression=none")));
        }
    }

    @Test
    void anExistingFileKeepsItsForm() throws IOException {
        byte[] old = HexFormat.of().parseHex("0a0000000d000000" + "0a010072" + "0301006101000000" + "00");
        String edited = "0a0000000d000000" + "0a010072" + "0301006102000000" + "00";
        Path level = Files.write(dir.resolve("level.dat"), old);
        Path text = dir.resolve("level.snbt");
        Run.of("convert", level, text).ok();
        Files.writeString(text, Files.readString(text).replace('1', '2'));
        Run.of("convert", text, level).ok();
        assertEquals(edited, hex(level));

        Path java = dir.resolve("java.dat");
        Run.of("convert", text, java).ok();
        Run.of("convert", java, Files.write(level, Arrays.copyOf(old, 17))).ok();
        assertEquals(edited, hex(level), "from another form, and onto a file that is cut short");

        Run.of("convert", text, level, "--root-name=s").ok();
        assertEquals(edited.replace("72", "73"), hex(level));
        Run.of("convert", text, level, "--to-dialect=java").ok();
        assertEquals("0a000173030001610000000200", hex(level));
    }

    @Test
    void aFileWhoseFormCannotBeKeptIsLeftAlone() throws IOException {
        Path ambiguous = Files.write(dir.resolve("a.nbt"), new byte[] {10, 0, 0});
        Run.piping("{a:1}", "convert", "-", ambiguous).says(1, ambiguous, "--to-dialect");
        assertEquals("0a0000", hex(ambiguous));
        Run.piping("{a:1}", "convert", "-", ambiguous, "--to-dialect=bedrock-network")
                .ok();
        assertEquals("0a000301610200", hex(ambiguous));

        Path region = Files.copy(WORLD.resolve("region/r.0.0.mca"), dir.resolve("backup"));
        Run.of("convert", PLAYER, region).says(1, region, "region");
    }

    @Test
    void jsonReplacesATypedFileOnlyOnRequest() throws IOException {
        for (String name : List.of("a.dat", "a.snbt")) {
            Path file = dir.resolve(name);
            Run.piping("{Data:{hardcore:1b,Items:[{Slot:3b}],name:a}}", "convert", "-", file)
                    .ok();
            byte[] before = Files.readAllBytes(file);
            String json = Run.of("dump", file, "--format", "json").ok().out;
            Run.of("convert", Files.writeString(dir.resolve("a.json"), json), file)
                    .says(1, "JSON", "--change-type");
            Run.piping(json, "convert", "-", file).says(1, "Data.hardcore: expected a byte, found an int", "JSON");
            Run.piping(
                            "{\"Data\":{\"Items\":[{},{\"Slot\":3}]}}".getBytes(UTF_16),
                            "convert",
                            "-",
                            file,
                            "--grammar=any")
                    .says(1, "Data.Items[1].Slot", "JSON");
            assertArrayEquals(before, Files.readAllBytes(file));
            Run.piping(json, "convert", "-", file, "--change-type").ok();
            assertEquals("1\n", Run.of("get", file, "Data.hardcore").ok().out);
        }
        Run.of("convert", dir.resolve("a.json"), dir.resolve("new.dat")).ok();
    }

    @Test
    void editedTextKeepsTheShapesOfTheFileThatItReplaces() throws IOException {
        Path file = StoredWorld.data(dir.resolve("a.dat"), "{Health:20f,Pos:[1d,2d,3d],Items:[{n:1b},{n:'x'}]}");
        byte[] before = Files.readAllBytes(file);
        Run.piping("{Health:20f,Pos:[1d,64,3d]}", "convert", "-", file).says(1, "Pos[1]: expected a double");
        Run.piping("{Health:[20f]}", "convert", "-", file).says(1, "Health: expected a float, found a list");
        Run.piping("[{Health:20f}]", "convert", "-", file).says(1, "expected a compound, found a list");
        assertArrayEquals(before, Files.readAllBytes(file));
        Run.piping("{Health:20s,Items:[{n:'x'}],More:[a,{}]}", "convert", "-", file)
                .ok();
    }

    @Test
    void errorsNameTheFlagThatGetsPastThem() {
        Run.piping("{a:0dd}", "convert", "-", "-").says(1, "0dd", "--grammar classic");
        assertEquals(
                "\"0dd\"\n",
                Run.piping("{a:0dd}", "get", "-", "a", "--grammar=classic").ok().out);

        byte[] extra = HexFormat.of().parseHex("0a000172030001610000000200" + "00");
        Run.piping(extra, "convert", "-", "-").says(1, "--ignore-trailing-bytes");
        assertEquals(
                "0a000172030001610000000200", hex(Run.piping(extra, "convert", "-", "-", "--ignore-trailing-bytes")));
    }

    @Test
    void extractsAChunk() throws IOException {
        Path file = dir.resolve("chunk.nbt");
        Run.of("convert", WORLD, file, "--chunk", "-1,3", "--compression", "gzip")
                .ok();
        assertEquals(
                -1,
                BinaryTagIO.unlimitedReader()
                        .read(file, BinaryTagIO.Compression.GZIP)
                        .getInt("xPos"));
    }

    @Test
    void leavesTheOldFileAndNoOtherAfterAFailure() throws IOException {
        byte[] cut = Arrays.copyOf(HexFormat.of().parseHex("0a0000070001617fffffff"), 1 << 20);
        byte[] twoRoots = HexFormat.of().parseHex("0a00000301006101000000000a0000030100610200000000");
        Path text = Files.writeString(dir.resolve("old.snbt"), "old");
        Run.piping(cut, "convert", "-", text).says(1, "standard input");
        Run.piping(cut, "convert", "-", dir.resolve("new.nbt")).says(1, "standard input");
        Run.piping(twoRoots, "convert", "-", text).says(1, "several roots");
        Run.piping(new byte[1], "convert", "-", text).says(1, "absent");
        Run.of("convert", PLAYER, dir.resolve("no/new.nbt")).says(1, "no/new.nbt", "folder");
        assertEquals(List.of(text), list(dir));
        assertEquals("old", Files.readString(text));
        assertArrayEquals(twoRoots, Run.piping(twoRoots, "convert", "-", "-").ok().bytes);
    }

    @Test
    void copiesAnAbsentDocumentInAnyDialect() throws IOException {
        byte[] absent = {0};
        assertArrayEquals(absent, Run.piping(absent, "convert", "-", "-").ok().bytes);
        Path file = dir.resolve("absent.nbt");
        Run.piping(absent, "convert", "-", file, "--to-dialect=bedrock", "--compression=gzip")
                .ok();
        assertArrayEquals(absent, inflate(Files.readAllBytes(file)));
    }

    @Test
    void refusesWhatCannotBeMeant() throws IOException {
        Run.of("convert", PLAYER, dir.resolve("a.json")).says(2, "dump --format json");
        Run.of("convert", PLAYER, dir.resolve("r.0.0.mca")).says(2, "region");
        Run.of("convert", PLAYER, dir.resolve("a.snbt"), "--root-name=a").says(2, "SNBT");
        Run.of("convert", PLAYER, dir.resolve("a.dat"), "--level-header=8").says(2, "bedrock");
        Run.onTerminal(Map.of(), "convert", PLAYER, "-").says(2, "terminal");
        assertEquals(List.of(), list(dir));
    }

    private static String hex(Run run) {
        return HexFormat.of().formatHex(run.ok().bytes);
    }

    private static String hex(Path file) throws IOException {
        return HexFormat.of().formatHex(Files.readAllBytes(file));
    }

    private static byte[] inflate(byte[] bytes) throws IOException {
        InputStream in = new ByteArrayInputStream(bytes);
        return (bytes[0] == 0x1F ? new GZIPInputStream(in) : in).readAllBytes();
    }

    private static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        }
    }
}
