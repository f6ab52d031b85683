/** The standard streams: results, messages, the progress bar and the exit status. */
@NullMarked
package dev.tagwalk.cli.console;

import org.jspecify.annotations.NullMarked;
