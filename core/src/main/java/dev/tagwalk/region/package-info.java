/**
 * Region files and world folders, whatever their chunks hold. {@link dev.tagwalk.region.World} finds the folders,
 * {@link dev.tagwalk.region.RegionFolder} reads by position, {@link dev.tagwalk.region.RegionScan} reads everything, and
 * {@link dev.tagwalk.region.RegionWriter} saves.
 *
 * <p>A save passes through these classes:
 *
 * <ol>
 *   <li>{@code RegionWriter} compresses the chunk. It holds a {@code SessionLock}, which asks {@code OldServers} about
 *       servers that ignore the lock.
 *   <li>{@code OpenRegions} finds or opens the {@code WritableRegion}, and closes those that are idle.
 *   <li>{@code WritableRegion} writes to sectors that its {@code SectorAllocator} knows to be free, and then the header.
 *       {@code RegionLocks} keeps this process's readers out meanwhile, and {@code PendingEntries} lets reads through the
 *       writer see saves that the header does not name yet.
 * </ol>
 *
 * <p>A {@code RawChunk} takes the same way without being compressed again.
 */
@NullMarked
package dev.tagwalk.region;

import org.jspecify.annotations.NullMarked;
