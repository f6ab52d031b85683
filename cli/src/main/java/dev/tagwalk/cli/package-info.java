/**
 * The {@code tagwalk} command. Its flags and its JSON are the interface; none of these classes is.
 *
 * <p>{@code Main} has the {@code CommandParser} fill a command's fields from the arguments, runs that command, and
 * turns a failure into a message and an exit status. The commands are in {@code file}, {@code inspect}, {@code find},
 * {@code map} and {@code edit}. They read worlds through {@code world}, and print through {@code console}.
 *
 * <p>{@code PicocliUpgrade} and {@code AotTraining} prepare the launcher's cache.
 */
@NullMarked
package dev.tagwalk.cli;

import org.jspecify.annotations.NullMarked;
