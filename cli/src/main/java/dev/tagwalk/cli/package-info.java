/** The {@code tagwalk} command. Its flags and its JSON are the interface; none of these classes is. */
@NullMarked
package dev.tagwalk.cli;

import org.jspecify.annotations.NullMarked;
