/**
 * Region files and world folders, whatever their chunks hold. {@link dev.tagwalk.region.World} finds the folders,
 * {@link dev.tagwalk.region.RegionFolder} reads by position, {@link dev.tagwalk.region.RegionScan} reads everything,
 * and {@link dev.tagwalk.region.RegionWriter} saves. Whatever reads by position is a {@code ChunkSource}.
 *
 * <p>Finding files: {@code DimensionSearch} and {@code DataFileSearch} know the layouts behind {@code World} and its
 * {@code Dimension}s, and {@code RegionListing} lists a folder's regions. {@code UnsupportedFormats} and
 * {@code ReplacementFiles} recognise the files that hold chunks in another format, so that those are reported and never
 * taken for absent. {@code FolderCheck} refuses a path that is no folder of regions, and
 * {@code DimensionFinder} one that is no world.
 *
 * <p>A read passes through these classes:
 *
 * <ol>
 *   <li>{@code RegionFolder} finds the {@code CachedRegion} that holds the open {@code RegionFile}.
 *   <li>{@code RegionFile} takes the chunk's place from the header, and reads again if a server moved the
 *       chunk meanwhile. {@code Header} describes the format; {@code HeaderValidator} and {@code SectorUsage} find its
 *       faults.
 *   <li>{@code StoredChunk} copies the compressed bytes from a {@code Storage}: a file, a zip entry or memory.
 *   <li>{@code ChunkBuffer} inflates them for the caller's {@code ChunkDecoder}, at once or, for a head read, as
 *       {@code HeadReadStream} asks for them. {@code ChunkTreeReader} decodes to a tree, and {@code DeclaredPosition}
 *       reads the position that each {@code RegionKind} names.
 * </ol>
 *
 * <p>A scan does such reads on the threads of a {@code ScanRun}, each with a {@code ChunkWorker}. {@code ScanSchedule}
 * hands them files and batches of chunks, and {@code ResultQueue} puts their results in order.
 *
 * <p>A save passes through these classes:
 *
 * <ol>
 *   <li>{@code RegionWriter} has a {@code ChunkValidator} check the chunk, and compresses it. It holds a {@code SessionLock}, which asks {@code OldServerCheck}
 *       about servers that ignore the lock.
 *   <li>{@code OpenRegions} finds or opens the {@code WritableRegion}, and closes those that are idle.
 *   <li>{@code WritableRegion} writes to sectors that its {@code SectorAllocator} knows to be free, and then the
 *       header. {@code RegionLocks} keeps this process's readers out meanwhile, and {@code PendingEntries} lets reads
 *       through the writer see saves that the header does not name yet. {@code ExternalFiles} writes the chunks that are too large for a region, and {@code OutsideChanges} notices when another program has changed the file.
 * </ol>
 *
 * <p>A {@code RawChunk} takes the same way without being compressed again. A {@code ShrinkPlan} lists the moves that close
 * a file's gaps.
 *
 * <p>Recovery: {@link dev.tagwalk.region.UnlistedChunks} finds the chunks that a damaged header hides. {@code ChunkStart}
 * recognises where one may begin, and {@code StoredCopies} reads it there. {@code PoiRecords} removes misplaced records.
 */
@NullMarked
package dev.tagwalk.region;

import org.jspecify.annotations.NullMarked;
