package dev.tagwalk.benchmarks.harness;

import java.nio.file.Path;
import java.util.List;
import org.openjdk.jmh.runner.options.Options;

/**
 * What the command line asked for, with the defaults filled in.
 *
 * @param root the checkout
 * @param worlds where the sample's chunks come from
 * @param folder where results go
 */
record RunOptions(Path root, List<Path> worlds, Path player, Path folder, boolean quick, Options jmh, String command) {
    /**
     * Returns a file's name for publishing: its path from the checkout if it is inside, and otherwise only its file
     * name.
     */
    static String publicName(Path root, Path file) {
        Path absolute = file.toAbsolutePath().normalize();
        return String.valueOf(absolute.startsWith(root) ? root.relativize(absolute) : absolute.getFileName());
    }

    /** Returns the same options for another world and result folder. */
    RunOptions on(Path world, Path otherFolder) {
        return new RunOptions(root, List.of(world), player, otherFolder, quick, jmh, command);
    }
}
