package dev.tagwalk.cli;

/** A command whose arguments have been parsed into its fields. */
interface Action {
    /** Does the work, and throws a {@link Failure} if it cannot go on. */
    void run(Console console);
}
