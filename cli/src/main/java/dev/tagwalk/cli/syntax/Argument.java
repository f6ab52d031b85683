package dev.tagwalk.cli.syntax;

import java.util.function.Consumer;

/**
 * One option or parameter of a command.
 *
 * @param name an option's name with its dashes, or empty for a parameter
 * @param label what the help calls the value, or empty for a flag
 * @param setter takes each value that is given, which for a flag is empty
 */
record Argument(String name, String label, Count count, Consumer<String> setter, String description) {
    /** How often an argument may be given. */
    enum Count {
        OPTIONAL(false, false),
        ONE(true, false),
        ANY(false, true),
        ONE_OR_MORE(true, true);

        final boolean required;
        final boolean repeated;

        Count(boolean required, boolean repeated) {
            this.required = required;
            this.repeated = repeated;
        }
    }

    boolean isOption() {
        return !name.isEmpty();
    }

    boolean isFlag() {
        return label.isEmpty();
    }
}
