/** Terrain chunks of every version, as one reusable view. */
@NullMarked
package dev.tagwalk.chunk;

import org.jspecify.annotations.NullMarked;
