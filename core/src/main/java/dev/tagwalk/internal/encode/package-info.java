/**
 * Builds a chunk's NBT from its stored bytes and the edits that a {@code ChunkWriter} was given.
 *
 * <p>A {@code ChunkDraft} is a copy of the stored chunk, with a {@code SectionEdit} for each section and a {@code
 * CellsEdit} for its blocks and biomes. {@code HostCells} checks the cells that the host gives. {@code RootEncoder} then
 * builds the new chunk in a {@code ChunkOutput}. Each compound is a {@code RawCompound} of stored bytes, in which the
 * other encoders replace single entries.
 *
 * <ul>
 *   <li>Sections: {@code SectionEncoder} and {@code CellsEncoder}. {@code PaletteEntries} caches each {@code
 *       PaletteEntry}.
 *   <li>The rest: {@code BlockEntityEncoder}, {@code HeightmapEncoder} and {@code StatusEncoder}. {@code HostTags} holds
 *       the NBT that the host wrote.
 *   <li>Versions: {@code TagVersions} tells the format of the host's tags from that of the stored ones, and {@code
 *       OldSignKeys} keeps a new sign's text through the game's upgrade.
 * </ul>
 */
@NullMarked
package dev.tagwalk.internal.encode;

import org.jspecify.annotations.NullMarked;
