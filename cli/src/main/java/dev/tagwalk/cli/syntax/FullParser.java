package dev.tagwalk.cli.syntax;

import dev.tagwalk.cli.console.Failure;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Stack;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** Parses any command line with picocli, and writes the help. */
public final class FullParser {
    /** What a command line asks for. */
    public enum Request {
        HELP,
        VERSION,
        RUN
    }

    /**
     * A command line that has no mistake.
     *
     * @param command null if it names none
     * @param values those of each of the command's arguments
     */
    public record Parsed(Request request, @Nullable String command, List<List<String>> values) {}

    private final CommandLine root;
    private final Map<String, List<ArgSpec>> argumentsByCommand = new HashMap<>();

    /** Takes the program's own name and help text, and its commands. */
    public FullParser(Syntax program, List<Syntax> commands) {
        // Finding these converters by reflection is slow, and every value is taken as text.
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
        root = new CommandLine(specOf(program));
        commands.forEach(command -> root.addSubcommand(command.command, specOf(command)));
        root.setExpandAtFiles(false);
    }

    /** Parses all the arguments of the process, and throws a {@link Failure} that names a mistake in them. */
    public Parsed parse(String... args) {
        ParseResult first;
        try {
            first = root.parseArgs(args);
        } catch (ParameterException e) {
            throw UsageErrors.of(e);
        }
        ParseResult last = first.hasSubcommand() ? first.subcommand() : first;
        Request request = Request.RUN;
        if (first.isUsageHelpRequested() || last.isUsageHelpRequested()) {
            request = Request.HELP;
        } else if (first.isVersionHelpRequested() || last.isVersionHelpRequested()) {
            request = Request.VERSION;
        }
        String name = last.commandSpec().name();
        List<List<String>> values = Objects.requireNonNull(argumentsByCommand.get(name)).stream()
                .map(FullParser::valuesOf)
                .toList();
        return new Parsed(request, first.hasSubcommand() ? name : null, values);
    }

    /** Returns the help for a command or, given null, for the program. It throws a {@link Failure} for other names. */
    public String help(@Nullable String name, boolean colored) {
        CommandLine command = name == null ? root : root.getSubcommands().get(name);
        if (command == null) {
            throw Failure.usage(UsageErrors.unknown(
                            "command",
                            String.valueOf(name),
                            root.getSubcommands().keySet()) + "; see 'tagwalk --help'");
        }
        return command.getUsageMessage(colored ? Ansi.ON : Ansi.OFF)
                + "\nExit status: 0 for success, 1 for bad data or files, 2 for bad usage.\n";
    }

    /** A flag may also be written {@code --flag=false}. */
    private static List<String> valuesOf(ArgSpec argument) {
        if (argument.type() == boolean.class) {
            return Boolean.TRUE.equals(argument.getValue()) ? List.of("") : List.of();
        }
        return List.copyOf(argument.stringValues());
    }

    private CommandSpec specOf(Syntax syntax) {
        CommandSpec command = CommandSpec.create().name(syntax.command);
        List<String> footer = new ArrayList<>(List.of(syntax.examples.size() == 1 ? "%nExample:" : "%nExamples:"));
        syntax.examples.forEach(example -> footer.add("  " + example));
        command.usageMessage()
                .description(syntax.description.toArray(String[]::new))
                .footer(footer.toArray(String[]::new))
                .sortOptions(false)
                .abbreviateSynopsis(true);
        List<ArgSpec> specs = new ArrayList<>();
        for (Argument argument : syntax.arguments) {
            specs.add(
                    argument.isOption()
                            ? optionOf(argument)
                            : parameterOf(
                                    argument, command.positionalParameters().size()));
            command.add(specs.getLast());
        }
        argumentsByCommand.put(syntax.command, specs);
        if (syntax.endsWithSignedValue) {
            command.preprocessor((args, _, _, _) -> moveNegativeValue(args));
        }
        return command.mixinStandardHelpOptions(true);
    }

    private static OptionSpec optionOf(Argument argument) {
        OptionSpec.Builder option = OptionSpec.builder(argument.name())
                .description(argument.description())
                .required(argument.count().required);
        if (argument.isFlag()) {
            return option.type(boolean.class).initialValue(false).build();
        }
        return option.paramLabel(argument.label()).type(typeOf(argument)).build();
    }

    private static PositionalParamSpec parameterOf(Argument argument, int index) {
        Argument.Count count = argument.count();
        return PositionalParamSpec.builder()
                .paramLabel(argument.label())
                .description(argument.description())
                .type(typeOf(argument))
                .index(count.repeated ? index + "..*" : Integer.toString(index))
                .arity((count.required ? "1.." : "0..") + (count.repeated ? "*" : "1"))
                .required(count.required)
                .build();
    }

    private static Class<?> typeOf(Argument argument) {
        return argument.count().repeated ? String[].class : String.class;
    }

    /** Moves a value such as {@code -5b} behind {@code --}, and returns false so that picocli goes on parsing. */
    @SuppressWarnings("JdkObsolete") // picocli gives a Stack, with the last argument at index 0.
    private static boolean moveNegativeValue(Stack<String> args) {
        for (int at = 0; at + 1 < args.size() && !args.contains("--"); at++) {
            if (args.get(at).matches("-[\\d.].*") && !args.get(at + 1).startsWith("--")) {
                args.addAll(0, List.of(args.remove(at), "--"));
            }
        }
        return false;
    }
}
