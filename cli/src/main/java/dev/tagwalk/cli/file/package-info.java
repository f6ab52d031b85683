/**
 * The commands that print or convert NBT: {@code dump}, {@code get}, and the {@code Conversion} that {@code convert}
 * writes. {@code TypeCheck} keeps it, and {@code set}, from changing the shape of a stored value.
 *
 * <p>{@code InputOptions} opens a file, a chunk or standard input as an {@code InputDocument}. The command sends its
 * values to the visitor that {@code PrintOptions} chooses: the library's SNBT printer, or {@code JsonPrinter}.
 * {@code EachChunkQuery} does the same for every chunk of a world.
 */
@NullMarked
package dev.tagwalk.cli.file;

import org.jspecify.annotations.NullMarked;
