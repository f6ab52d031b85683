package dev.tagwalk.compatibility;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import dev.tagwalk.testkit.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A script written for a release's command gets the same results. Both jars run each command line. */
class CommandIT {
    private static final Path CURRENT = Samples.inProject("cli/target/tagwalk.jar");
    private static final Pattern FLAG = Pattern.compile("(?<![\\w-])--[a-z][a-z-]*");

    /** The results may gain members. */
    private static final List<String> JSON = List.of(
            "scan world --json --threads 1 --dimension overworld",
            "scan damaged --json",
            "check world/region --json --threads 2 --dimension overworld",
            "check damaged --json",
            "find world --json --block spawner --block chest --threads 2 --dimension overworld",
            "find damaged --json --block 54");

    /** The output is data, so it must stay the same. */
    private static final List<String> TEXT = List.of(
            "find world --block spawner",
            "dump player.dat --dialect java --input-compression gzip --max-depth 20 --color always",
            "dump player.dat --format json --compact --quote-longs",
            "dump world --chunk -3,2 --dimension overworld --compact",
            "dump text.snbt --grammar ftb",
            "get player.dat Inventory[{Slot:0b}].id --dialect java --input-compression gzip --max-depth 20 --color never",
            "get world InhabitedTime --chunk -3,2 --dimension overworld --format json --quote-longs --compact",
            "get text.snbt missing --grammar any",
            "convert player.dat - --format snbt --compact --dialect java --input-compression gzip --max-depth 20",
            "convert world - --format snbt --chunk 3,7 --dimension overworld",
            "convert text.snbt - --grammar ftb --to-dialect bedrock --compression none --root-name r --level-header 10");

    /** What 1.1.0 added, as JSON. */
    private static final List<String> NEWER_JSON = List.of(
            "scan world --json --finished",
            "find world --json --item iron_ingot",
            "find world --json --entity zombie",
            "get world InhabitedTime --each-chunk --json --threads 1",
            "stats world --json --top 3 --threads 1 --dimension overworld",
            "map world map.png --json --bounds 0,0,63,63 --max-y 70 --scale 2 --threads 1 --dimension overworld");

    @TempDir
    static Path folder;

    @BeforeAll
    static void createInputs() throws IOException {
        Files.copy(Samples.inProject("corpus/documents/player.dat"), folder.resolve("player.dat"));
        Files.writeString(folder.resolve("text.snbt"), "{\n# A comment\na: 1b\nb: \"text\"\n}");
        Path regions = Files.createDirectories(folder.resolve("world/region"));
        Files.copy(Samples.inProject("corpus/world/level.dat"), regions.resolveSibling("level.dat"));
        for (String name : List.of("r.0.0.mca", "r.-1.0.mca")) {
            Files.copy(Samples.inProject("corpus/world/region/" + name), regions.resolve(name));
        }
        byte[] region = Files.readAllBytes(regions.resolve("r.0.0.mca"));
        Arrays.fill(region, 8300, 8400, (byte) 0x55); // Inside the first chunk.
        Path damaged = Files.createDirectories(folder.resolve("damaged/region"));
        Files.write(damaged.resolve("r.0.0.mca"), region);
        Files.write(damaged.resolve("r.5.5.linear"), new byte[64]);
    }

    private static ChildProcess run(Path jar, String line) throws IOException, InterruptedException {
        List<String> arguments = new ArrayList<>(List.of("-jar", jar.toString()));
        arguments.addAll(List.of(line.split(" ")));
        return ChildProcess.java(folder, arguments);
    }

    @ParameterizedTest
    @EnumSource
    void jsonKeepsItsMembersAndValues(Release release) throws Exception {
        for (String line : release == Release.VERSION_1_0_0 ? JSON : concat(JSON, NEWER_JSON)) {
            ChildProcess old = run(release.command(), line);
            ChildProcess now = run(CURRENT, line);
            assertEquals(old.status(), now.status(), line);
            assertContains(
                    JsonParser.parseString(old.out()).getAsJsonObject(),
                    JsonParser.parseString(now.out()),
                    line + ": ");
        }
    }

    @ParameterizedTest
    @EnumSource
    void textStaysTheSame(Release release) throws Exception {
        for (String line : TEXT) {
            ChildProcess old = run(release.command(), line);
            ChildProcess now = run(CURRENT, line);
            assertTrue(old.status() < 2, line + ": " + old.err());
            assertEquals(old.status(), now.status(), line);
            assertEquals(old.out(), now.out(), line);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "scan", "check", "find", "dump", "get", "convert", "stats", "map", "set", "prune", "repair", "restore"
            })
    void everyReleasedFlagIsStillThere(String command) throws Exception {
        Set<String> flags =
                flagsIn(run(Release.LAST.command(), command + " --help").requireSuccess());
        assertFalse(flags.isEmpty());
        flags.removeAll(flagsIn(run(CURRENT, command + " --help").requireSuccess()));
        assertEquals(Set.of(), flags);
    }

    private static List<String> concat(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    private static Set<String> flagsIn(String text) {
        return new TreeSet<>(
                FLAG.matcher(text).results().map(MatchResult::group).toList());
    }

    private static void assertContains(JsonElement old, JsonElement now, String where) {
        assertTrue(now != null && now.getClass() == old.getClass(), where + " was " + old + " and is " + now);
        if (old.isJsonObject()) {
            old.getAsJsonObject()
                    .asMap()
                    .forEach((key, value) ->
                            assertContains(value, now.getAsJsonObject().get(key), where + "." + key));
        } else if (old.isJsonArray()) {
            assertEquals(old.getAsJsonArray().size(), now.getAsJsonArray().size(), where);
            for (int i = 0; i < old.getAsJsonArray().size(); i++) {
                assertContains(old.getAsJsonArray().get(i), now.getAsJsonArray().get(i), where + "[" + i + "]");
            }
        } else if (!where.endsWith(".cause")) { // A message, whose wording may change.
            assertEquals(old, now, where);
        }
    }
}
