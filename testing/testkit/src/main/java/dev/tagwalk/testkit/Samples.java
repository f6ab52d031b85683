package dev.tagwalk.testkit;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds test data. Real files are not part of the project, so a test that asks for one is skipped without them. */
public final class Samples {
    private static @Nullable JsonObject census;

    private Samples() {}

    /** Returns a path in the checkout, such as {@code corpus/world}. */
    public static Path inProject(String relative) {
        return Path.of(System.getProperty("tagwalk.root", "."))
                .resolve(relative)
                .toAbsolutePath()
                .normalize();
    }

    /** Returns a real file or folder, such as {@code nbt/bigtest.nbt}, or skips the calling test. */
    public static Path real(String relative) {
        Path root = inProject(System.getProperty("tagwalk.samples", "../shared/samples"));
        assumeTrue(Files.isDirectory(root), () -> "no real samples at " + root);
        return root.resolve(relative);
    }

    /**
     * Returns a {@link Census} of each terrain region under {@code worlds}, by its path among the samples, or skips the
     * calling test. They are counted once in each JVM.
     */
    public static synchronized JsonObject expected() throws IOException {
        Path root = real("");
        if (census == null) {
            JsonObject counted = new JsonObject();
            try (Stream<Path> files = Files.walk(root.resolve("worlds"))) {
                for (Path file : files.sorted().toList()) {
                    String name = root.relativize(file).toString().replace(File.separatorChar, '/');
                    if (name.matches(".*/region/[^/]+\\.mca")) {
                        counted.add(name, Census.of(file));
                    }
                }
            }
            census = counted;
        }
        return census.deepCopy();
    }
}
