package dev.tagwalk.cli.console;

/** One run of a command, whose fields picocli has filled from the command line. */
public interface Subcommand {
    /** Does the work, and throws a {@link Failure} if it cannot go on. */
    void run(Console console);
}
