package dev.tagwalk.testkit;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Finds test data. Real files are not part of the project, so a test that asks for one is skipped without them. */
public final class Samples {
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

    /** Returns an independent reader's census and probes by region file, or skips the calling test. */
    public static JsonObject expected() throws IOException {
        Path file = real("expected.json");
        assumeTrue(Files.exists(file), () -> "no independent census at " + file);
        return JsonParser.parseString(Files.readString(file)).getAsJsonObject();
    }
}
