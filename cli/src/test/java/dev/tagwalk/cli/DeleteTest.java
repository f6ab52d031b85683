package dev.tagwalk.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import net.kyori.adventure.nbt.BinaryTagIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeleteTest {
    @TempDir
    Path scratch;

    private Path server;
    private Path world;
    private Path undo;

    @BeforeEach
    void makeWorld() throws IOException {
        server = scratch.resolve("server");
        world = server.resolve("world");
        undo = scratch.resolve("undo");
        StoredWorld.data(world.resolve("level.dat"), "{Data:{}}");
        for (int x : new int[] {-33, -2, -1, 0, 1, 40}) {
            byte[] chunk = Fixtures.zlib(Fixtures.tag(StoredWorld.terrain(x, 0, 9999)));
            StoredWorld.put(world.resolve("region"), x, 0, x == -1 || x == 40 ? 130 : 2, chunk);
            StoredWorld.put(world.resolve("entities"), x, 0, StoredWorld.entities(x, 0));
            StoredWorld.put(world.resolve("poi"), x, 0, "{Sections:{}}");
        }
        StoredWorld.put(world.resolve("DIM-1/region"), 0, 0, StoredWorld.terrain(0, 0, 0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --bounds -1,0,15,0 | -1 0
            --bounds 16,15,-17,15 | -2 -1 0 1
            --bounds -1,0,15,0 --outside | -33 -2 1 40
            --bounds 0,0,0,0 --bounds 640,0,640,0 --outside | -33 -2 -1 1
            --dimension overworld | -33 -2 -1 0 1 40
            """)
    void theChunksThatTheBoundsTouchGoAndComeBack(String options, String xs) throws IOException {
        Map<String, String> before = StoredWorld.chunks(world);
        Map<String, String> expected = new TreeMap<>(before);
        for (String x : xs.split(" ", -1)) {
            Stream.of("region ", "entities ", "poi ").forEach(kind -> expected.remove(kind + x + ",0"));
            expected.remove("region c." + x + ".0.mcc");
        }
        long size = StoredWorld.size(world);
        List<Object> args = new ArrayList<>(List.of("delete", world, "--json"));
        args.addAll(List.of(options.split(" ", -1)));

        JsonObject report = Run.of(args.toArray()).ok().json();
        assertEquals(before, StoredWorld.chunks(world));
        assertEquals(xs.split(" ", -1).length, report.get("removed").getAsInt());
        args.addAll(List.of("--apply", "--undo-dir", undo));
        Run.of(args.toArray()).ok();
        assertEquals(expected, StoredWorld.chunks(world));
        assertEquals(size - StoredWorld.size(world), report.get("freedBytes").getAsLong());

        Run.of("restore", world, undo, "--apply").ok();
        assertEquals(before, StoredWorld.chunks(world));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            world/DIM1 | world/level.dat | {Data:{a:1,DragonFight:{DragonKilled:1b}}} | {Data:{a:1}}
            world/DIM1 | world/level.dat | {Data:{DimensionData:{'1':{DragonFight:{}}}}} | {Data:{DimensionData:{'1':{}}}}
            world_the_end/DIM1 | world_the_end/level.dat | {Data:{DragonFight:{}}} | {Data:{}}
            world/dimensions/minecraft/the_end | world/dimensions/minecraft/the_end/data/minecraft/ender_dragon_fight.dat | {data:{}} |
            """)
    void deletingTheEndResetsTheDragonFight(String end, String file, String content, String reset) throws IOException {
        for (int x : new int[] {0, 70}) {
            StoredWorld.put(server.resolve(end).resolve("region"), x, 0, StoredWorld.terrain(x, 0, 9999));
        }
        Path state = StoredWorld.data(server.resolve(file), content);
        Map<Path, String> before = StoredWorld.contents(server);
        assertFalse(Run.of("delete", world, "--dimension", "end", "--bounds", "-999,-999,999,999", "--outside")
                .ok()
                .out
                .contains("dragon"));

        Run delete = Run.of("delete", world, "--dimension", "end", "--apply", "--undo-dir", undo);
        assertTrue(delete.ok().out.contains("Reset the dragon fight"), delete.out);
        assertEquals(Map.of(), StoredWorld.chunks(server.resolve(end)));
        if (reset == null) {
            assertFalse(Files.exists(state));
        } else {
            assertEquals(Fixtures.tag(reset), BinaryTagIO.reader().read(state, BinaryTagIO.Compression.GZIP));
        }

        Run.of("restore", world, undo, "--apply", "--undo-dir", scratch.resolve("second"))
                .ok();
        assertEquals(before, StoredWorld.contents(server));
    }

    @Test
    void aLevelThatWasSavedSinceIsPutBackOnlyOnRequest() throws IOException {
        StoredWorld.put(world.resolve("DIM1/region"), 0, 0, StoredWorld.terrain(0, 0, 9999));
        Path level = StoredWorld.data(world.resolve("level.dat"), "{Data:{DragonFight:{}}}");
        Map<Path, String> before = StoredWorld.contents(world);
        Run.of("delete", world, "--dimension", "end", "--apply", "--undo-dir", undo)
                .ok();
        StoredWorld.data(level, "{Data:{Time:5L}}");

        Run restore = Run.of("restore", world, undo, "--apply");
        assertEquals(1, restore.status);
        assertTrue(restore.out.contains("level.dat has changed since"), restore.out);
        assertEquals(Fixtures.tag("{Data:{Time:5L}}"), BinaryTagIO.reader().read(level, BinaryTagIO.Compression.GZIP));
        Run.of("restore", world, undo, "--apply", "--overwrite").ok();
        assertEquals(before, StoredWorld.contents(world));
    }

    @Test
    void aRegionThatCannotBeChangedIsLeftWithItsEntities() throws IOException {
        Files.write(world.resolve("region/r.1.0.linear"), new byte[8]);
        Files.writeString(world.resolve("poi/r.-1.0.mca"), "This is not a region file.");
        Map<String, String> expected = StoredWorld.chunks(world);
        expected.keySet().removeIf(key -> !key.startsWith("DIM") && (key.endsWith(" 0,0") || key.endsWith(" 1,0")));

        Run delete = Run.of("delete", world, "--bounds", "-16,0,9999,511", "--apply");
        assertEquals(1, delete.status);
        assertTrue(delete.out.contains("Left 2 regions"), delete.out);
        assertEquals(expected, StoredWorld.chunks(world));
    }

    @Test
    void theUserMustSayWhatToDelete() {
        Run.of("delete", world, "--apply").says(2, "--bounds or --dimension");
        Run.of("delete", world, "--dimension", "nether", "--outside").says(2, "--outside needs --bounds");
        Run.of("delete", world, "--dimension", "end").says(2, "no dimension end");
    }
}
