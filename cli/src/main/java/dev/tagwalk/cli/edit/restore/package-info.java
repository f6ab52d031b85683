/**
 * The {@code restore} command.
 *
 * <p>{@code RestorePlanner} undoes a run: a {@code RegionUndo} compares each {@code SavedRegion} of the undo folder
 * with the world. {@code RollbackPlanner} restores an area from a backup.
 */
@NullMarked
package dev.tagwalk.cli.edit.restore;

import org.jspecify.annotations.NullMarked;
