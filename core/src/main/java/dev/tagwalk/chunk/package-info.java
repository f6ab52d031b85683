/** Terrain chunks of every version, as one reusable view. Start at {@link dev.tagwalk.chunk.ChunkReader}. */
@NullMarked
package dev.tagwalk.chunk;

import org.jspecify.annotations.NullMarked;
