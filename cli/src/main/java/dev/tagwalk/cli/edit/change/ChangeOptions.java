package dev.tagwalk.cli.edit.change;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What the commands that change a world take in common. */
public final class ChangeOptions {

    @Parameters(index = "0", paramLabel = "WORLD", description = "The world's folder.")
    public Path world = Path.of(".");

    @Option(names = "--apply", description = "Change the world. Without this, only report what would change.")
    public boolean apply;

    @Option(
            names = "--undo-dir",
            paramLabel = "DIR",
            description =
                    "A new or empty folder for all that is replaced or removed. Default: a new one beside the world.")
    public @Nullable Path undoDir;

    @Option(names = "--dimension", paramLabel = "ID", description = "Only this dimension. May be repeated.")
    public List<String> dimensions = new ArrayList<>();

    @Option(names = "--json", description = "Print one JSON object.")
    public boolean json;

    @Option(names = "--threads", paramLabel = "N", description = "How many threads scan. Default: one for each core.")
    public int threads = Runtime.getRuntime().availableProcessors();

    /** Returns the dimensions that an area lies in. */
    public List<String> dimensionsOrOverworld() {
        return dimensions.isEmpty() ? List.of("overworld") : dimensions;
    }
}
