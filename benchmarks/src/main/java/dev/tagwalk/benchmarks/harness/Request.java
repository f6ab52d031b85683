package dev.tagwalk.benchmarks.harness;

import java.nio.file.Path;
import org.openjdk.jmh.runner.options.Options;

/**
 * What the command line asked for, with the defaults filled in.
 *
 * @param root the checkout
 * @param folder where results go
 */
record Request(Path root, Path world, Path player, Path folder, boolean quick, Options jmh, String command) {
    /** Names a file from the checkout if it is in there, and else by its last name only. */
    static String publicName(Path root, Path file) {
        Path absolute = file.toAbsolutePath().normalize();
        return String.valueOf(absolute.startsWith(root) ? root.relativize(absolute) : absolute.getFileName());
    }
}
