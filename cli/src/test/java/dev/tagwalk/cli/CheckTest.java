package dev.tagwalk.cli;

import static dev.tagwalk.cli.Fixtures.GARBAGE;
import static dev.tagwalk.cli.Fixtures.WORLD;
import static dev.tagwalk.cli.Fixtures.chunk;
import static dev.tagwalk.cli.Fixtures.region;
import static dev.tagwalk.cli.Fixtures.tag;
import static dev.tagwalk.cli.Fixtures.zlib;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.tagwalk.testkit.Samples;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckTest {
    @TempDir
    Path dir;

    @Test
    void passesASoundWorld() {
        assertEquals(
                "320 chunks in 2 regions: no problems\n", Run.of("check", WORLD).ok().out);
        assertEquals(List.of(), problems(Run.of("check", WORLD, "--json").ok()));
    }

    @Test
    void passesRealWorlds() throws IOException {
        for (String file : Samples.expected().keySet()) {
            Run.of("check", Samples.real(file).getParent().getParent()).ok();
        }
    }

    @Test
    void listsEveryKindOfProblemInEveryKindOfRegion() throws IOException {
        Path terrain = region(dir.resolve("region/r.0.0.mca"), chunk(0, 0), GARBAGE, chunk(7, 7), chunk(3, 0));
        ByteBuffer bytes = ByteBuffer.allocate((int) Files.size(terrain));
        byte[] changed =
                bytes.put(Files.readAllBytes(terrain)).putInt(4 * 4, 5 << 8 | 1).array();
        Files.write(terrain, changed);
        Files.write(dir.resolve("region/r.1.0.mcr"), new byte[0]);
        region(
                dir.resolve("entities/r.0.0.mca"),
                zlib(tag("{Position:[I;0,0]}")),
                zlib(tag("{Position:[I;5,5]}")),
                zlib(tag("{Entities:[]}")));
        region(dir.resolve("poi/r.0.0.mca"), poi(15, 0), poi(-1, 0), GARBAGE);

        Run run = Run.of("check", dir, "--json");
        assertEquals(1, run.status);
        assertEquals(
                List.of(
                        "region 3 overlapping",
                        "region 4 overlapping",
                        "region 1 damaged",
                        "region 2 misplaced",
                        "region 4 misplaced",
                        "region null unsupported",
                        "entities 1 misplaced",
                        "entities 2 damaged",
                        "poi 1 misplaced",
                        "poi 2 damaged"),
                problems(run));
        String text = Run.of("check", dir).out;
        assertTrue(text.contains(terrain + ": chunk 2, 0: misplaced: expected"), text);
        assertTrue(text.endsWith(": 3 damaged, 4 misplaced, 2 overlapping, 1 unsupported\n"), text);
    }

    @Test
    void recognisesRegionsOutsideTheirFolders() throws IOException {
        Path file = region(dir.resolve("r.0.0.mca"), zlib(tag("{Position:[I;0,0]}")), poi(16, 0), chunk(2, 0));
        assertEquals(List.of(), problems(Run.of("check", file, "--json").ok()));
    }

    @Test
    void decodesAllText() throws IOException {
        ByteArrayOutputStream chunk = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(chunk)) {
            out.write("\n\0\0\10\0\1a\0\1\377\0".getBytes(ISO_8859_1));
        }
        region(dir.resolve("poi/r.0.0.mca"), chunk.toByteArray());
        assertEquals(List.of("poi 0 damaged"), problems(Run.of("check", dir, "--json")));
    }

    private static byte[] poi(int x, int z) throws IOException {
        return zlib(tag("{Sections:{'4':{Valid:1b,Records:[{type:home,pos:[I;" + x + ",64," + z + "]}]}}}"));
    }

    private static List<String> problems(Run run) {
        List<String> found = new ArrayList<>();
        for (JsonElement element : run.json().getAsJsonArray("problems")) {
            JsonObject problem = element.getAsJsonObject();
            assertFalse(problem.get("cause").getAsString().isEmpty());
            Path folder = Path.of(problem.get("file").getAsString()).getParent().getFileName();
            found.add(folder + " " + problem.get("x") + " "
                    + problem.get("problem").getAsString());
        }
        return found;
    }
}
