package dev.tagwalk.cli.edit;

import dev.tagwalk.cli.syntax.Syntax;
import dev.tagwalk.cli.syntax.Values;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the commands that change a world take in common. */
final class ChangeOptions {
    Path world = Path.of(".");
    boolean apply;

    @Nullable
    Path undoDir;

    List<String> dimensions = new ArrayList<>();
    boolean json;
    int threads = Runtime.getRuntime().availableProcessors();

    /** Returns the dimensions that an area lies in. */
    List<String> dimensionsOrOverworld() {
        return dimensions.isEmpty() ? List.of("overworld") : dimensions;
    }

    void declare(Syntax syntax) {
        syntax.parameter("WORLD", text -> world = Values.path(text), "The world's folder.");
        syntax.flag("--apply", () -> apply = true, "Change the world. Without this, only report what would change.");
        syntax.option(
                "--undo-dir",
                "DIR",
                text -> undoDir = Values.path(text),
                "A new or empty folder for all that is replaced or removed. Default: a new one beside the world.");
        syntax.repeatedOption("--dimension", "ID", dimensions::add, "Only this dimension. May be repeated.");
        syntax.flag("--json", () -> json = true, "Print one JSON object.");
        syntax.option(
                "--threads",
                "N",
                text -> threads = Values.integer(text),
                "How many threads scan. Default: one for each core.");
    }
}
