package dev.tagwalk.cli.syntax;

import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.syntax.Argument.Count;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A command's help text, options and parameters, in the order in which they are added. */
public final class Syntax {
    final String command;
    final List<Argument> arguments = new ArrayList<>();
    List<String> description = List.of();
    List<String> examples = List.of();
    boolean endsWithSignedValue;

    public Syntax(String command) {
        this.command = command;
    }

    /** Sets the paragraphs of the help. The first also stands in the list of commands. */
    public void describe(String... paragraphs) {
        description = List.of(paragraphs);
    }

    public void examples(String... commandLines) {
        examples = List.of(commandLines);
    }

    public void flag(String name, Runnable setter, String help) {
        arguments.add(new Argument(name, "", Count.OPTIONAL, _ -> setter.run(), help));
    }

    public void option(String name, String label, Consumer<String> setter, String help) {
        arguments.add(new Argument(name, label, Count.OPTIONAL, setter, help));
    }

    public void requiredOption(String name, String label, Consumer<String> setter, String help) {
        arguments.add(new Argument(name, label, Count.ONE, setter, help));
    }

    public void repeatedOption(String name, String label, Consumer<String> adder, String help) {
        arguments.add(new Argument(name, label, Count.ANY, adder, help));
    }

    public void parameter(String label, Consumer<String> setter, String help) {
        arguments.add(new Argument("", label, Count.ONE, setter, help));
    }

    /** Adds a last parameter that may be left out. */
    public void optionalParameter(String label, Consumer<String> setter, String help) {
        arguments.add(new Argument("", label, Count.OPTIONAL, setter, help));
    }

    /** Adds a last parameter that takes one or more words. */
    public void repeatedParameter(String label, Consumer<String> adder, String help) {
        arguments.add(new Argument("", label, Count.ONE_OR_MORE, adder, help));
    }

    /** Adds a last parameter that may be a negative number with a suffix, such as {@code -5b}. */
    public void signedParameter(String label, Consumer<String> setter, String help) {
        parameter(label, setter, help);
        endsWithSignedValue = true;
    }

    /** Passes values to the setters. There is one list for each argument, as a parser returns them. */
    public void set(List<List<String>> values) {
        for (int i = 0; i < arguments.size(); i++) {
            Argument argument = arguments.get(i);
            try {
                values.get(i).forEach(argument.setter());
            } catch (InvalidValueException e) {
                String which = argument.isOption() ? "option '" + argument.name() + "'" : argument.label();
                throw Failure.usage("invalid value for " + which + ": " + e.getMessage() + "; see 'tagwalk " + command
                        + " --help'");
            }
        }
    }
}
