/**
 * The commands that change files and worlds.
 *
 * <p>{@code prune}, {@code repair} and {@code restore} take {@code ChangeOptions} and work in two phases:
 *
 * <ol>
 *   <li>{@code WorldChange} takes the lock. The command decides region by region, and saves each chunk that it will
 *       replace or remove in the {@code UndoFolder}, with its replacement. The world is only read.
 *   <li>When all of that is durable, a {@code ChangeApplier} goes through the undo folder and changes the world. So
 *       the plan takes no memory, and a chunk that was not saved cannot be changed.
 * </ol>
 *
 * <p>A {@code RegionAddress} names a region, and a {@code RegionContents} reads one that may be missing or damaged.
 *
 * <ul>
 *   <li>For {@code PruneCommand}, an {@code InhabitedTimeReader} fills in the {@code RegionVerdicts} of each region.
 *       {@code PruneWindow} adds the {@code ProtectedChunks} and the margin, and passes on what is to be removed.
 *       {@code PruneTotals} counts it.
 *   <li>{@code RepairPlanner} has a {@code DataFileRepair} or a {@code RegionRepair} decide about each file. A {@code
 *       ChunkExaminer} reads each {@code ChunkCopy}, {@code CopyChoice} picks between the file's and the {@code
 *       Backup}'s, and {@code MissingChunks} finds what only the backup has. {@code RegionEdits} makes the new file,
 *       with a {@code ChunkMender} for the chunks that are rewritten.
 *   <li>{@code RestoreCommand} makes a {@code RestorePlan} for each region of an undo folder.
 *   <li>{@code SetCommand}, {@code RemoveCommand} and {@code ConvertCommand} are given a file. Each makes a {@code
 *       FilePlan}, which {@code FileChange} runs as a change of the world around that file, if there is one. {@code
 *       FileEdit} and {@code ChunkEdit} work out the new bytes, both with {@code BinaryEdit}.
 * </ul>
 */
@NullMarked
package dev.tagwalk.cli.edit;

import org.jspecify.annotations.NullMarked;
