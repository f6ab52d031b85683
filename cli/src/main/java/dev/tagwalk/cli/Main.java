package dev.tagwalk.cli;

import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.console.Formats;
import dev.tagwalk.cli.console.StandardOutput;
import dev.tagwalk.cli.console.Subcommand;
import dev.tagwalk.cli.edit.PruneCommand;
import dev.tagwalk.cli.edit.RepairCommand;
import dev.tagwalk.cli.edit.RestoreCommand;
import dev.tagwalk.cli.edit.SetCommand;
import dev.tagwalk.cli.file.ConvertCommand;
import dev.tagwalk.cli.file.DumpCommand;
import dev.tagwalk.cli.file.GetCommand;
import dev.tagwalk.cli.file.PrintOptions;
import dev.tagwalk.cli.find.BlockQuery;
import dev.tagwalk.cli.find.FindCommand;
import dev.tagwalk.cli.inspect.CheckCommand;
import dev.tagwalk.cli.inspect.ScanCommand;
import dev.tagwalk.cli.inspect.StatsCommand;
import dev.tagwalk.cli.map.MapCommand;
import dev.tagwalk.cli.world.ChunkLookup;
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
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;

/** Parses the command line, runs a command, and turns whatever stops it into one message and an exit status. */
@Command(
        name = "tagwalk",
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Reads, searches and looks after Minecraft's worlds and NBT files.",
        footer = {"%nExamples:", "  tagwalk check world", "  tagwalk help find"})
public final class Main {
    private Main() {}

    /** Runs the command and exits. */
    public static void main(String[] args) {
        System.exit(run(Console.ofProcess(), args));
    }

    static int run(Console console, String... args) {
        try (console) {
            try {
                dispatch(console, args);
            } finally {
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
        CommandLine parser = parser(args.length == 0 ? "" : args[0]);
        ParseResult parsed;
        try {
            parsed = parser.parseArgs(args);
        } catch (ParameterException e) {
            throw UsageErrors.of(e);
        }
        ParseResult last = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
        CommandLine command = last.commandSpec().commandLine();
        if (parsed.isUsageHelpRequested() || last.isUsageHelpRequested()) {
            console.out.append(HelpCommand.text(command, console.wantsColor()));
        } else if (parsed.isVersionHelpRequested() || last.isVersionHelpRequested()) {
            String version = Main.class.getPackage().getImplementationVersion();
            console.out.line("tagwalk " + Objects.requireNonNullElse(version, "(not built as a jar)"));
        } else if (command.getCommand() instanceof Subcommand action) {
            action.run(console);
        } else {
            console.help(HelpCommand.text(parser, false));
            throw Failure.usage("a command is needed");
        }
    }

    /** Reading a command's annotations is a large part of the start, so only the one named is read, if there is one. */
    static CommandLine parser(String name) {
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
        CommandLine parser = new CommandLine(new Main());
        List<Subcommand> all = List.of(
                new ScanCommand(),
                new CheckCommand(),
                new StatsCommand(),
                new FindCommand(),
                new MapCommand(),
                new DumpCommand(),
                new GetCommand(),
                new ConvertCommand(),
                new SetCommand(),
                new RepairCommand(),
                new PruneCommand(),
                new RestoreCommand(),
                new HelpCommand());
        List<Subcommand> named = all.stream()
                .filter(action -> action.getClass().getSimpleName().equalsIgnoreCase(name + "Command"))
                .toList();
        for (Subcommand action : named.isEmpty() ? all : named) {
            parser.addSubcommand(action);
        }
        register(parser, Dialect.class);
        register(parser, Compression.class);
        register(parser, SnbtGrammar.class);
        register(parser, PrintOptions.Format.class);
        register(parser, PrintOptions.When.class);
        register(parser, ConvertCommand.Format.class);
        register(parser, MapCommand.Heat.class);
        return parser.registerConverter(Path.class, Main::path)
                .registerConverter(BlockQuery.class, BlockQuery::parse)
                .registerConverter(ChunkLookup.class, ChunkLookup::parse)
                .setExpandAtFiles(false);
    }

    private static <E extends Enum<E>> void register(CommandLine parser, Class<E> type) {
        parser.registerConverter(type, text -> {
            List<E> constants = Arrays.asList(type.getEnumConstants());
            return constants.stream()
                    .filter(constant -> Formats.of(constant).equalsIgnoreCase(text.replace('_', '-')))
                    .findFirst()
                    .orElseThrow(() -> new TypeConversionException("expected one of "
                            + String.join(
                                    ", ", constants.stream().map(Formats::of).toList()) + ", found '" + text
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
}
