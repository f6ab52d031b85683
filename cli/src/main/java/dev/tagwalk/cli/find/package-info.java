/** The {@code find} command. */
@NullMarked
package dev.tagwalk.cli.find;

import org.jspecify.annotations.NullMarked;
