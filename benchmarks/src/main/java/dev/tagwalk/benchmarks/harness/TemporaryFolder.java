package dev.tagwalk.benchmarks.harness;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A temporary folder that is deleted when the JVM exits at the latest, also after Ctrl-C. */
final class TemporaryFolder {
    final Path folder;

    TemporaryFolder() throws IOException {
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
