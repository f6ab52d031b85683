package dev.tagwalk.cli.file;

import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.console.Formats;
import dev.tagwalk.cli.console.Subcommand;
import dev.tagwalk.cli.world.WorldOptions;
import dev.tagwalk.cli.world.WorldScan;
import dev.tagwalk.path.NbtPath;
import dev.tagwalk.region.ChunkBuffer;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtReader;
import dev.tagwalk.stream.NbtVisitor;
import dev.tagwalk.tree.Tag;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "get",
        description = "Print the values at a path in a file, a chunk or every chunk.",
        footer = {
            "  tagwalk get world/level.dat Data.LevelName",
            "  tagwalk get world 'block_entities[].id' --chunk -3,2",
            "  tagwalk get world InhabitedTime --each-chunk --json"
        })
public final class GetCommand implements Subcommand {

    @Parameters(index = "0", paramLabel = "FILE", description = InputOptions.FILE_HELP)
    private Path file = Path.of("-");

    @Parameters(
            index = "1",
            paramLabel = "PATH",
            description = "A path as in the game's /data command, such as 'Inventory[{Slot:0b}].id'.")
    private String text = "";

    @Option(
            names = "--each-chunk",
            description =
                    "Run the path over every terrain, entity and POI chunk of FILE, in all dimensions unless --dimension names some. Each line has the chunk's x, z, dimension and kind, and a value.")
    private boolean eachChunk;

    @Option(names = "--json", description = "The same as --format json. With --each-chunk, that is one JSON object.")
    private boolean json;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "How many threads --each-chunk reads on. Default: one for each core.")
    private @Nullable Integer threads;

    @Mixin
    private final PrintOptions print = new PrintOptions();

    @Mixin
    private final InputOptions input = new InputOptions();

    @Override
    public void run(Console console) {
        NbtPath path = InputOptions.compile(text);
        if (json) {
            print.format = PrintOptions.Format.JSON;
        }
        if (eachChunk) {
            runOnEachChunk(path, console);
        } else {
            runOnDocument(path, console);
        }
    }

    private void runOnEachChunk(NbtPath path, Console console) {
        input.requireEachChunk(file);
        Limits limits = input.limits();
        WorldOptions world = new WorldOptions();
        world.paths = List.of(file);
        world.dimensions = input.dimensions;
        world.threads = Objects.requireNonNullElse(threads, world.threads);
        WorldScan scan = new WorldScan(console, world.select(console, false), world.threads)
                .useBuffers(() -> ChunkBuffer.withLimits(limits));
        if (new EachChunkQuery(path, print, console).run(scan) == 0) {
            throw Failure.of(file, "nothing found at " + text + " in " + Formats.count(scan.chunks, "chunk"));
        }
    }

    private void runOnDocument(NbtPath path, Console console) {
        if (threads != null) {
            throw Failure.usage("--threads needs --each-chunk");
        }
        NbtVisitor printer = print.printer(console);
        input.read(file, console, false, document -> {
            long matches = 0;
            while (document.nextRoot()) {
                matches += path.select(document.cursor(), value -> {
                    send(value, printer);
                    console.out.endLine();
                });
            }
            if (matches == 0) {
                throw Failure.of(InputOptions.nameOf(file), "nothing found at " + text);
            }
        });
    }

    /** Only an element of an array comes through another reader than the cursor. */
    static void send(NbtReader value, NbtVisitor printer) {
        if (value instanceof NbtCursor cursor) {
            cursor.accept(printer);
        } else {
            Tag.read(value).accept(printer);
        }
    }
}
