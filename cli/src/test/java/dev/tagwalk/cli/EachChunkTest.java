package dev.tagwalk.cli;

import static dev.tagwalk.cli.Fixtures.GARBAGE;
import static dev.tagwalk.cli.Fixtures.WORLD;
import static dev.tagwalk.cli.Fixtures.region;
import static dev.tagwalk.cli.Fixtures.tag;
import static dev.tagwalk.cli.Fixtures.zlib;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import dev.tagwalk.cli.RefereeWorld.Chunk;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.DeflaterOutputStream;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EachChunkTest {
    @TempDir
    Path dir;

    @ParameterizedTest
    @CsvSource({"corpus,block_entities", "showcase/1.20.5,Entities", "showcase/1.20.5,block_entities"})
    void agreesWithAdventure(String name, String list) throws IOException {
        Path folder = RefereeWorld.folder(name);
        List<String> expected = new ArrayList<>();
        for (Chunk chunk : new RefereeWorld(folder).chunks) {
            chunk.root()
                    .getList(list)
                    .forEach(tag -> expected.add(chunk.x() + " " + chunk.z() + " minecraft:overworld " + chunk.kind()
                            + " \"" + ((CompoundBinaryTag) tag).getString("id") + "\""));
        }
        assertEquals(
                expected,
                Run.of("get", folder, list + "[].id", "--each-chunk", "--threads", 4)
                        .ok()
                        .out
                        .lines()
                        .toList());
        JsonArray matches = Run.of("get", folder, list + "[].id", "--each-chunk", "--json")
                .ok()
                .json()
                .getAsJsonArray("matches");
        assertEquals(
                expected,
                matches.asList().stream()
                        .map(JsonElement::getAsJsonObject)
                        .map(match -> match.get("x") + " " + match.get("z") + " "
                                + match.get("dimension").getAsString() + " "
                                + match.get("kind").getAsString() + " " + match.get("value"))
                        .toList());
    }

    @Test
    void aLargeValueArrivesWhole() throws IOException {
        String text = "a😀".repeat(5000);
        byte[] chunk = zlib(CompoundBinaryTag.builder().putString("text", text).build());
        region(dir.resolve("poi/r.0.0.mca"), chunk, chunk);
        assertEquals(
                "0 0 minecraft:overworld poi \"" + text + "\"\n1 0 minecraft:overworld poi \"" + text + "\"\n",
                Run.of("get", dir, "text", "--each-chunk").ok().out);
        JsonArray matches = Run.of("get", dir, "text", "--each-chunk", "--format", "json")
                .ok()
                .json()
                .getAsJsonArray("matches");
        assertEquals(2, matches.size());
        assertEquals(text, matches.get(1).getAsJsonObject().get("value").getAsString());
    }

    @Test
    void aChunkThatIsDamagedAfterItsMatchPrintsNothing() throws IOException {
        ByteArrayOutputStream cut = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(cut)) {
            out.write(new byte[] {10, 0, 0, 1, 0, 1, 'a', 7, 99});
        }
        Path file = region(dir.resolve("r.0.0.mca"), cut.toByteArray(), zlib(tag("{a:1b,Position:[I;1,0]}")), GARBAGE);
        Run run = Run.of("get", file, "a", "--each-chunk");
        assertEquals("1 0 - entities 1b\n", run.out);
        assertEquals(1, run.status);
        assertEquals(
                2,
                Run.of("get", file, "a", "--each-chunk", "--json")
                        .json()
                        .get("corrupt")
                        .getAsInt());
    }

    @Test
    void saysWhatIsWrongWithTheRequest() {
        Run none = Run.of("get", WORLD, "nothing", "--each-chunk", "--json").says(1, "nothing found at nothing in");
        assertTrue(none.json().getAsJsonArray("matches").isEmpty());
        Run.of("get", WORLD, "xPos", "--each-chunk", "--chunk", "0,0").says(2, "--chunk");
        Run.of("get", WORLD, "xPos", "--each-chunk", "--dimension", "end").says(2, "no dimension end");
        Run.of("get", WORLD, "xPos", "--each-chunk", "--dialect", "bedrock").says(2, "--each-chunk");
        Run.of("get", WORLD, "xPos", "--each-chunk", "--quote-longs").says(2, "--quote-longs");
        Run.of("get", WORLD, "xPos", "--chunk", "0,0", "--threads", 2).says(2, "--each-chunk");
        Run.of("get", WORLD, "xPos").says(1, "--each-chunk");
    }
}
