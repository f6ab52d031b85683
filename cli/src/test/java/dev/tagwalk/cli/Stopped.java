package dev.tagwalk.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Runs the command in a process of its own, which is killed or runs out of space. */
final class Stopped {
    private Stopped() {}

    /** Kills the command as soon as a file appears, goes, or changes its size. */
    static void byKill(Path watched, Object... args) throws IOException, InterruptedException {
        long size = watched.toFile().length();
        Process process = command(List.of(), args)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        while (process.isAlive() && watched.toFile().length() == size) {
            Thread.sleep(0, 200_000);
        }
        boolean changed = watched.toFile().length() != size;
        process.destroyForcibly().waitFor();
        assertTrue(changed, "the command ended and never changed " + watched);
    }

    /** Lets no file grow past a size, asserts that the command fails, and returns what it printed. Linux only. */
    static String byFullDisk(int bytes, Object... args) throws IOException, InterruptedException {
        Process process = command(List.of("sh", "-c", "ulimit -f " + bytes / 512 + " && exec \"$@\"", "sh"), args)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(1, process.waitFor(), output);
        return output;
    }

    private static ProcessBuilder command(List<String> prefix, Object... args) {
        List<String> command = new ArrayList<>(prefix);
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-Xmx64m", "-XX:-UsePerfData", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
        Arrays.stream(args).map(String::valueOf).forEach(command::add);
        return new ProcessBuilder(command).redirectErrorStream(true);
    }
}
