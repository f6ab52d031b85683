/**
 * The commands that change the tags of a file or a chunk: {@code set}, {@code remove} and {@code convert}.
 *
 * <p>Each makes a {@code FilePlan}, which {@code FileChangeRunner} runs as a change of the world around that file, if
 * there is one. {@code FileEdit} and {@code ChunkEdit} work out the new bytes, both with {@code BinaryEdit}.
 */
@NullMarked
package dev.tagwalk.cli.edit.tags;

import org.jspecify.annotations.NullMarked;
