package dev.tagwalk.benchmarks.harness;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A temporary folder that goes at the latest when the JVM does, also after Ctrl-C. */
final class Scratch {
    final Path folder;

    Scratch() throws IOException {
        folder = Files.createTempDirectory("tagwalk-benchmarks");
        Runtime.getRuntime().addShutdownHook(new Thread(this::delete));
    }

    void delete() {
        if (Files.exists(folder)) {
            try (Stream<Path> paths = Files.walk(folder)) {
                paths.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
            } catch (IOException e) {
                System.err.println("benchmarks: could not delete " + folder);
            }
        }
    }
}
