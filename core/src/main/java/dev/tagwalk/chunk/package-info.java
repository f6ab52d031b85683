/**
 * Terrain chunks of every version, as one reusable view. Start at {@link dev.tagwalk.chunk.ChunkReader}, or at {@link
 * dev.tagwalk.chunk.ChunkWriter} to save them.
 */
@NullMarked
package dev.tagwalk.chunk;

import org.jspecify.annotations.NullMarked;

/*
 * The reader puts a chunk's bytes in ChunkInput, which all decoders share. RootDecoder then fills the ChunkView in two
 * steps, because the data version may be the last key.
 *
 * 1. It reads all keys once. SectionDecoder reads the sections, and lets FastSectionDecoder try each one first,
 *    straight from the bytes. For most other values, an EntryTable only records the position.
 * 2. It checks the result against DataVersions. If the sections had a fault or belong to another version,
 *    LenientSectionDecoder reads them again. CellsDecoder checks the packed longs, and StatusDecoder,
 *    NumericBiomeDecoder and HeightmapDecoder finish their parts.
 *
 * - Palettes: PaletteDecoder looks up each entry's bytes in an IdCache. On a miss, the entry is decoded
 *   (BlockStateDecoder) and passed to the host's ChunkResolver.
 * - Numeric ids of old chunks: NumericBlockDecoder and NumericPaletteBuilder turn them into palettes. ModKeyDetector
 *   finds the keys of unknown mods that extend them.
 * - Packed values: Cells and Heightmap each hold a PackedArray, which usually points into the chunk's bytes. It and
 *   IdCache are in internal.packed.
 * - Renames: RenamingResolver applies the tables of internal.versions. RenamingIdTable delays that until the data
 *   version is known.
 * - Faults: a fault is anything wrong in a chunk. One that the game survives goes to WarningCollector. Damaged blocks
 *   and biomes wait in SectionFaults until WorldHeight can tell whether their section is inside the world, where they
 *   are errors.
 *
 * ChunkWriter has DraftCopier copy the stored chunk, and passes the edits to internal.encode. SaveTarget decides from
 * the ChunkOrigin whether a save can be skipped.
 */
