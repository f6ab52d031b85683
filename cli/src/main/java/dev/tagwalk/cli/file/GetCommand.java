package dev.tagwalk.cli.file;

import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.console.Subcommand;
import dev.tagwalk.path.NbtPath;
import dev.tagwalk.path.PathSyntaxException;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtReader;
import dev.tagwalk.stream.NbtVisitor;
import dev.tagwalk.tree.Tag;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "get", description = "Print the values at a path in a file or a chunk.")
public final class GetCommand implements Subcommand {
    @Parameters(index = "0", paramLabel = "FILE", description = InputOptions.FILE_HELP)
    Path file = Path.of("-");

    @Parameters(
            index = "1",
            paramLabel = "PATH",
            description = "A path as in the game's /data command, such as 'Inventory[{Slot:0b}].id'.")
    String text = "";

    @Mixin
    final PrintOptions print = new PrintOptions();

    @Mixin
    final InputOptions input = new InputOptions();

    @Override
    public void run(Console console) {
        NbtPath path = compile();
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

    private NbtPath compile() {
        try {
            return NbtPath.compile(text);
        } catch (PathSyntaxException e) {
            throw Failure.usage("'" + text + "': " + Failure.reason(e));
        }
    }

    /** Only an element of an array comes through another reader than the cursor. */
    private static void send(NbtReader value, NbtVisitor printer) {
        if (value instanceof NbtCursor cursor) {
            cursor.accept(printer);
        } else {
            Tag.read(value).accept(printer);
        }
    }
}
