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
 * <p>Each entry point hands a cursor or writer from {@link dev.tagwalk.stream} to a codec from {@link dev.tagwalk.bind}. For
 * worlds, start at {@link dev.tagwalk.region.World} and {@link dev.tagwalk.chunk.ChunkReader}.
 */
@NullMarked
package dev.tagwalk;

import org.jspecify.annotations.NullMarked;

/*
 * The other classes detect a file's form. DecompressedInput takes the compression from the first bytes, and keeps the
 * start of the content in memory. FormatDetector has NonNbtFiles rule out text, regions and empty files, looks for a
 * BedrockHeader, and makes one DialectAttempt for each dialect. TrailingBytes decides what may follow a root.
 */
