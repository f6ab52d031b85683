package dev.tagwalk.cli;

import static dev.tagwalk.cli.Fixtures.GARBAGE;
import static dev.tagwalk.cli.Fixtures.region;
import static dev.tagwalk.cli.Fixtures.tag;
import static dev.tagwalk.cli.Fixtures.zlib;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.tagwalk.cli.RefereeWorld.Chunk;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.kyori.adventure.nbt.BinaryTag;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.kyori.adventure.nbt.ListBinaryTag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StatsTest {
    @TempDir
    Path dir;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "corpus",
                "worlds/1.8.9",
                "worlds/1.12.2",
                "worlds/1.14.4",
                "worlds/1.18.1",
                "lit/1.21",
                "showcase/1.15.2",
                "showcase/1.20.5"
            })
    void agreesWithAdventure(String name) throws IOException {
        Path folder = RefereeWorld.folder(name);
        RefereeWorld world = new RefereeWorld(folder);
        Run run = Run.of("stats", folder, "--json", "--threads", 3).ok();
        assertEquals(Run.of("stats", folder, "--json", "--threads", 1).out, run.out);
        JsonObject stats = run.json();
        List<Chunk> terrain = world.chunks.stream()
                .filter(chunk -> chunk.kind().equals("terrain"))
                .toList();
        assertEquals(terrain.size(), stats.get("chunks").getAsInt());

        long bytes = 0;
        long headers = 0;
        for (Path file : world.files) {
            bytes += Files.size(file);
            headers += Math.min(Files.size(file), 8192);
        }
        assertEquals(bytes, stats.get("bytes").getAsLong());
        long used = world.chunks.stream()
                .mapToLong(chunk -> 4096L * chunk.sectors())
                .sum();
        // The last sector of a file may be cut short.
        long wasted = stats.get("wastedBytes").getAsLong();
        long missing = wasted - (bytes - headers - used);
        assertTrue(
                missing == 0 || (bytes % 4096 != 0 && missing > 0 && missing < 4096L * world.files.size()),
                "" + missing);

        assertEquals(countBy(terrain, chunk -> chunk.level().getString("Status", "none")), stats.get("statuses"));
        assertEquals(countBy(terrain, chunk -> "" + chunk.root().getInt("DataVersion")), stats.get("dataVersions"));
        for (JsonElement element : stats.getAsJsonArray("inhabited")) {
            JsonObject range = element.getAsJsonObject();
            long from = range.get("fromSeconds").isJsonNull()
                    ? -1
                    : 20 * range.get("fromSeconds").getAsLong();
            long below = from < 0
                    ? 0
                    : range.get("belowSeconds").isJsonNull()
                            ? Long.MAX_VALUE
                            : 20 * range.get("belowSeconds").getAsLong();
            List<Chunk> within = terrain.stream()
                    .filter(chunk -> chunk.level().getLong("InhabitedTime", -1) >= from
                            && chunk.level().getLong("InhabitedTime", -1) < below)
                    .toList();
            assertEquals(within.size(), range.get("chunks").getAsInt());
            assertEquals(
                    within.stream().mapToLong(Chunk::size).sum(),
                    range.get("bytes").getAsLong());
        }

        ToIntFunction<Chunk> entities = chunk ->
                count(chunk.level().getList("Entities")) + count(chunk.level().getList("entities"));
        ToIntFunction<Chunk> blocks =
                chunk -> chunk.level().getList("TileEntities").size()
                        + chunk.level().getList("block_entities").size();
        assertEquals(
                world.chunks.stream().mapToInt(entities).sum(),
                stats.get("entities").getAsInt());
        assertEquals(
                world.chunks.stream().mapToInt(blocks).sum(),
                stats.get("blockEntities").getAsInt());
        assertRanking(world, Chunk::size, stats.get("largest"), "bytes");
        assertRanking(world, entities, stats.get("mostEntities"), "count");
        assertRanking(world, blocks, stats.get("mostBlockEntities"), "count");
    }

    private static int count(ListBinaryTag entities) {
        int count = 0;
        for (BinaryTag tag : entities) {
            CompoundBinaryTag entity = (CompoundBinaryTag) tag;
            count += 1 + count(entity.getList("Passengers")) + (entity.get("Riding") == null ? 0 : 1);
        }
        return count;
    }

    private static JsonObject countBy(List<Chunk> chunks, Function<Chunk, String> key) {
        JsonObject counts = new JsonObject();
        chunks.stream()
                .collect(Collectors.groupingBy(key, Collectors.counting()))
                .forEach(counts::addProperty);
        return counts;
    }

    private static void assertRanking(
            RefereeWorld world, ToIntFunction<Chunk> amount, JsonElement ranking, String member) {
        List<Integer> expected = world.chunks.stream()
                .map(amount::applyAsInt)
                .filter(value -> value > 0)
                .sorted(Comparator.reverseOrder())
                .limit(5)
                .toList();
        List<Integer> found = new ArrayList<>();
        for (JsonElement element : ranking.getAsJsonArray()) {
            JsonObject entry = element.getAsJsonObject();
            Chunk named = world.chunks.stream()
                    .filter(chunk -> chunk.x() == entry.get("x").getAsInt()
                            && chunk.z() == entry.get("z").getAsInt()
                            && chunk.kind().equals(entry.get("kind").getAsString()))
                    .findAny()
                    .orElseThrow();
            assertEquals(amount.applyAsInt(named), entry.get(member).getAsInt());
            found.add(entry.get(member).getAsInt());
        }
        assertEquals(expected, found);
    }

    @Test
    void pointsAtTheCrowdAndCountsPassengers() throws IOException {
        region(dir.resolve("DIM-1/entities/r.-1.0.mca"), zlib(tag("""
                {Position:[I;-32,0],Entities:[{id:'boat',Pos:[0d,9d,0d],Passengers:[{id:'pig\033',Pos:[0d,-0.5d,0d],
                Passengers:[{id:'pig\033'}]}]}]}""")));
        region(dir.resolve("region/r.0.0.mca"), zlib(tag("{Level:{Entities:[{id:'Skeleton',Riding:{id:'Spider'}}]}}")));
        String text = Run.of("stats", dir).ok().out;
        assertTrue(text.contains("3  minecraft:the_nether  -32,0  -504 -1 8    2 pig\\u001b\n"), text);
        assertTrue(text.contains("1 terrain chunk with 5 entities"), text);
        assertEquals(
                3,
                Run.of("stats", dir, "--json", "--dimension", "nether", "--top", 0)
                        .json()
                        .get("entities")
                        .getAsInt());
        Run.of("stats", dir, "--top", -1).says(2, "--top");
    }

    @Test
    void accountsForEveryByte() throws IOException {
        byte[] chunk = Fixtures.chunk(0, 0);
        Path file = region(dir.resolve("r.0.0.mca"), chunk, chunk, new byte[0], chunk);
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file));
        bytes.putInt(4, 0).putInt(12, 0).put(4 * 4096 + 4, (byte) (128 + 2));
        Files.write(file, bytes.array());
        Files.write(dir.resolve("c.2.0.mcc"), chunk);
        JsonObject stats = Run.of("stats", file, "--json").ok().json();
        assertEquals(6 * 4096 + chunk.length, stats.get("bytes").getAsInt());
        assertEquals(2 * 4096, stats.get("wastedBytes").getAsInt());
        assertEquals(2 * (4096 - 5) - chunk.length, stats.get("paddingBytes").getAsInt());
    }

    @Test
    void aDamagedChunkIsNamedWithItsBlocksAndIsNotWaste() throws IOException {
        Path file = region(dir.resolve("r.-1.2.mca"), Fixtures.chunk(-32, 64), GARBAGE);
        JsonObject stats = Run.of("stats", file, "--json")
                .says(1, "chunk -31, 64: damaged", "at blocks x -496 to -481, z 1024 to 1039; run 'tagwalk repair'")
                .json();
        assertEquals(
                List.of(1, 1, 0),
                Stream.of("chunks", "corrupt", "wastedBytes")
                        .map(key -> stats.get(key).getAsInt())
                        .toList());
        Run.of("dump", file, "--chunk", "-31,64").says(1, "at blocks x -496", "tagwalk repair");
    }
}
