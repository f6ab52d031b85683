package dev.tagwalk.internal.detect;

import dev.tagwalk.stream.Dialect;
import dev.tagwalk.stream.Limits;
import org.jspecify.annotations.Nullable;

/**
 * What the caller has said about a file.
 *
 * @param dialect null if it is to be detected
 * @param limits what each attempt to read must stay within
 * @param trailingBytesIgnored whether only the first root counts
 */
public record DetectionHints(@Nullable Dialect dialect, Limits limits, boolean trailingBytesIgnored) {}
