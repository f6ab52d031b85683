package dev.tagwalk.cli.find;

import static dev.tagwalk.cli.Fixtures.WORLD;
import static dev.tagwalk.cli.Fixtures.chunk;
import static dev.tagwalk.cli.Fixtures.numericChunk;
import static dev.tagwalk.cli.Fixtures.region;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.tagwalk.cli.Run;
import dev.tagwalk.testkit.Samples;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FindBlockTest {
    @TempDir
    Path dir;

    @Test
    void takesEverySpellingOfAName() throws IOException {
        region(dir.resolve("DIM1/region/r.-1.-2.mca"), chunk(-32, -64));
        for (String name : List.of("oak_log", "minecraft:oak_log", "OAK_LOG[]", "oak_log[ axis = \"x\" ]")) {
            assertEquals(
                    "-511 -14 -1021 minecraft:oak_log[axis=x] minecraft:the_end\n",
                    Run.of("find", dir, "--block", name).ok().out);
        }
        for (String name : List.of("oak", "mod:oak_log", "oak_log[axis=y]")) {
            assertEquals("", Run.of("find", dir, "--block", name).says(0, "no such block").out);
        }
        for (String name : List.of("", "a[", "a[b]", "a[b=c,b=d]", "134217728", "1:65536", "99999999999")) {
            Run.of("find", dir, "--block", name).says(2, "--block");
        }
    }

    @Test
    void takesGlobsInAnyNamespaceUnlessOneIsGiven() throws IOException {
        region(dir.resolve("r.0.0.mca"), chunk(0, 0), chunk(1, 0, "{Name:'mod:fir_log'}"));
        Map.of(
                        "*_log",
                        2,
                        "???_LOG",
                        2,
                        "minecraft:*_log",
                        1,
                        "*:fir_log",
                        1,
                        "*_log[axis=x]",
                        1,
                        "*_lo",
                        0,
                        "oak.lo*",
                        0)
                .forEach((glob, count) -> assertEquals(
                        (long) count,
                        Run.of("find", dir, "--block", glob).out.lines().count(),
                        glob));
        region(dir.resolve("r.0.0.mca"), numericChunk(0, 0));
        assertEquals(4096, Run.of("find", dir, "--block", "*").ok().out.lines().count());
    }

    @Test
    void findsIdsThatAModExtended() {
        assertEquals(
                4096,
                Run.of("find", Samples.real("odd/neid"), "--block", "4880")
                        .out
                        .lines()
                        .count());
    }

    @Test
    void saysWhichChunksItCouldNotSearch() throws IOException {
        region(dir.resolve("r.0.0.mca"), chunk(0, 0), numericChunk(1, 0), chunk(2, 0, "{Name:'minecraft:oak_log'}"));
        assertEquals("17 18 3 35:14 -\n", Run.of("find", dir, "--block", "35").says(0, "2 chunks", "name").out);
        JsonObject json = Run.of("find", dir, "--block", "oak_log", "--json")
                .says(0, "1 chunk from before 1.13")
                .json();
        assertEquals(2, json.getAsJsonArray("matches").size());
        assertEquals(1, json.get("unsearched").getAsInt());
        Run.of("find", dir, "--block", "oak_log[axis=x]", "--block", "35:1").says(0, "1 chunk", "without a property");
        assertEquals(
                3,
                Run.of("find", dir, "--block", "oak_log", "--block", "35:14")
                        .ok()
                        .out
                        .lines()
                        .count());
    }

    @Test
    void placesChunksWhereTheGameWould() throws IOException {
        Path copied = region(dir.resolve("r.1.0.mca"), chunk(64, 0));
        Path renamed = region(dir.resolve("backup.mca"), chunk(64, 0));
        assertTrue(Run.of("find", copied, "--block", "oak_log").out.startsWith("513 -14 3 "));
        assertTrue(Run.of("find", renamed, "--block", "oak_log").out.startsWith("1025 -14 3 "));
    }

    @Test
    void findsAsManyAsScanCounts() {
        JsonObject blocks = Run.of("scan", WORLD, "--json").json().getAsJsonObject("blocks");
        assertEquals(
                blocks.get("minecraft:coal_ore").getAsLong(),
                Run.of("find", WORLD, "--block", "coal_ore")
                        .ok()
                        .out
                        .lines()
                        .distinct()
                        .count());
    }

    @Test
    void findsAnIndependentReadersRarestProbeInEachRealRegion() throws IOException {
        for (Map.Entry<String, JsonElement> entry : Samples.expected().entrySet()) {
            JsonObject counts = entry.getValue().getAsJsonObject().getAsJsonObject("blocks");
            Map.Entry<String, JsonElement> rarest =
                    entry.getValue().getAsJsonObject().getAsJsonObject("probes").entrySet().stream()
                            .min(Comparator.comparingLong(probe -> counts.get(
                                            probe.getValue().getAsString().replaceFirst("\\[.*", ""))
                                    .getAsLong()))
                            .orElseThrow();
            String state = rarest.getValue().getAsString();
            String line = rarest.getKey() + " " + state + " minecraft:overworld";
            Run run = Run.of("find", Samples.real(entry.getKey()), "--block", state);
            assertTrue(run.out.lines().anyMatch(line::equals), line);
        }
    }
}
