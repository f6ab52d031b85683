package dev.tagwalk.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs {@code prune} in a process of its own, which is killed or runs out of space. */
class StoppedPruneTest {
    private static final int REGIONS = 12;

    @TempDir
    Path scratch;

    private Path world;
    private Path undo;
    private Map<String, String> before;

    /** In each region the first chunk goes, so the others have to move. */
    @BeforeEach
    void makeWorld() throws IOException {
        world = scratch.resolve("world");
        undo = scratch.resolve("undo");
        for (int region = 1; region <= REGIONS; region++) {
            for (int z = 0; z < 20; z++) {
                int x = 32 * region;
                StoredWorld.put(world.resolve("region"), x, z, StoredWorld.terrain(x, z, z == 0 ? 0 : 9999));
                StoredWorld.put(world.resolve("entities"), x, z, StoredWorld.entities(x, z));
            }
        }
        before = StoredWorld.chunks(world);
    }

    private Process start(String... prefix) throws IOException {
        List<String> command = new ArrayList<>(List.of(prefix));
        command.addAll(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-Xmx64m"));
        command.addAll(List.of("-XX:-UsePerfData", "-cp", System.getProperty("java.class.path"), Main.class.getName()));
        command.addAll(List.of("prune", world.toString(), "--inhabited-below", "1s", "--margin", "0"));
        command.addAll(List.of("--apply", "--undo-dir", undo.toString()));
        return new ProcessBuilder(command).redirectErrorStream(true).start();
    }

    private void assertRestored() throws IOException {
        Run.of("restore", world, undo, "--apply").ok();
        assertEquals(before, StoredWorld.chunks(world));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "undo/dimensions/minecraft/overworld/region/r.3.0.mca",
                "world/entities/r.5.0.mca",
                "world/region/r.7.0.mca"
            })
    void aKillLosesNothing(String watched) throws IOException, InterruptedException {
        Path file = scratch.resolve(watched);
        long size = file.toFile().length();
        Process prune = start();
        while (prune.isAlive() && file.toFile().length() == size) {
            Thread.sleep(1);
        }
        prune.destroyForcibly().waitFor();
        assertNotEquals(size, file.toFile().length());
        assertRestored();
    }

    /** The limit is on the size of any file, in blocks of 512 bytes. */
    @ParameterizedTest
    @CsvSource({"20, nothing was changed", "176, nothing is lost"})
    @EnabledOnOs(OS.LINUX)
    void aFullDiskLosesNothing(int limit, String message) throws IOException, InterruptedException {
        Process prune = start("sh", "-c", "ulimit -f " + limit + " && exec \"$@\"", "sh");
        String output = new String(prune.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(1, prune.waitFor(), output);
        assertTrue(output.contains(message), output);
        if (message.contains("changed")) {
            assertEquals(before, StoredWorld.chunks(world));
            assertEquals(Map.of(), StoredWorld.contents(undo));
        } else {
            assertRestored();
        }
    }
}
