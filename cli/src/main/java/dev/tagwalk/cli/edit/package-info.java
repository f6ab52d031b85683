/**
 * The commands that change files and worlds.
 *
 * <p>{@code ChangeRunner} takes the lock, and leads every change of a world through three parts:
 *
 * <ol>
 *   <li>The command's planner reads a {@code TargetWorld}, and returns a {@code Plan}: a {@code Step} for each file, and
 *       a report. It knows no console.
 *   <li>With {@code --apply}, {@code PlanApplier} saves all that will be replaced, and its replacement, in the {@code
 *       UndoFolder} that {@code UndoWriter} chose. When that and its {@code UndoIndex} are durable, it changes the world
 *       from those copies.
 *   <li>The command's printer prints the report and the {@code Outcome}.
 * </ol>
 *
 * <p>A {@code RegionAddress} names a region, a {@code RegionContents} reads one that may be missing or damaged, and
 * {@code RegionFiles} copies one whole.
 *
 * <ul>
 *   <li>For {@code PrunePlanner}, a {@code ChunkJudge} fills in the {@code RegionVerdicts} with the help of {@code
 *       BlockOrigins} and {@code EntitySigns}. {@code ProtectedChunks}, {@code PlayerPlaces} and {@code ServerClock} read
 *       the world's other files. {@code Removals} makes the steps, also for {@code DeletePlanner}.
 *   <li>{@code RepairPlanner} has a {@code DataFileRepair} or a {@code RegionRepair} decide about each file. A {@code
 *       ChunkExaminer} reads each {@code ChunkCopy}, {@code CopyChoice} picks between the file's and the {@code
 *       Backup}'s, and {@code MissingChunks} finds what only the backup has. {@code RegionEdits} makes the new file,
 *       with a {@code ChunkMender} for the chunks that are rewritten.
 *   <li>{@code RestorePlanner} checks the {@code WorldIdentity}, and has a {@code RegionUndo} compare each {@code
 *       SavedRegion} with the world. {@code PlayedChunks} says which must be left. {@code RollbackPlanner} restores an
 *       area from a backup.
 *   <li>{@code SetCommand}, {@code RemoveCommand} and {@code ConvertCommand} are given a file. Each makes a {@code
 *       FilePlan}, which {@code FileChange} runs as a change of the world around that file, if there is one. {@code
 *       FileEdit} and {@code ChunkEdit} work out the new bytes, both with {@code BinaryEdit}.
 * </ul>
 */
@NullMarked
package dev.tagwalk.cli.edit;

import org.jspecify.annotations.NullMarked;
