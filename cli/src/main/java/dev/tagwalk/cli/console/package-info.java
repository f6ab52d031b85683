/**
 * The standard streams: results, messages, the progress bar and the exit status.
 *
 * <ul>
 *   <li>A {@code Subcommand} is given the {@code Console}, and throws a {@code Failure} to stop.
 *   <li>Results go through {@code ResultPrinter}, {@code TextTable} or {@code JsonWriter} (with {@code JsonLayout})
 *       into {@code StandardOutput}, which buffers them. {@code Formats} spells numbers and paths, and
 *       makes text from files safe to print.
 *   <li>{@code ProgressDisplay} makes the bar. Results, messages and the bar all pass {@code Screen}, which keeps them
 *       on separate lines. {@code Terminals} asks the system where the streams lead.
 *   <li>{@code InterruptOnExit} lets a write clean up after Ctrl-C.
 * </ul>
 */
@NullMarked
package dev.tagwalk.cli.console;

import org.jspecify.annotations.NullMarked;
