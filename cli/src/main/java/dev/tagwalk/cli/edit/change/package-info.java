/**
 * Makes a change of a world so that it can be undone. {@code ChangeRunner} takes the lock, and leads through three
 * parts:
 *
 * <ol>
 *   <li>The command's planner reads a {@code TargetWorld}, and returns a {@code Plan}: a {@code Step} for each file,
 *       and a report. It knows no console.
 *   <li>With {@code --apply}, {@code PlanApplier} saves all that will be replaced, and its replacement, in the {@code
 *       UndoFolder} that {@code UndoWriter} chose. When that and its {@code UndoIndex} are durable, it changes the
 *       world from those copies. The index has a {@code WorldIdentity}, which says whose folder it is.
 *   <li>The command's printer prints the report and the {@code Outcome}.
 * </ol>
 */
@NullMarked
package dev.tagwalk.cli.edit.change;

import org.jspecify.annotations.NullMarked;
