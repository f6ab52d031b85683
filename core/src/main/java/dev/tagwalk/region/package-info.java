/**
 * Region files and world folders, whatever their chunks hold. {@link dev.tagwalk.region.World} finds the folders,
 * {@link dev.tagwalk.region.RegionFolder} reads by position, {@link dev.tagwalk.region.RegionScan} reads everything,
 * and {@link dev.tagwalk.region.RegionWriter} saves. Whatever reads by position is a {@code ChunkSource}.
 *
 * <p>The bytes of a file are in {@code internal.anvil}, and the lock is in {@code internal.lock}. {@code World}, {@code
 * Dimension} and {@code DimensionFinder} present what {@code internal.layout} finds.
 *
 * <p>A read passes through these classes:
 *
 * <ol>
 *   <li>{@code RegionFolder} finds the {@code CachedRegion} that holds the open {@code RegionFile}.
 *   <li>{@code RegionFile} copies the chunk from the place that the header names, and reads again if a server moved it
 *       meanwhile. {@code SectorUsage} finds the sectors that are shared or unused.
 *   <li>{@code ChunkBuffer} inflates it for the caller's {@code ChunkDecoder}, at once or, for a head read, as {@code
 *       HeadReadStream} asks for it. {@code ChunkTreeReader} decodes to a tree, and {@code DeclaredPosition} reads the
 *       position that each {@code RegionKind} names.
 * </ol>
 *
 * <p>A scan does such reads on the threads of a {@code ScanRun}, each with a {@code ChunkWorker}. {@code ScanSchedule}
 * hands them files and batches of chunks.
 *
 * <p>A save passes through these classes:
 *
 * <ol>
 *   <li>{@code RegionWriter} has a {@code ChunkValidator} check the chunk, and compresses it. A {@code RawChunk} skips
 *       both steps.
 *   <li>{@code OpenRegions} finds or opens the {@code WritableRegion}, and closes those that are idle.
 *   <li>{@code WritableRegion} writes to free sectors, and then the header. A {@code ShrinkPlan} gives it the moves that
 *       close a file's gaps.
 * </ol>
 *
 * <p>Recovery: {@link dev.tagwalk.region.UnlistedChunks} finds the chunks that a damaged header hides, and {@code
 * StoredCopies} reads them where they start. {@code PoiRecords} removes misplaced records.
 */
@NullMarked
package dev.tagwalk.region;

import org.jspecify.annotations.NullMarked;
