package dev.tagwalk.cli.world;

import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.syntax.Syntax;
import dev.tagwalk.cli.syntax.Values;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What the commands that read whole worlds take in common. */
public final class WorldOptions {
    public List<Path> paths = new ArrayList<>();
    public List<String> dimensions = new ArrayList<>();
    public boolean json;
    public int threads = Runtime.getRuntime().availableProcessors();

    public void declare(Syntax syntax) {
        syntax.repeatedParameter(
                "PATH",
                text -> paths.add(Values.path(text)),
                "A world, a dimension's folder, a folder of regions or a region file, also inside a zip.");
        syntax.repeatedOption(
                "--dimension",
                "ID",
                dimensions::add,
                "Read only this dimension, such as overworld, nether, end, mymod:moon or the name of a mod's folder. May be repeated.");
        syntax.flag("--json", () -> json = true, "Print one JSON object.");
        syntax.option(
                "--threads",
                "N",
                text -> threads = Values.integer(text),
                "How many threads read. Default: one for each core.");
    }

    public WorldSelection select(Console console, boolean terrainOnly) {
        if (threads < 1) {
            throw Failure.usage("--threads must be at least 1, but is " + threads);
        }
        return new WorldSelection(
                paths.stream().map(path -> ZipArchives.resolve(path, console)).toList(), dimensions, terrainOnly);
    }
}
