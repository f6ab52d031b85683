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
 *       the chunk's bytes. It and {@code IdCache} are in {@code internal.packed}.
 *   <li>Renames: {@code RenamingResolver} applies the tables of {@code internal.versions}. {@code
 *       RenamingIdTable} delays that until the data version is known.
 *   <li>Faults: a <em>fault</em> is anything wrong in a chunk. One that the game survives goes to {@code
 *       WarningCollector}. Damaged blocks and biomes wait in {@code SectionFaults} until {@code WorldHeight} can tell
 *       whether their section is inside the world, where they are errors.
 * </ul>
 *
 * <p>{@code ChunkWriter} has {@code DraftCopier} copy the stored chunk, and passes the edits to {@code internal.encode}.
 * {@code SaveTarget} decides from the {@code ChunkOrigin} whether a save can be skipped.
 */
@NullMarked
package dev.tagwalk.chunk;

import org.jspecify.annotations.NullMarked;
