package dev.tagwalk.chunk;

import dev.tagwalk.stream.NbtException;

/**
 * Something wrong in a chunk that did not stop it from loading. Unlike the view, a warning may be kept. Its strings may
 * hold any text from the file, and their wording may change; {@link #toString()} is safe to log.
 *
 * <p>These faults give a warning, and are read as follows:
 *
 * <ul>
 *   <li>Light, heightmaps, biomes or {@code block_entities} of a wrong type or length; biomes without a palette:
 *       absent.
 *   <li>{@code xPos}, {@code zPos}, {@code DataVersion} or {@code Add} of a wrong type: absent.
 *   <li>Damaged blocks or biomes outside the world's height: absent.
 *   <li>Block properties of a wrong type: absent, so the resolver gives the default.
 *   <li>A {@code Y} that is missing or not a number: 0.
 *   <li>A {@code Y} that does not fit a byte: rounded down and cast.
 *   <li>Two sections with one {@code Y}: the last with blocks, and the last light of each kind.
 *   <li>{@code Palette} without {@code BlockStates}, or the reverse: air.
 *   <li>Longs in another list or array of integers: longs.
 *   <li>A spanning heightmap where {@code DataVersion} says padded: spanning.
 *   <li>{@code BlockStates} too narrow for its palette, before data version 2832: a width of longs / 64.
 *   <li>{@code block_states} of 1 to 3 bits, from older Minestom: that width, though the game refuses it.
 *   <li>Keys of another version beside the chunk's own: ignored. A section with only such blocks is air.
 *   <li>A whole chunk with blocks only in another version's format: that format.
 *   <li>From 1.18, only {@code Biomes}: numbers, or plains if the resolver refuses them.
 * </ul>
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
