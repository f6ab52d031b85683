package dev.tagwalk.cli;

import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.console.StandardOutput;
import dev.tagwalk.cli.syntax.FullParser;
import dev.tagwalk.cli.syntax.PlainParser;
import dev.tagwalk.cli.syntax.Subcommand;
import dev.tagwalk.cli.syntax.Syntax;
import java.util.List;
import java.util.Objects;

/** Parses the command line, runs a command, and turns whatever stops it into one message and an exit status. */
public final class Main {
    private Main() {}

    /** Runs the command, and ends the process with its status. */
    public static void main(String[] args) {
        int status = run(Console.ofProcess(), args);
        // System.exit loads the logging classes, so a run that succeeds just returns.
        if (status != 0) {
            System.exit(status);
        }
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
        if (args.length > 0 && Commands.NAMES.contains(args[0])) {
            Subcommand command = Commands.create(args[0]);
            Syntax syntax = Commands.syntaxOf(args[0], command);
            List<List<String>> values = PlainParser.parse(syntax, List.of(args).subList(1, args.length));
            if (values != null) {
                execute(console, command, syntax, values);
                return;
            }
        }
        FullParser parser = Commands.fullParser();
        FullParser.Parsed parsed = parser.parse(args);
        String name = parsed.command();
        if (parsed.request() == FullParser.Request.HELP) {
            console.out.append(parser.help(name, console.wantsColor()));
        } else if (parsed.request() == FullParser.Request.VERSION) {
            String version = Main.class.getPackage().getImplementationVersion();
            console.out.line("tagwalk " + Objects.requireNonNullElse(version, "(not built as a jar)"));
        } else if (name != null) {
            Subcommand command = Commands.create(name);
            execute(console, command, Commands.syntaxOf(name, command), parsed.values());
        } else {
            console.help(parser.help(null, false));
            throw Failure.usage("a command is needed");
        }
    }

    private static void execute(Console console, Subcommand command, Syntax syntax, List<List<String>> values) {
        syntax.set(values);
        command.run(console);
    }
}
