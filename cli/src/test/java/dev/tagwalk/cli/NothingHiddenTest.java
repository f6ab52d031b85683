package dev.tagwalk.cli;

import static dev.tagwalk.cli.Fixtures.GARBAGE;
import static dev.tagwalk.cli.Fixtures.WORLD;
import static dev.tagwalk.cli.Fixtures.chunk;
import static dev.tagwalk.cli.Fixtures.region;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No command passes over terrain in silence, or calls sound terrain corrupt. */
class NothingHiddenTest {
    private static final byte[] ZSTD = {0x28, (byte) 0xB5, 0x2F, (byte) 0xFD, 4, 0x58};

    @TempDir
    Path dir;

    private static List<Integer> counts(JsonObject json) {
        return List.of("chunks", "corrupt", "unsupported").stream()
                .map(member -> json.get(member).getAsInt())
                .toList();
    }

    private static byte[][] copies(int count, byte[] chunk) {
        return Collections.nCopies(count, chunk).toArray(byte[][]::new);
    }

    @Test
    void aDimensionMayHaveAnyName() throws IOException {
        region(dir.resolve("region/r.0.0.mca"), chunk(0, 0));
        Path sky = dir.resolve("Skylands");
        region(sky.resolve("region/r.0.0.mca"), chunk(0, 0), chunk(1, 0));
        assertEquals(List.of(3, 0, 0), counts(Run.of("scan", dir, "--json").ok().json()));
        for (Path path : List.of(dir, sky, sky.resolve("region"))) {
            assertEquals(
                    "1 -14 3 minecraft:oak_log[axis=x] legacy:Skylands",
                    Run.of("find", path, "--block=oak_log", "--dimension=Skylands")
                            .ok()
                            .out
                            .lines()
                            .findFirst()
                            .orElseThrow());
        }
        assertEquals(
                "1\n",
                Run.of("get", dir, "xPos", "--chunk=1,0", "--dimension=Skylands")
                        .ok()
                        .out);
    }

    @Test
    void aFolderOfRegionsIsReadThoughItHasADimensionBelowIt() throws IOException {
        region(dir.resolve("r.0.0.mca"), chunk(0, 0), chunk(1, 0));
        region(dir.resolve("other/region/r.0.0.mca"), chunk(0, 0));
        assertEquals(List.of(3, 0, 0), counts(Run.of("scan", dir, "--json").ok().json()));
        assertEquals("1\n", Run.of("get", dir, "xPos", "--chunk=1,0").ok().out);
    }

    @Test
    void aNestedCopyIsLeftOutAndEachCommandSaysSo() throws IOException {
        Path copy = dir.resolve("w/backup");
        region(dir.resolve("w/region/r.0.0.mca"), chunk(0, 0));
        region(copy.resolve("region/r.0.0.mca"), GARBAGE);
        Files.copy(WORLD.resolve("level.dat"), copy.resolve("level.dat"));
        Path world = dir.resolve("w");
        assertEquals(
                List.of(1, 0, 0),
                counts(Run.of("scan", world, "--json").says(0, copy, "left out").json()));
        Run.of("find", world, "--block=oak_log").says(0, copy, "left out");
        String out = Run.of("check", world).ok().out;
        assertTrue(out.startsWith(copy + ": warning: left out") && out.endsWith("no problems, 1 warning\n"), out);

        Files.copy(WORLD.resolve("level.dat"), world.resolve("level.dat"));
        Run.of("scan", dir).says(1, "no region files", world + " is left out");
    }

    @ParameterizedTest
    @CsvSource({
        "region/r.0.0.linear,Linear",
        "region/r.0.0.b_linear,Buffered Linear",
        "region/r.0.0.pump,Pumpkin",
        "region3d/0.0.0.3dr,Cubic Chunks"
    })
    void aStaleRegionIsNeverRead(String name, String format) throws IOException {
        Path stale = region(dir.resolve("region/r.0.0.mca"), chunk(0, 0));
        Files.createDirectories(dir.resolve(name).getParent());
        Files.writeString(dir.resolve(name), "stand-in");
        for (Path path : List.of(dir, stale.getParent(), stale)) {
            assertEquals(
                    List.of(0, 0, 1),
                    counts(Run.of("scan", path, "--json")
                            .says(1, "unsupported", format)
                            .json()));
            assertEquals("", Run.of("dump", path, "--chunk=0,0").says(1, format).out);
            Run.of("dump", path, "--chunk=5,5").says(1, format);
            assertEquals("", Run.of("find", path, "--block=stone").out);
            assertTrue(Run.of("check", path).out.endsWith(": 1 unsupported\n"));
        }
        assertEquals(
                List.of(0, 0, 1),
                counts(Run.of("scan", dir.resolve(name), "--json").json()));
    }

    @Test
    void anUnknownExtensionIsUnsupportedAloneAndAWarningBesideItsRegion() throws IOException {
        Path unknown =
                Files.writeString(Files.createDirectory(dir.resolve("region")).resolve("r.0.0.xyz"), "?");
        Run.of("scan", dir).says(1, unknown, "unsupported");
        Run.of("dump", dir, "--chunk=0,0").says(1, unknown, "unknown format");

        region(dir.resolve("region/r.0.0.mca"), chunk(0, 0));
        Run.of("scan", dir).says(0, unknown, "warning");
        Run.of("dump", dir, "--chunk=0,0").says(0, unknown, "warning");
        assertEquals(
                1,
                Run.of("check", dir, "--json")
                        .ok()
                        .json()
                        .getAsJsonArray("warnings")
                        .size());
    }

    @Test
    void thousandsOfUnsupportedChunksAreOneMessageAndNotCorrupt() throws IOException {
        for (int x = -1; x < 1; x++) {
            region(dir.resolve("region/r." + x + ".0.mca"), 53, copies(1024, ZSTD));
        }
        Run scan = Run.of("scan", dir).says(1, "unsupported", "zstd", "2,047 more");
        assertTrue(scan.out.startsWith("0 chunks in 2 regions, 2,048 unsupported chunks\n"), scan.out);
        assertEquals(List.of(0, 0, 2048), counts(Run.of("scan", dir, "--json").json()));

        Run check = Run.of("check", dir);
        assertEquals(2, check.out.lines().count(), check.out);
        assertFalse((scan.out + scan.err + check.out).matches("(?s).*(corrupt|damaged).*"));
        JsonObject json = Run.of("check", dir, "--json").json();
        assertEquals(List.of(0, 0, 2048), counts(json));
        assertEquals(2048, json.getAsJsonArray("problems").size());
    }

    @Test
    void manyUnsupportedFilesAreOneMessage() throws IOException {
        for (int x = -10; x < 10; x++) {
            Files.createFile(dir.resolve("r." + x + ".0.linear"));
        }
        Run.of("scan", dir).says(1, "Linear", "19 more");
    }

    @Test
    void damagedChunksAreListedUntilThereAreTooMany() throws IOException {
        Path file = region(dir.resolve("r.0.0.mca"), copies(100, GARBAGE));
        assertEquals(100, Run.of("scan", file).err.lines().count());

        region(file, copies(1000, GARBAGE));
        List<String> lines = Run.of("check", file).out.lines().toList();
        assertEquals(7, lines.size());
        assertTrue(lines.get(5).contains("chunk 5, 0") && lines.get(5).endsWith("(and 994 more like it)"));
        assertEquals("1,000 chunks in 1 region: 1,000 damaged", lines.getLast());
    }

    @Test
    void aHeaderThatIsCutShortIsOneProblem() throws IOException {
        Path file = Files.writeString(dir.resolve("r.0.0.mca"), "This is not a region file.");
        assertEquals(
                List.of(0, 0, 0),
                counts(Run.of("scan", file, "--json").says(1, file, "cut short").json()));
        assertTrue(Run.of("check", file).out.endsWith("\n0 chunks in 1 region: 1 damaged\n"));
    }
}
