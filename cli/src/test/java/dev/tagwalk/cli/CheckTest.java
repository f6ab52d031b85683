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
import java.util.Arrays;
import java.util.HexFormat;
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
                "320 chunks in 2 regions, and 1 other file: no problems\n",
                Run.of("check", WORLD).ok().out);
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

    private Path store(String name, byte[] bytes) throws IOException {
        Files.createDirectories(dir.resolve(name).getParent());
        return Files.write(dir.resolve(name), bytes);
    }

    private List<String> files(Run run, String member) {
        return run.json().getAsJsonArray(member).asList().stream()
                .map(element -> Path.of(element.getAsJsonObject().get("file").getAsString()))
                .map(file -> dir.relativize(file).toString().replace('\\', '/'))
                .toList();
    }

    @Test
    void readsTheLevelThePlayersAndTheData() throws IOException {
        byte[] sound = Files.readAllBytes(WORLD.resolve("level.dat"));
        String uuid = "0f3c8a52-1111-2222-3333-444455556666";
        List<String> names = List.of(
                "w/level.dat",
                "w/playerdata/" + uuid + ".dat",
                "w/players/Steve.dat",
                "w/players/data/" + uuid + ".dat",
                "w/data/map_0.dat",
                "w/data/mod/deep.dat",
                "w_nether/level.dat",
                "w_nether/DIM-1/data/raids.dat");
        region(dir.resolve("w/region/r.0.0.mca"), chunk(0, 0));
        region(dir.resolve("w_nether/DIM-1/region/r.0.0.mca"), chunk(0, 0));
        for (String ignored : List.of(
                "w_nether/uid.dat", "w/data/notes.json", "w/data/._a.dat", "w/playerdata/" + uuid + "-77.dat")) {
            store(ignored, GARBAGE);
        }
        for (String name : names) {
            store(name, sound);
        }
        Path world = dir.resolve("w");
        assertEquals(
                8,
                Run.of("check", world, world, "--json").ok().json().get("files").getAsInt());

        for (String name : names) {
            store(name, Arrays.copyOf(sound, sound.length / 2));
        }
        store("w/level.dat_old", sound);
        assertEquals(names, files(Run.of("check", world, "--json"), "problems"));
        Run run = Run.of("check", world);
        assertEquals(1, run.status);
        assertTrue(run.out.contains("level.dat_old, is sound") && run.out.endsWith(": 8 damaged\n"), run.out);
        assertEquals(names.subList(6, 8), files(Run.of("check", world, "--json", "--dimension=nether"), "problems"));
        Run.of("check", world.resolve("region")).ok();
    }

    @Test
    void tellsDamagedFilesFromThoseThatTheGameReadsOrNeverOpens() throws IOException {
        region(dir.resolve("region/r.0.0.mca"), chunk(0, 0));
        store("data/idcounts.dat", HexFormat.of().parseHex("0a00000200036d6170000700"));
        store("data/extra.dat", HexFormat.of().parseHex("0a00000200036d617000070000"));
        store("data/mod.dat", "a mod's own format".getBytes(ISO_8859_1));
        assertEquals(
                List.of("data/extra.dat", "data/mod.dat"),
                files(Run.of("check", dir, "--json").ok(), "warnings"));

        store("level.dat_old", new byte[0]);
        store("data/emptied.dat", new byte[99]);
        store("data/raids.dat", "not the game's format".getBytes(ISO_8859_1));
        store("data/text.dat", "\n\0\0\10\0\1a\0\1\377\0".getBytes(ISO_8859_1));
        assertEquals(
                List.of("level.dat", "data/emptied.dat", "data/raids.dat", "data/text.dat"),
                files(Run.of("check", dir, "--json"), "problems"));
    }

    @Test
    void whatTheGameLoadsAnywayIsAWarningAndLikeOnesAreFolded() throws IOException {
        byte[][] chunks = new byte[30][];
        for (int x = 0; x < chunks.length; x++) {
            String odd = x == 29
                    ? "block_entities:{}"
                    : "sections:[{Y:0b,SkyLight:[B;1b]},{Y:1b,SkyLight:[B;" + "1b,".repeat(x) + "1b]}]";
            chunks[x] = zlib(tag("{DataVersion:3953,xPos:" + x + ",zPos:0,sections:[]," + odd + "}"));
        }
        Path file = region(dir.resolve("region/r.0.0.mca"), chunks);
        List<String> lines = Run.of("check", dir).ok().out.lines().toList();
        assertEquals(3, lines.size(), lines.toString());
        assertTrue(lines.getFirst().startsWith(file + ": chunk 0, 0: warning: sections[0].SkyLight"), lines.toString());
        assertTrue(lines.getFirst().endsWith("(and 28 more like it)"));
        assertEquals("30 chunks in 1 region: no problems, 30 warnings", lines.getLast());

        Run run = Run.of("check", dir, "--json").ok();
        assertEquals(List.of(), problems(run));
        assertEquals(
                List.of("0 29", "29 1"),
                run.json().getAsJsonArray("warnings").asList().stream()
                        .map(JsonElement::getAsJsonObject)
                        .map(warning -> warning.get("x") + " " + warning.get("count"))
                        .toList());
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
        assertEquals(List.of("poi 0 refused"), problems(Run.of("check", dir, "--json")));
    }

    @Test
    void aChunkThatPassesALimitIsNotCalledDamaged() throws IOException {
        ByteArrayOutputStream nested = new ByteArrayOutputStream();
        for (int depth = 0; depth < 600; depth++) {
            nested.writeBytes(new byte[] {10, 0, 0});
        }
        nested.writeBytes(new byte[600]);
        region(dir.resolve("region/r.0.0.mca"), Damage.zlib(nested.toByteArray()));
        assertEquals(List.of("region 0 too-large"), problems(Run.of("check", dir, "--json")));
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
