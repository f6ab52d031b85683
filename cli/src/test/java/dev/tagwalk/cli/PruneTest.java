package dev.tagwalk.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import dev.tagwalk.compress.Compression;
import dev.tagwalk.stream.NbtWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PruneTest {
    private static final int FAR = 999;

    @TempDir
    Path scratch;

    private Path world;
    private Path region;
    private Path undo;

    @BeforeEach
    void makeWorld() throws IOException {
        world = scratch.resolve("world");
        region = world.resolve("region");
        undo = scratch.resolve("undo");
        StoredWorld.data(world.resolve("level.dat"), "{Data:{SpawnX:90000,SpawnZ:90000}}");
    }

    private Run prune(Object... more) {
        Stream<Object> usual = Stream.of("prune", world, "--inhabited-below", "60s");
        return Run.of(Stream.concat(usual, Arrays.stream(more)).toArray());
    }

    private Run apply() {
        return prune("--margin", 0, "--apply", "--undo-dir", undo);
    }

    /** Also saves an inhabited chunk far away, without which the dimension would be left alone. */
    private static void unvisited(Path folder, int... xs) throws IOException {
        StoredWorld.put(folder, FAR, 0, StoredWorld.terrain(FAR, 0, 9999));
        for (int x : xs) {
            StoredWorld.put(folder, x, 0, StoredWorld.terrain(x, 0, 0));
        }
    }

    private Set<String> left() throws IOException {
        Set<String> left = StoredWorld.chunks(world).keySet();
        left.remove("region " + FAR + ",0");
        return left;
    }

    @ParameterizedTest
    @CsvSource({
        "100t,100",
        "60s,1200",
        "1.5m,1800",
        "0.25h,18000",
        "0.05s,1",
        "0.051s,2",
        "0.000000001t,1",
        "1.10d,1900800",
        "999999999.999999999d,1728000000000000"
    })
    void aTimeIsRoundedUpToTicks(String time, long ticks) throws IOException {
        StoredWorld.put(region, 0, 0, StoredWorld.terrain(0, 0, ticks - 1));
        StoredWorld.put(region, 9, 0, StoredWorld.terrain(9, 0, ticks));
        String json =
                Run.of("prune", world, "--inhabited-below", time, "--json").ok().out;
        assertTrue(json.contains("\"removed\": [[0, 0]]"), json);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 5, 32})
    void theMarginCrossesRegionsAndRestoreGivesEverythingBack(int margin) throws IOException {
        Random random = new Random(margin);
        List<int[]> all = new ArrayList<>();
        for (int count = 0; count < 600; count++) {
            int x = random.nextInt(-50, 50) * (1 + margin / 16);
            int z = random.nextInt(-40, 40) * (1 + margin / 16);
            if (all.stream().noneMatch(chunk -> chunk[0] == x && chunk[1] == z)) {
                int ticks = random.nextInt(10 + 6 * margin) == 0 ? 1200 : 1199;
                all.add(new int[] {x, z, ticks});
                StoredWorld.put(
                        region,
                        x,
                        z,
                        count % 300 == 0 ? 130 : 2,
                        Fixtures.zlib(Fixtures.tag(StoredWorld.terrain(x, z, ticks))));
                if (count % 3 == 0) {
                    StoredWorld.put(world.resolve("entities"), x, z, StoredWorld.entities(x, z));
                    StoredWorld.put(world.resolve("poi"), x, z, "{Sections:{}}");
                }
            }
        }
        Map<String, String> before = StoredWorld.chunks(world);
        Map<String, String> expected = new TreeMap<>(before);
        int removed = 0;
        for (int[] chunk : all) {
            if (all.stream()
                    .noneMatch(other -> other[2] == 1200
                            && Math.max(Math.abs(other[0] - chunk[0]), Math.abs(other[1] - chunk[1])) <= margin)) {
                removed++;
                Stream.of("region ", "entities ", "poi ")
                        .forEach(kind -> expected.remove(kind + chunk[0] + "," + chunk[1]));
                expected.remove("region c." + chunk[0] + "." + chunk[1] + ".mcc");
            }
        }
        assertTrue(removed > 0 && removed < all.size());
        Map<Path, String> files = StoredWorld.contents(world);
        long size = StoredWorld.size(world);

        JsonObject report = prune("--margin", margin, "--json").ok().json();
        assertEquals(removed, report.get("removed").getAsInt());
        assertEquals(files, StoredWorld.contents(world));
        assertFalse(Files.exists(world.resolve("session.lock")));

        JsonObject json = prune("--margin", margin, "--json", "--apply", "--threads", 3)
                .ok()
                .json();
        assertEquals(expected, StoredWorld.chunks(world));
        assertEquals(size - StoredWorld.size(world), report.get("freedBytes").getAsLong());
        assertEquals(report.get("dimensions"), json.get("dimensions"));
        Path beside = Path.of(json.get("undoDir").getAsString());
        assertEquals(scratch, beside.getParent());

        Run.of("restore", world, beside).ok();
        assertEquals(expected, StoredWorld.chunks(world));
        Run.of("restore", world, beside, "--apply").ok();
        assertEquals(before, StoredWorld.chunks(world));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "corpus",
                "worlds/1.8.9",
                "worlds/1.12.2",
                "worlds/1.13.2",
                "worlds/1.14.4",
                "worlds/1.16",
                "worlds/1.17.1",
                "worlds/1.18.1",
                "worlds/1.18.2",
                "worlds/1.21.1",
                "worlds/1.21.11",
                "lit/1.21"
            })
    void realWorldsLoseWhatIsNaturalAndGetItBack(String name) throws IOException {
        StoredWorld.copy(RefereeWorld.folder(name), world);
        StoredWorld.data(world.resolve("level.dat"), "{Data:{SpawnX:90000,SpawnZ:90000}}");
        unvisited(region);
        Map<String, String> before = StoredWorld.chunks(world);
        Map<String, String> expected = new TreeMap<>(before);
        for (RefereeWorld.Chunk chunk : new RefereeWorld(world).chunks) {
            if (chunk.kind().equals("terrain") && chunk.level().getLong("InhabitedTime", Long.MAX_VALUE) < 1200) {
                Stream.of("region ", "entities ", "poi ")
                        .forEach(kind -> expected.remove(kind + chunk.x() + "," + chunk.z()));
            }
        }
        apply().ok();
        Map<String, String> left = StoredWorld.chunks(world);
        assertTrue(left.entrySet().containsAll(expected.entrySet()));
        left.keySet().removeAll(expected.keySet());
        // Only the corpus has filled chests where nobody stayed. In the others, what the game generated must not pass
        // for a sign.
        // In 1.8 a dungeon's chest is full from the start, and one lies in another chunk than its spawner.
        if (!name.equals("corpus")) {
            assertEquals(name.endsWith("1.8.9") ? Set.of("region -3,14") : Set.of(), left.keySet());
        }
        Run.of("restore", world, undo, "--apply").ok();
        assertEquals(before, StoredWorld.chunks(world));
    }

    @Test
    void soundChunksThatTheHeaderDoesNotListStayInTheFile() throws IOException {
        unvisited(region, 0, 1, 2);
        Path file = region.resolve("r.0.0.mca");
        byte[] bytes = Files.readAllBytes(file);
        Arrays.fill(bytes, 4, 12, (byte) 0);
        Files.write(file, bytes);

        assertEquals(4096, prune("--json").ok().json().get("freedBytes").getAsLong());
        apply().ok();
        byte[] shrunk = Files.readAllBytes(file);
        assertArrayEquals(
                Arrays.copyOfRange(bytes, 12288, bytes.length), Arrays.copyOfRange(shrunk, 8192, shrunk.length));
    }

    @Test
    void whatCannotBeReadOrHasNoTimeStays() throws IOException {
        unvisited(region, 0, 1, 32, 64, 96);
        StoredWorld.put(world.resolve("entities"), 1, 0, 2, Fixtures.GARBAGE);
        StoredWorld.put(region, 2, 0, 2, Fixtures.GARBAGE);
        StoredWorld.put(region, 3, 0, 127, new byte[] {0, 1, 'a'});
        StoredWorld.put(region, 4, 0, "{DataVersion:3953,xPos:4,zPos:0,sections:[]}");
        StoredWorld.put(region, 5, 0, StoredWorld.terrain(5, 0, -1));
        StoredWorld.put(region, 6, 0, StoredWorld.terrain(6, 0, 0).replace("0L", "'0'"));
        StoredWorld.put(region, 7, 0, StoredWorld.terrain(8, 0, 0));
        Files.write(region.resolve("r.1.0.linear"), new byte[8]);
        Files.write(region.resolve("r.2.0.unheard"), new byte[8]);
        Files.writeString(world.resolve("entities/r.3.0.mca"), "This is not a region file.");
        Map<String, String> expected = StoredWorld.chunks(world);
        expected.remove("region 0,0");

        assertEquals(1, apply().status);
        assertEquals(expected, StoredWorld.chunks(world));
    }

    @Test
    void aChunkWhoseHeadIsSoundButWhoseChecksumIsNotStaysWithItsMargin() throws IOException {
        byte[] noise = new byte[100_000];
        new Random(1).nextBytes(noise);
        NbtWriter nbt = new NbtWriter().beginCompound();
        nbt.name("InhabitedTime")
                .writeLong(0)
                .name("xPos")
                .writeInt(0)
                .name("zPos")
                .writeInt(0);
        nbt.name("rest").writeByteArray(noise).endCompound();
        ByteArrayOutputStream zlib = new ByteArrayOutputStream();
        try (OutputStream out = Compression.ZLIB.compress(zlib)) {
            out.write(nbt.toByteArray());
        }
        byte[] payload = zlib.toByteArray();
        payload[payload.length - 100] ^= 1;
        StoredWorld.put(region, 0, 0, 2, payload);
        unvisited(region, 2, 3);

        assertEquals(1, prune("--json").json().get("removed").getAsInt());
        prune("--apply").says(1, "chunk 0, 0", "damaged");
        assertEquals(Set.of("region 0,0", "region 2,0"), left());
    }

    @ParameterizedTest
    @ValueSource(strings = {"region", "entities"})
    void aFileWithADamagedHeaderEntryIsSavedWholeBeforeItShrinks(String kind) throws IOException {
        unvisited(region, 0, 1);
        StoredWorld.put(world.resolve("entities"), 0, 0, StoredWorld.entities(0, 0));
        StoredWorld.put(world.resolve("entities"), 1, 0, StoredWorld.entities(1, 0));
        Path file = world.resolve(kind).resolve("r.0.0.mca");
        byte[] damaged = Files.readAllBytes(file);
        damaged[0] = 1;
        Files.write(file, damaged);

        apply().says(1, "chunk 0, 0");
        assertEquals(12288, Files.size(file)); // The chunk behind that entry is sound, and stays.
        assertArrayEquals(
                damaged,
                Files.readAllBytes(undo.resolve("dimensions/minecraft/overworld/damaged-" + kind + "/r.0.0.mca")));
        Run.of("restore", world, undo, "--apply").ok();
        Run.of("get", world.resolve(kind), "DataVersion", "--chunk", "1,0").ok();
    }

    /** Each file names chunk -9, 0 of the dimension in the folder. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            world | world/level.dat | {Data:{SpawnX:-130,SpawnZ:15}}
            world | world/level.dat | {Data:{SpawnX:-300,SpawnZ:0,GameRules:{spawnChunkRadius:'10'}}}
            world/DIM-1 | world/level.dat | {Data:{spawn:{pos:[I;-130,64,0],dimension:'minecraft:the_nether'}}}
            world/dimensions/minecraft/overworld | world/level.dat | {Data:{spawn:{pos:[I;-130,64,0]}}}
            world_nether/DIM-1 | world_nether/level.dat | {Data:{SpawnX:-130,SpawnZ:0}}
            world/dimensions/a/b | world/dimensions/a/b/data/paper/level_overrides.dat | {data:{spawn:{pos:[I;-130,0,0]}}}
            world | world/data/chunks.dat | {data:{Forced:[L;4294967287L]}}
            world/DIM1 | world/DIM1/data/chunks.dat | {data:{tickets:[{type:'minecraft:forced',chunk_pos:[I;-9,0]}]}}
            world | world/data/chunks.dat | {data:{tickets:[{chunk_pos:4294967287L}]}}
            world/dimensions/a/b/c | world/dimensions/a/b/c/data/minecraft/chunk_tickets.dat | {data:{tickets:[{chunk_pos:[I;-9,0]}]}}
            world | world/data/chunks.dat | {data:{ForgeForced:[{Mod:'a',ModForced:[{Chunk:4294967287L}]}]}}
            world/DIM7 | world/DIM7/forcedchunks.dat | {TicketList:[{Tickets:[{chunkX:-9,chunkZ:0}]}]}
            """)
    void theSpawnAndForcedChunksStayInEveryLayout(String dimension, String file, String content) throws IOException {
        Path folder = scratch.resolve(dimension).resolve("region");
        unvisited(folder, -9, 20);
        if (!dimension.equals("world") && !dimension.endsWith("overworld")) {
            unvisited(region, content.contains("the_nether") ? 20 : -9);
        }
        StoredWorld.data(scratch.resolve(file), content);
        Map<String, String> before = StoredWorld.chunks(scratch);

        apply().ok();
        Set<String> left = new TreeSet<>(StoredWorld.chunks(scratch).keySet());
        left.removeIf(key -> key.startsWith("undo") || key.endsWith(FAR + ",0"));
        assertEquals(Set.of(dimension + "/region -9,0"), left);

        Run.of("restore", world, undo, "--apply").ok();
        Map<String, String> after = StoredWorld.chunks(scratch);
        after.keySet().removeIf(key -> key.contains("undo"));
        assertEquals(before, after);
    }

    @ParameterizedTest
    @ValueSource(strings = {"level.dat", "data/chunks.dat", "data/minecraft/chunk_tickets.dat", "forcedchunks.dat"})
    void aFileThatNamesChunksToKeepMustBeReadable(String name) throws IOException {
        unvisited(region, 0);
        Path file = StoredWorld.data(world.resolve(name), "{Data:{SpawnX:'a'},data:{tickets:[{}]},TicketList:1}");
        apply().says(1, file, "nothing is pruned");
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 20));
        apply().says(1, file, "nothing is pruned");
        assertEquals(Set.of("region 0,0"), left());
    }

    @Test
    void nothingChangesWithoutTheLockOrAFolderOfItsOwn() throws IOException {
        unvisited(region, 0);
        try (FileChannel game =
                FileChannel.open(world.resolve("session.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            assertTrue(game.lock().isValid());
            apply().says(1, "has this world open", "nothing was changed");
            Run.of("repair", world, "--apply").says(1, "has this world open");
            Run.of("set", world.resolve("level.dat"), "Data.SpawnX", 1).says(1, "has this world open");
            prune().ok();
        }
        prune("--apply", "--undo-dir", world.resolve("undo")).says(1, "must not be inside a world");
        Run.of("prune", region, "--inhabited-below", "1s").says(1, "part of a world");
        Run.of("prune", world, "--inhabited-below", "60").says(2, "with its unit");
        assertEquals(Set.of("region 0,0"), left());

        apply().ok();
        apply().ok(); // There is nothing left to do.
        unvisited(region, 0);
        apply().says(1, "new or empty folder");
        Run.of("restore", world, world, "--apply").says(1, "found a world");
        assertEquals(Set.of("region 0,0"), left());
    }

    @Test
    void aChunkThatWasPlayedSinceIsOverwrittenOnlyOnRequestAndIsThenKept() throws IOException {
        unvisited(region, 0, 1);
        StoredWorld.put(world.resolve("entities"), 1, 0, StoredWorld.entities(1, 0));
        Map<String, String> original = StoredWorld.chunks(world);
        apply().ok();
        StoredWorld.put(region, 1, 0, StoredWorld.terrain(1, 0, 5000));
        String played = StoredWorld.chunks(world).get("region 1,0");

        Run careful = Run.of("restore", world, undo, "--apply");
        assertEquals(1, careful.status);
        assertTrue(careful.out.contains("chunk 1, 0") && careful.out.contains("--overwrite"), careful.out);
        assertEquals(Set.of("region 0,0", "region 1,0"), left());
        assertEquals(played, StoredWorld.chunks(world).get("region 1,0"));

        Path second = scratch.resolve("second");
        Run.of("restore", world, undo, "--apply", "--overwrite", "--undo-dir", second)
                .ok();
        assertEquals(original, StoredWorld.chunks(world));
        Run.of("restore", world, second, "--apply").ok();
        assertEquals(played, StoredWorld.chunks(world).get("region 1,0"));
    }

    /** The region writer's own tests cover a stop within one file. */
    @Test
    void aRunThatStoppedBetweenAnyTwoFilesCanBeRestored() throws IOException {
        unvisited(region, 0, 32);
        StoredWorld.put(world.resolve("entities"), 0, 0, StoredWorld.entities(0, 0));
        Map<String, String> before = StoredWorld.chunks(world);
        Path original = StoredWorld.copy(world, scratch.resolve("original"));
        apply().ok();
        List<String> files = List.of("region/r.0.0.mca", "region/r.1.0.mca", "entities/r.0.0.mca");
        for (int done = 0; done < 1 << files.size(); done++) {
            Path stopped = StoredWorld.copy(original, scratch.resolve("stopped" + done));
            for (int file = 0; file < files.size(); file++) {
                if ((done >> file & 1) != 0) {
                    Files.write(stopped.resolve(files.get(file)), Files.readAllBytes(world.resolve(files.get(file))));
                }
            }
            Run.of("restore", stopped, undo, "--apply").ok();
            assertEquals(before, StoredWorld.chunks(stopped));
        }
    }
}
