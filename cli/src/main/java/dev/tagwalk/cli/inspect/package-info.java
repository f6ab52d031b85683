/** The commands that report on a whole world. */
@NullMarked
package dev.tagwalk.cli.inspect;

import org.jspecify.annotations.NullMarked;
