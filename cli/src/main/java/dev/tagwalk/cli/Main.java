package dev.tagwalk.cli;

import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.console.StandardOutput;
import dev.tagwalk.cli.console.Subcommand;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** Parses the command line, runs a command, and turns whatever stops it into one message and an exit status. */
public final class Main {
    private Main() {}

    /** Runs the command, and ends the process with its status. */
    public static void main(String[] args) {
        System.exit(run(Console.ofProcess(), args));
    }

    static int run(Console console, String... args) {
        try (console) {
            try {
                dispatch(console, args);
            } finally {
                console.out.continueAfterClosedPipe(); // It would take the place of the command's own failure.
                console.out.endLine();
                console.out.flush();
            }
            return console.status();
        } catch (StandardOutput.ClosedPipe _) {
            return console.status();
        } catch (Failure failure) {
            console.note(Failure.reason(failure));
            return failure.status;
        } catch (OutOfMemoryError _) {
            console.note(Failure.OUT_OF_MEMORY);
            return Failure.BAD_DATA;
        } catch (RuntimeException | Error bug) {
            StackTraceElement[] trace = bug.getStackTrace();
            console.note("internal error: " + bug + (trace.length == 0 ? "" : " in " + trace[0]));
            return Failure.BAD_DATA;
        }
    }

    private static void dispatch(Console console, String[] args) {
        List<CommandLine> commands;
        try {
            commands = CommandParser.create(args).parseArgs(args).asCommandLineList();
        } catch (ParameterException e) {
            throw UsageErrors.of(e);
        }
        CommandLine last = commands.getLast();
        if (commands.stream().anyMatch(CommandLine::isUsageHelpRequested)) {
            console.out.append(HelpCommand.text(last, console.wantsColor()));
        } else if (commands.stream().anyMatch(CommandLine::isVersionHelpRequested)) {
            String version = Main.class.getPackage().getImplementationVersion();
            console.out.line("tagwalk " + Objects.requireNonNullElse(version, "(not built as a jar)"));
        } else if (last.getCommand() instanceof Subcommand command) {
            command.run(console);
        } else {
            console.help(HelpCommand.text(last, false));
            throw Failure.usage("a command is needed");
        }
    }
}
