package dev.tagwalk.cli;

import dev.tagwalk.cli.console.Formats;
import dev.tagwalk.cli.console.Subcommand;
import dev.tagwalk.cli.edit.prune.DeleteCommand;
import dev.tagwalk.cli.edit.prune.PruneCommand;
import dev.tagwalk.cli.edit.repair.RepairCommand;
import dev.tagwalk.cli.edit.restore.RestoreCommand;
import dev.tagwalk.cli.edit.tags.ConvertCommand;
import dev.tagwalk.cli.edit.tags.RemoveCommand;
import dev.tagwalk.cli.edit.tags.SetCommand;
import dev.tagwalk.cli.file.DumpCommand;
import dev.tagwalk.cli.file.GetCommand;
import dev.tagwalk.cli.find.FindCommand;
import dev.tagwalk.cli.inspect.CheckCommand;
import dev.tagwalk.cli.inspect.ScanCommand;
import dev.tagwalk.cli.inspect.StatsCommand;
import dev.tagwalk.cli.map.MapCommand;
import dev.tagwalk.cli.world.Area;
import dev.tagwalk.cli.world.ChunkLookup;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;

/** Sets picocli up: it lists the commands, and says how the values that they share are read. */
@Command(
        name = "tagwalk",
        description = "Reads, searches and looks after Minecraft's worlds and NBT files.",
        footerHeading = "%nExamples:%n",
        footer = {"  tagwalk check world", "  tagwalk help find"},
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        abbreviateSynopsis = true,
        sortOptions = false)
final class CommandParser {
    /** In the order of the help. */
    private static final List<Class<? extends Subcommand>> COMMANDS = List.of(
            ScanCommand.class,
            CheckCommand.class,
            StatsCommand.class,
            FindCommand.class,
            MapCommand.class,
            DumpCommand.class,
            GetCommand.class,
            ConvertCommand.class,
            SetCommand.class,
            RemoveCommand.class,
            RepairCommand.class,
            PruneCommand.class,
            DeleteCommand.class,
            RestoreCommand.class,
            HelpCommand.class);

    private CommandParser() {}

    /**
     * Returns a parser for a command line. If that starts with a command, the parser knows no other, since picocli
     * reads each one's annotations by reflection.
     */
    static CommandLine create(String... args) {
        // No option takes a date, and picocli loads those classes by reflection.
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
        List<Class<? extends Subcommand>> named = COMMANDS.stream()
                .filter(type -> args.length > 0
                        && type.getAnnotation(Command.class).name().equals(args[0]))
                .toList();
        CommandLine parser = new CommandLine(new CommandParser());
        (named.isEmpty() ? COMMANDS : named).forEach(parser::addSubcommand);
        parser.setExpandAtFiles(false)
                .setPosixClusteredShortOptionsAllowed(false) // Or -hub would ask for help, and succeed.
                .registerConverter(int.class, CommandParser::integer)
                .registerConverter(Integer.class, CommandParser::integer)
                .registerConverter(Path.class, CommandParser::path)
                .registerConverter(Area.class, Area::parse)
                .registerConverter(ChunkLookup.class, ChunkLookup::parse);
        for (CommandLine command : parser.getSubcommands().values()) {
            for (ArgSpec argument : command.getCommandSpec().args()) {
                if (argument.type().isEnum()) {
                    registerEnum(command, argument.type());
                }
            }
        }
        return parser;
    }

    private static int integer(String text) {
        try {
            return Integer.parseInt(text);
        } catch (NumberFormatException _) {
            throw new TypeConversionException("expected a whole number that fits 32 bits, found '" + text + "'");
        }
    }

    private static Path path(String text) {
        if (text.isEmpty()) {
            throw new TypeConversionException("expected a path, found an empty argument");
        }
        if (text.startsWith("--")) {
            throw new TypeConversionException("expected a path, found '" + text + "'; if it is one, start it with ./");
        }
        try {
            return Path.of(text);
        } catch (InvalidPathException e) {
            throw new TypeConversionException("'" + text + "' is no path in this locale: " + e.getReason());
        }
    }

    /** A constant is spelled as {@link Formats#of} does, in either case and with - or _. */
    private static <E> void registerEnum(CommandLine command, Class<E> type) {
        command.registerConverter(type, text -> {
            StringJoiner names = new StringJoiner(", ");
            for (E constant : type.getEnumConstants()) {
                String name = Formats.of((Enum<?>) constant);
                if (name.equalsIgnoreCase(text.replace('_', '-'))) {
                    return constant;
                }
                names.add(name);
            }
            throw new TypeConversionException("expected one of " + names + ", found '" + text + "'");
        });
    }
}
