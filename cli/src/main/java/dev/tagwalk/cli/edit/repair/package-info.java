/**
 * The {@code repair} command.
 *
 * <p>{@code RepairPlanner} has a {@code DataFileRepair} or a {@code RegionRepair} decide about each file. A {@code
 * ChunkExaminer} reads each {@code ChunkCopy}, {@code CopyChoice} picks between the file's and the backup's, and {@code
 * MissingChunks} finds what only the backup has. {@code RegionEdits} makes the new file, with a {@code ChunkMender} for
 * the chunks that are rewritten.
 */
@NullMarked
package dev.tagwalk.cli.edit.repair;

import org.jspecify.annotations.NullMarked;
