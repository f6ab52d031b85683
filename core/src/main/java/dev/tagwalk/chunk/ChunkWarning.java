package dev.tagwalk.chunk;

import dev.tagwalk.stream.NbtException;

/**
 * Something wrong in a chunk that did not stop it from loading. Unlike the view, a warning may be kept. Its strings may
 * hold any text from the file, and their wording may change; {@link #toString()} is safe to log.
 *
 * @param path where it is, such as {@code sections[3].SkyLight}; empty for the whole chunk
 * @param expected what should have been there, such as {@code 2048 bytes}
 * @param found what was there, such as {@code 1024}
 * @param action what the reader did about it, such as {@code the light is left out}
 * @param losesData whether a copy of the view's blocks, biomes and block entities may lack some that are stored. It is
 *     false for light and heightmaps, which can be computed again.
 */
public record ChunkWarning(String path, String expected, String found, String action, boolean losesData) {
    /**
     * Returns a key for grouping similar warnings across sections and chunks: the path without its list indexes, and
     * the action. An example is {@code sections[].SkyLight: the light is left out}.
     */
    public String group() {
        return path.replaceAll("\\[\\d+]", "[]") + ": " + action;
    }

    /** Returns one line, worded and escaped as an error's message is, and followed by the action. */
    @Override
    public String toString() {
        return String.valueOf(
                new NbtException(NbtException.Kind.MALFORMED, expected, found + "; " + action, path, -1).getMessage());
    }
}
