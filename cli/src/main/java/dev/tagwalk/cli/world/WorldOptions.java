package dev.tagwalk.cli.world;

import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.console.Failure;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What the commands that read whole worlds take in common. */
public final class WorldOptions {

    @Parameters(
            index = "0..*",
            arity = "1",
            paramLabel = "PATH",
            description = "A world, a dimension's folder, a folder of regions or a region file, also inside a zip.")
    public List<Path> paths = new ArrayList<>();

    @Option(
            names = "--dimension",
            paramLabel = "ID",
            description =
                    "Read only this dimension, such as overworld, nether, end, mymod:moon or the name of a mod's folder. May be repeated.")
    public List<String> dimensions = new ArrayList<>();

    @Option(names = "--json", description = "Print one JSON object.")
    public boolean json;

    @Option(names = "--threads", paramLabel = "N", description = "How many threads read. Default: one for each core.")
    public int threads = Runtime.getRuntime().availableProcessors();

    public WorldSelection select(Console console, boolean terrainOnly) {
        if (threads < 1) {
            throw Failure.usage("--threads must be at least 1, but is " + threads);
        }
        return new WorldSelection(
                paths.stream().map(path -> ZipArchives.resolve(path, console)).toList(), dimensions, terrainOnly);
    }
}
