package dev.tagwalk.cli;

import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.console.Subcommand;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Parameters;

@Command(name = "help", description = "Show the options of a command, with examples.", footer = "  tagwalk help find")
final class HelpCommand implements Subcommand {
    @Parameters(arity = "0..1", paramLabel = "COMMAND", description = "Default: list the commands.")
    private @Nullable String name;

    @Override
    public void run(Console console) {
        CommandLine program = CommandParser.create();
        CommandLine command = name == null ? program : program.getSubcommands().get(name);
        if (command == null) {
            throw Failure.usage(UsageErrors.unknown(
                            "command",
                            String.valueOf(name),
                            program.getSubcommands().keySet()) + "; see 'tagwalk --help'");
        }
        console.out.append(text(command, console.wantsColor()));
    }

    static String text(CommandLine command, boolean colored) {
        return command.getUsageMessage(colored ? Ansi.ON : Ansi.OFF)
                + "\nExit status: 0 for success, 1 for bad data or files, 2 for bad usage.\n";
    }
}
