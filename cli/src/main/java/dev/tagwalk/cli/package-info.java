/**
 * The {@code tagwalk} command. Its flags and its JSON are the interface; none of these classes is.
 *
 * <p>{@code Main} parses the arguments into the fields of one subcommand, runs it, and turns a failure into a message
 * and an exit status. {@code UsageErrors} words the parser's errors. {@code AotTraining} runs every command once for
 * the launcher's cache. The subcommands are in {@code file}, {@code inspect}, {@code find}, {@code map} and
 * {@code edit}. They read worlds through {@code world}, and print through {@code console}.
 */
@NullMarked
package dev.tagwalk.cli;

import org.jspecify.annotations.NullMarked;
