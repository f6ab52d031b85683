/**
 * The bytes of a region file, whatever its chunks hold.
 *
 * <ul>
 *   <li>The format: {@code RegionName} names the files, and {@code Header} describes their layout. {@code
 *       HeaderValidator} finds damage to a header as a whole.
 *   <li>Reading: a {@code Storage} is a {@code FileStorage}, a {@code ZipEntryStorage} or memory. {@code StoredChunk}
 *       copies one chunk out of it, and {@code UnsupportedCompressions} names those that cannot be inflated. {@code
 *       ChunkStart} finds chunks without the header.
 *   <li>Writing: {@code SectorAllocator} knows the free sectors, and {@code ExternalFiles} writes the chunks that are too
 *       large for them. {@code OutsideChanges} notices when another program has changed the file.
 *   <li>Both at once: {@code RegionLocks} keeps this process's readers out while a header changes, and {@code
 *       PendingEntries} shows them the saves that the header does not name yet.
 * </ul>
 */
@NullMarked
package dev.tagwalk.internal.anvil;

import org.jspecify.annotations.NullMarked;
