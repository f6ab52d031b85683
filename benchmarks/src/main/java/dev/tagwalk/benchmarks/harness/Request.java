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
record Request(Path root, List<Path> worlds, Path player, Path folder, boolean quick, Options jmh, String command) {
    /** Names a file from the checkout if it is in there, and else by its last name only. */
    static String publicName(Path root, Path file) {
        Path absolute = file.toAbsolutePath().normalize();
        return String.valueOf(absolute.startsWith(root) ? root.relativize(absolute) : absolute.getFileName());
    }

    /** Returns the same request for another world and folder. */
    Request on(Path world, Path otherFolder) {
        return new Request(root, List.of(world), player, otherFolder, quick, jmh, command);
    }
}
