package dev.tagwalk.cli.console;

/** A command whose arguments have been parsed into its fields. */
public interface Subcommand {
    /** Does the work, and throws a {@link Failure} if it cannot go on. */
    void run(Console console);
}
