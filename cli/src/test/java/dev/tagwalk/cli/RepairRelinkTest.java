package dev.tagwalk.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Chunks that are lost to the header, and where {@code repair} finds them: in the file, or in a backup. */
class RepairRelinkTest {
    @TempDir
    Path scratch;

    private Path world;
    private Path region;
    private Path backup;
    private Map<String, String> sound;

    private static String chunk(int x, long lastUpdate, String status) {
        return "{DataVersion:3953,xPos:%d,zPos:0,LastUpdate:%dL,InhabitedTime:0L,Status:'minecraft:%s',sections:[]}"
                .formatted(x, lastUpdate, status);
    }

    private static String chunk(int x, long lastUpdate) {
        return chunk(x, lastUpdate, "full");
    }

    private long lastUpdate(int x) throws IOException {
        return Damage.read(region, x).getLong("LastUpdate");
    }

    /** Chunk x lies at sector x + 2, and chunk 3 is external. */
    @BeforeEach
    void makeWorld() throws IOException {
        world = scratch.resolve("world");
        region = world.resolve("region");
        for (int x = 0; x < 5; x++) {
            StoredWorld.put(region, x, 0, x == 3 ? 130 : 2, Fixtures.zlib(Fixtures.tag(chunk(x, 100))));
        }
        StoredWorld.data(world.resolve("level.dat"), "{Data:{RandomSeed:1L,SpawnX:9000,SpawnZ:0}}");
        backup = StoredWorld.copy(world, scratch.resolve("backup"));
        sound = StoredWorld.chunks(world);
    }

    @Test
    void swappedAndWrongEntriesGetTheirChunksBackWithNoOption() throws IOException {
        Damage.swap(region, 0, 1);
        Damage.point(region, 2, 1, 0);
        Damage.point(region, 3, 70_000, 9);
        assertEquals(
                List.of(
                        "region 0 misplaced relinked",
                        "region 1 misplaced relinked",
                        "region 2 damaged relinked",
                        "region 3 damaged relinked"),
                Damage.repair(world));
        assertEquals(sound, StoredWorld.chunks(world));
        assertEquals(7 * 4096, Files.size(region.resolve("r.0.0.mca")));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void everyChunkComesBackFromAHeaderOfGarbage(int seed) throws IOException {
        Random random = new Random(seed);
        Damage.edit(region, bytes -> {
            for (int slot = 0; slot < 1024; slot++) {
                // Many of the entries lead into the file, to the wrong chunk or to none.
                bytes.putInt(4 * slot, random.nextInt(9) > 0 ? random.nextInt() : 1 + random.nextInt(8 << 8));
            }
        });
        assertEquals(1, Damage.run("repair", world, "--apply").status);
        for (int x : new int[] {0, 1, 2, 4}) {
            assertEquals(x, Damage.read(region, x).getInt("xPos"));
        }
        assertFalse(String.join(" ", Damage.repair(world, "--remove")).contains("left"));
        assertEquals(sound, StoredWorld.chunks(world));
    }

    @Test
    void aHeaderOfTextIsRebuiltFromTheChunksAfterIt() throws IOException {
        byte[] text = new byte[4096];
        Arrays.fill(text, (byte) 'x');
        Damage.edit(region, bytes -> bytes.put(0, text));
        assertEquals(List.of("region null damaged relinked"), Damage.repair(world));
        assertEquals(sound, StoredWorld.chunks(world));
    }

    @ParameterizedTest
    @CsvSource({
        "200, full, relinked, 300",
        "300, full, relinked, 300",
        "400, full, replaced, 400",
        "400, noise, relinked, 300"
    })
    void theNewestCopyWinsButAStubNever(long time, String status, String action, long result) throws IOException {
        StoredWorld.put(region, 1, 0, chunk(1, 300));
        StoredWorld.put(region, 1, 0, chunk(1, 250));
        Damage.point(region, 1, 500, 1);
        StoredWorld.put(backup.resolve("region"), 1, 0, chunk(1, time, status));
        assertEquals(List.of("region 1 damaged " + action), Damage.repair(world, "--from", backup, "--remove"));
        assertEquals(result, lastUpdate(1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"--relink", "--remove"})
    void anEarlierSaveOfADamagedChunkIsOfferedButNotTakenUnasked(String option) throws IOException {
        StoredWorld.put(region, 1, 0, chunk(1, 300));
        Damage.rot(region, 1);
        assertEquals(List.of("region 1 damaged left"), Damage.repair(world));
        assertTrue(Damage.run("repair", world).out.contains("an earlier save of it is in the file"));
        assertEquals(List.of("region 1 damaged relinked"), Damage.repair(world, option));
        assertEquals(100, lastUpdate(1));
    }

    @Test
    void aStubNeverHidesTheLossOfAChunk() throws IOException {
        Damage.wipe(region, 1);
        StoredWorld.put(region, 1, 0, chunk(1, 50, "structure_starts"));
        StoredWorld.put(region, 1, 0, chunk(1, 300));
        Damage.rot(region, 1);
        StoredWorld.put(backup.resolve("region"), 1, 0, chunk(1, 50, "structure_starts"));
        assertEquals(List.of("region 1 damaged left"), Damage.repair(world, "--from", backup, "--relink"));
        assertTrue(
                Damage.run("repair", world, "--from", backup).out.contains("the backup's copy is an unfinished stub"));
        assertEquals(List.of("region 1 damaged removed"), Damage.repair(world, "--from", backup, "--remove"));
    }

    @Test
    void zeroedEntriesAreReportedSurviveOtherChangesAndAreRelinkedOnRequest() throws IOException {
        for (int x : new int[] {0, 1, 3}) {
            Damage.point(region, x, 0, 0);
        }
        Run check = Damage.run("check", world, "--json");
        assertEquals(1, check.status);
        assertEquals(List.of("region 0 unlisted", "region 1 unlisted", "region 3 unlisted"), Damage.problems(check));

        Damage.wipe(region, 2);
        assertEquals(
                List.of(
                        "region 2 damaged replaced",
                        "region 0 unlisted left",
                        "region 1 unlisted left",
                        "region 3 unlisted left"),
                Damage.repair(world, "--from", backup, "--remove", "--add-missing"));
        assertEquals(
                List.of("region 0 unlisted relinked", "region 1 unlisted relinked", "region 3 unlisted relinked"),
                Damage.repair(world, "--relink"));
        assertEquals(sound, StoredWorld.chunks(world));
    }

    @Test
    void unlistedChunksCanBeDroppedForGood() throws IOException {
        Damage.point(region, 1, 0, 0);
        assertEquals(2, Run.of("repair", world, "--relink", "--drop-unlisted").status);
        assertEquals(List.of("region 1 unlisted removed"), Damage.repair(world, "--drop-unlisted"));
        assertEquals(6 * 4096, Files.size(region.resolve("r.0.0.mca")));
        assertEquals(List.of(), Damage.repair(world, "--from", backup, "--relink"));
    }

    @Test
    void whatPruneRemovesIsNeitherLostNorMissingButWhatItNeverSawStays() throws IOException {
        StoredWorld.put(region, 1, 0, chunk(1, 300));
        StoredWorld.put(region, 30, 30, StoredWorld.terrain(30, 30, 99_999));
        Damage.point(region, 4, 0, 0);
        Damage.run("prune", world, "--inhabited-below", "1s", "--margin", "0", "--apply");
        assertEquals(
                List.of("region 30,30"), List.copyOf(StoredWorld.chunks(world).keySet()));
        assertEquals(List.of("region 4 unlisted relinked"), Damage.repair(world, "--from", backup, "--relink"));
    }

    @Test
    void entitiesAndPoiAreRelinkedButClearedOnesStayCleared() throws IOException {
        for (String kind : List.of("entities", "poi")) {
            Path folder = world.resolve(kind);
            for (int x = 0; x < 3; x++) {
                String poi = "{Sections:{'4':{Valid:1b,Records:[{type:home,pos:[I;" + 16 * x + ",64,0]}]}}}";
                StoredWorld.put(folder, x, 0, kind.equals("poi") ? poi : StoredWorld.entities(x, 0));
            }
            Damage.point(folder, 2, 0, 0);
        }
        Map<String, String> expected = StoredWorld.chunks(world);
        assertEquals(
                List.of(), Damage.problems(Damage.run("check", world, "--json").ok()));
        Damage.swap(world.resolve("entities"), 0, 1);
        Damage.swap(world.resolve("poi"), 0, 1);
        assertEquals(
                List.of(
                        "entities 0 misplaced relinked",
                        "entities 1 misplaced relinked",
                        "poi 0 misplaced relinked",
                        "poi 1 misplaced relinked"),
                Damage.repair(world, "--relink"));
        assertEquals(expected, StoredWorld.chunks(world));
    }

    @Test
    void chunksOfANewerGameAreRelinkedAndOneInAnotherCompressionKeepsItsEntry() throws IOException {
        String newer = "{DataVersion:9000,xPos:%d,zPos:0,sections:[{Y:0b,block_states:{palette:[{kind:'stone'}]}}]}";
        Damage.wipe(region, 0, 1);
        StoredWorld.put(region, 0, 0, newer.formatted(0));
        StoredWorld.put(region, 1, 0, newer.formatted(1));
        StoredWorld.put(region, 2, 0, 2, new byte[] {0x28, (byte) 0xB5, 0x2F, (byte) 0xFD, 0});
        Map<String, String> expected = StoredWorld.chunks(world);
        Damage.swap(region, 0, 1);
        Damage.run("repair", world, "--remove", "--relink", "--apply");
        assertEquals(expected, StoredWorld.chunks(world));
    }

    @Test
    void whatOnlyTheBackupHasIsReportedAndAddedOnRequest() throws IOException {
        Path spare = backup.resolve("region");
        StoredWorld.put(spare, 7, 0, chunk(7, 1));
        StoredWorld.put(backup.resolve("entities"), 7, 0, StoredWorld.entities(7, 0));
        StoredWorld.put(spare, 40, 0, chunk(40, 1));
        StoredWorld.put(backup.resolve("entities"), 40, 0, StoredWorld.entities(40, 0));
        StoredWorld.put(backup.resolve("DIM-1/region"), 0, 0, chunk(0, 1));
        Map<String, String> expected = StoredWorld.chunks(backup);
        // Neither is a loss: an area that the game had only begun, and animals that have walked away.
        StoredWorld.put(spare, 99, 0, chunk(99, 1, "structure_starts"));
        StoredWorld.put(backup.resolve("entities"), 0, 0, StoredWorld.entities(0, 0));
        Files.write(Files.createDirectory(world.resolve("entities")).resolve("r.0.0.mca"), new byte[8192]);

        assertEquals(
                List.of("region 7 missing left", "region null missing left", "region null missing left"),
                Damage.repair(world, "--from", backup));
        assertEquals(
                List.of("region null missing left"), Damage.repair(world, "--from", backup, "--dimension", "nether"));
        assertEquals(2, Run.of("repair", world, "--add-missing").status);
        assertEquals(
                List.of("DIM-1 missing left"),
                Damage.repair(world, "--from", backup.resolve("DIM-1"), "--add-missing"));
        assertEquals(5, Damage.repair(world, "--from", backup, "--add-missing").size());
        assertEquals(expected, StoredWorld.chunks(world));
    }

    @Test
    void aWorldThatLostAllItsRegionsGetsThemBack() throws IOException {
        Files.delete(region.resolve("r.0.0.mca"));
        Files.delete(region.resolve("c.3.0.mcc"));
        Files.delete(region);
        assertEquals(List.of("region null missing added"), Damage.repair(world, "--from", backup, "--add-missing"));
        assertEquals(sound, StoredWorld.chunks(world));
    }
}
