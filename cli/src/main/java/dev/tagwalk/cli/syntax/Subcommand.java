package dev.tagwalk.cli.syntax;

import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.console.Failure;

/** One run of a command. */
public interface Subcommand {
    /** Adds the help text, and the arguments with setters for this object's fields. */
    void declare(Syntax syntax);

    /** Does the work once the setters have been called, and throws a {@link Failure} if it cannot go on. */
    void run(Console console);
}
