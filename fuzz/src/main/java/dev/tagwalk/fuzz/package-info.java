/** Jazzer targets for Tagwalk's parsers. */
@NullMarked
package dev.tagwalk.fuzz;

import org.jspecify.annotations.NullMarked;
