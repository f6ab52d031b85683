/**
 * The front door: whole documents from and to bytes, streams, text and files.
 *
 * <ul>
 *   <li>{@link dev.tagwalk.Nbt} reads or writes one Java document, or any file, in one call.
 *   <li>{@link dev.tagwalk.NbtMapper} does the same for another dialect or other limits, as packets need.
 *   <li>{@link dev.tagwalk.NbtFile} holds a file's roots together with its {@link dev.tagwalk.FileForm}.
 *   <li>{@link dev.tagwalk.NbtInput} and {@link dev.tagwalk.NbtOutput} stream files of any size.
 * </ul>
 *
 * <p>The other classes detect a file's form. {@code DecompressedInput} takes the compression from the first bytes, and
 * keeps the start of the content in memory. {@code FormatDetector} has {@code NonNbtFiles} rule out text, regions and
 * empty files, looks for a {@code BedrockHeader}, and makes one {@code DialectAttempt} for each dialect. {@code
 * TrailingBytes} decides what may follow a root.
 *
 * <p>Each entry point hands a cursor or writer from {@link dev.tagwalk.stream} to a codec from {@link dev.tagwalk.bind}. For
 * worlds, start at {@link dev.tagwalk.region.World} and {@link dev.tagwalk.chunk.ChunkReader}.
 */
@NullMarked
package dev.tagwalk;

import org.jspecify.annotations.NullMarked;
