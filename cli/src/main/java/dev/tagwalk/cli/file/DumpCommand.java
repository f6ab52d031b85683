package dev.tagwalk.cli.file;

import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.console.Subcommand;
import dev.tagwalk.stream.NbtVisitor;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "dump",
        description = "Print a file or a chunk as SNBT or JSON.",
        footer = {"  tagwalk dump world/level.dat", "  tagwalk dump world --chunk -3,2 --format json"})
public final class DumpCommand implements Subcommand {

    @Parameters(index = "0", paramLabel = "FILE", description = InputOptions.FILE_HELP)
    private Path file = Path.of("-");

    @Mixin
    private final PrintOptions print = new PrintOptions();

    @Mixin
    private final InputOptions input = new InputOptions();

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
