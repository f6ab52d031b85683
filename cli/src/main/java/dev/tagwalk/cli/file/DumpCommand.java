package dev.tagwalk.cli.file;

import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.syntax.Subcommand;
import dev.tagwalk.cli.syntax.Syntax;
import dev.tagwalk.cli.syntax.Values;
import dev.tagwalk.stream.NbtVisitor;
import java.nio.file.Path;

public final class DumpCommand implements Subcommand {
    private Path file = Path.of("-");
    private final PrintOptions print = new PrintOptions();
    private final InputOptions input = new InputOptions();

    @Override
    public void declare(Syntax syntax) {
        syntax.describe("Print a file or a chunk as SNBT or JSON.");
        syntax.examples("tagwalk dump world/level.dat", "tagwalk dump world --chunk -3,2 --format json");
        syntax.parameter("FILE", text -> file = Values.path(text), InputOptions.FILE_HELP);
        print.declare(syntax);
        input.declare(syntax);
    }

    @Override
    public void run(Console console) {
        NbtVisitor printer = print.printer(console);
        input.read(file, console, true, document -> {
            while (document.nextRoot()) {
                document.accept(printer);
                console.out.endLine();
            }
        });
    }
}
