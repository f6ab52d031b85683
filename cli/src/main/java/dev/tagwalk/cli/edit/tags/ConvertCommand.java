package dev.tagwalk.cli.edit.tags;

import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.console.Subcommand;
import dev.tagwalk.cli.file.Conversion;
import dev.tagwalk.cli.file.InputOptions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BiConsumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "convert",
        description = {
            "Convert between SNBT, the binary dialects and their compressions.",
            "Unless an option says otherwise, a binary OUT that exists keeps its form, and a new one gets that of IN."
                    + " In a world, the old OUT goes to an undo folder."
        },
        footer = {"  tagwalk convert world/level.dat level.snbt", "  tagwalk convert level.snbt world/level.dat"})
public final class ConvertCommand implements Subcommand {

    @Mixin
    private final Conversion conversion = new Conversion();

    @Mixin
    private final FileChangeRunner change = new FileChangeRunner("convert", false);

    @Override
    public void run(Console console) {
        conversion.checkUsage(console);
        Path out = conversion.out();
        if (InputOptions.isStandard(out)) {
            if (change.undoDir != null) {
                throw Failure.usage("--undo-dir is for a world's files, and this writes to standard output");
            }
            conversion.writeTo(console.out, console);
            return;
        }
        change.options.apply = true;
        FileChangeRunner.Planner<Path> planner =
                (_, _) -> FilePlan.ofFile(stream -> conversion.writeTo(stream, console), out);
        BiConsumer<Path, FileChangeRunner.Result> printer = (_, result) -> result.printTo(console.out);
        if (conversion.writesText() && Files.notExists(out)) {
            // An export replaces nothing and the game never reads it, so a running server need not stop for it.
            change.runOutsideWorld(out, console, planner, printer);
        } else {
            change.run(out, console, planner, printer);
        }
    }
}
