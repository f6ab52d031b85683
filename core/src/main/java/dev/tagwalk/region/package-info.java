/**
 * Region files and world folders, whatever their chunks hold. {@link dev.tagwalk.region.World} finds the folders,
 * {@link dev.tagwalk.region.RegionFolder} reads by position, {@link dev.tagwalk.region.RegionScan} reads everything,
 * and {@link dev.tagwalk.region.RegionWriter} saves. Whatever reads by position is a {@code ChunkSource}.
 */
@NullMarked
package dev.tagwalk.region;

import org.jspecify.annotations.NullMarked;

/*
 * The bytes of a file are in internal.anvil, and the lock is in internal.lock. World, Dimension and DimensionFinder
 * present what internal.layout finds.
 *
 * A read passes through these classes:
 *
 * 1. RegionFolder finds the CachedRegion that holds the open RegionFile.
 * 2. RegionFile copies the chunk from the place that the header names, and reads again if a server moved it meanwhile.
 *    SectorUsage finds the sectors that are shared or unused.
 * 3. ChunkBuffer inflates it for the caller's ChunkDecoder, at once or, for a head read, as HeadReadStream asks for it.
 *    ChunkTreeReader decodes to a tree, and DeclaredPosition reads the position that each RegionKind names.
 *
 * A scan does such reads on the threads of a ScanRun, each with a ChunkWorker. ScanSchedule hands them files and
 * batches of chunks.
 *
 * A save passes through these classes:
 *
 * 1. RegionWriter has a ChunkValidator check the chunk, and compresses it. A RawChunk skips both steps.
 * 2. OpenRegions finds or opens the WritableRegion, and closes those that are idle.
 * 3. WritableRegion writes to free sectors, and then the header. A ShrinkPlan gives it the moves that close a file's
 *    gaps.
 *
 * Recovery: UnlistedChunks finds the chunks that a damaged header hides, and StoredCopies reads them where they start.
 * PoiRecords removes misplaced records.
 */
