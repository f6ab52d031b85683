/**
 * Terrain chunks of every version, as one reusable view. Start at {@link dev.tagwalk.chunk.ChunkReader}, or at {@link
 * dev.tagwalk.chunk.ChunkWriter} to save them.
 *
 * <p>The reader puts a chunk's bytes in {@code ChunkInput}, which all decoders share. {@code RootDecoder} then fills
 * the {@code ChunkView} in two steps, because the data version may be the last key.
 *
 * <ol>
 *   <li>It reads all keys once. {@code SectionDecoder} reads the sections, and lets {@code FastSectionDecoder} try each
 *       one first, straight from the bytes. For most other values, an {@code EntryTable} only records the position.
 *   <li>It checks the result against {@code DataVersions}. If the sections had a fault or belong to another version,
 *       {@code LenientSectionDecoder} reads them again. {@code CellsDecoder} checks the packed longs, and {@code
 *       StatusDecoder}, {@code NumericBiomeDecoder} and {@code HeightmapDecoder} finish their parts.
 * </ol>
 *
 * <ul>
 *   <li>Palettes: {@code PaletteDecoder} looks up each entry's bytes in an {@code IdCache}. On a miss, the entry is
 *       decoded ({@code BlockStateDecoder}) and passed to the host's {@code ChunkResolver}.
 *   <li>Numeric ids of old chunks: {@code NumericBlockDecoder} and {@code NumericPaletteBuilder} turn them into
 *       palettes. {@code ModKeyDetector} finds the keys of unknown mods that extend them.
 *   <li>Packed values: {@code Cells} and {@code Heightmap} each hold a {@code PackedArray}, which usually points into
 *       the chunk's bytes. {@code PackedNibbles} has its fast loops for 4 bits.
 *   <li>Renames: {@code RenamingResolver} applies {@code BlockRenames} and {@code BiomeRenames}. {@code
 *       RenamingIdTable} delays that until the data version is known.
 *   <li>Faults: a <em>fault</em> is anything wrong in a chunk. One that the game survives goes to {@code
 *       WarningCollector}. Damaged blocks and biomes wait in {@code SectionFaults} until {@code WorldHeight} can tell
 *       whether their section is inside the world, where they are errors.
 * </ul>
 *
 * <p>The writer keeps a copy of the stored chunk in a {@code ChunkDraft}, with a {@code SectionEdit} for each section and
 * a {@code CellsEdit} for its blocks and biomes. {@code RootEncoder} then builds the new chunk. Each compound is a {@code
 * RawCompound} of stored bytes, in which the other encoders replace single entries.
 *
 * <ul>
 *   <li>Sections: {@code SectionEncoder} and {@code CellsEncoder}. {@code PaletteEntries} caches the names.
 *   <li>The rest: {@code BlockEntityEncoder}, {@code HeightmapEncoder} and {@code StatusEncoder}. {@code HostTags} holds
 *       the NBT that the host wrote, and {@code TagVersions} tells its format from that of the stored tags.
 * </ul>
 */
@NullMarked
package dev.tagwalk.chunk;

import org.jspecify.annotations.NullMarked;
