package dev.tagwalk.cli;

import dev.tagwalk.compress.Compression;
import dev.tagwalk.snbt.SnbtGrammar;
import dev.tagwalk.stream.Dialect;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Parses the command line, runs a command, and turns whatever stops it into one message and an exit status. */
@Command(
        name = "tagwalk",
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Reads Minecraft's worlds and NBT files.",
        footer = "%nExit status: 0 for success, 1 for bad data or files, 2 for bad usage.")
public final class Main {
    private Main() {}

    /** Runs the command and exits. */
    public static void main(String[] args) {
        System.exit(run(Console.ofProcess(), args));
    }

    static int run(Console console, String... args) {
        try {
            try {
                dispatch(console, args);
            } finally {
                console.out.endLine();
                console.out.flush();
            }
            return console.status();
        } catch (Output.ClosedPipe _) {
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
        CommandLine parser = parser(args.length == 0 ? "" : args[0]);
        ParseResult parsed;
        try {
            parsed = parser.parseArgs(args);
        } catch (ParameterException e) {
            throw Failure.usage(explain(e));
        }
        ParseResult last = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
        CommandLine command = last.commandSpec().commandLine();
        if (parsed.isUsageHelpRequested() || last.isUsageHelpRequested()) {
            console.out.append(command.getUsageMessage(console.wantsColor() ? Ansi.ON : Ansi.OFF));
        } else if (parsed.isVersionHelpRequested() || last.isVersionHelpRequested()) {
            String version = Main.class.getPackage().getImplementationVersion();
            console.out.line("tagwalk " + Objects.requireNonNullElse(version, "(not built as a jar)"));
        } else if (command.getCommand() instanceof Action action) {
            action.run(console);
        } else {
            console.help(parser.getUsageMessage(Ansi.OFF));
            throw Failure.usage("a command is needed");
        }
    }

    /** Reading a command's annotations is a large part of the start, so only the one named is read, if there is one. */
    static CommandLine parser(String name) {
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
        CommandLine parser = new CommandLine(new Main());
        List<Action> all = List.of(new Scan(), new Check(), new Find(), new Dump(), new Get(), new Convert());
        List<Action> named = all.stream()
                .filter(action -> action.getClass().getSimpleName().equalsIgnoreCase(name))
                .toList();
        for (Action action : named.isEmpty() ? all : named) {
            parser.addSubcommand(action);
        }
        register(parser, Dialect.class);
        register(parser, Compression.class);
        register(parser, SnbtGrammar.class);
        register(parser, PrintOptions.Format.class);
        register(parser, PrintOptions.When.class);
        register(parser, Convert.Format.class);
        return parser.registerConverter(Path.class, Main::path)
                .registerConverter(BlockQuery.class, BlockQuery::parse)
                .registerConverter(ChunkPosition.class, ChunkPosition::parse)
                .setExpandAtFiles(false);
    }

    private static <E extends Enum<E>> void register(CommandLine parser, Class<E> type) {
        parser.registerConverter(type, text -> {
            List<E> constants = Arrays.asList(type.getEnumConstants());
            return constants.stream()
                    .filter(constant -> Words.of(constant).equalsIgnoreCase(text.replace('_', '-')))
                    .findFirst()
                    .orElseThrow(() -> new TypeConversionException("expected one of "
                            + String.join(
                                    ", ", constants.stream().map(Words::of).toList()) + ", found '" + text
                            + "'"));
        });
    }

    private static Path path(String text) {
        if (text.isEmpty()) {
            throw new TypeConversionException("expected a path, found an empty argument");
        }
        try {
            return Path.of(text);
        } catch (InvalidPathException e) {
            throw new TypeConversionException("'" + text + "' is no path in this locale: " + e.getReason());
        }
    }

    private static String explain(ParameterException error) {
        String message = Failure.reason(error);
        if (error instanceof UnmatchedArgumentException unmatched) {
            String first = unmatched.getUnmatched().getFirst();
            boolean isCommand = error.getCommandLine().getParent() == null;
            List<String> suggestions = unmatched.getSuggestions();
            message =
                    (unmatched.isUnknownOption() ? "unknown option" : isCommand ? "unknown command" : "extra argument")
                            + " '" + first + "'"
                            + (suggestions.isEmpty() ? "" : " (did you mean " + suggestions.getFirst() + "?)");
        }
        return Character.toLowerCase(message.charAt(0)) + message.substring(1) + "; see '"
                + error.getCommandLine().getCommandSpec().qualifiedName() + " --help'";
    }
}
