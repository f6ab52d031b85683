/**
 * Finds out what form a file has. Not exported, and no part of the API.
 *
 * <p>{@code DecompressedInput} takes the compression from the first bytes, and keeps the start of the content in
 * memory. {@code FormatDetector} has {@code NonNbtFiles} rule out text, regions and empty files, looks for a
 * {@code BedrockHeader}, and makes one {@code DialectAttempt} for each dialect. {@code TrailingBytes} decides what may
 * follow a root.
 */
@NullMarked
package dev.tagwalk.internal.detect;

import org.jspecify.annotations.NullMarked;
