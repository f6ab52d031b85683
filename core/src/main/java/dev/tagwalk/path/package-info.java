/**
 * Selects values by the path syntax of the game's {@code /data} command, on a cursor and without a tree. {@link
 * dev.tagwalk.path.NbtPath} is one path, and {@link dev.tagwalk.path.PathSelector} runs several in one pass.
 *
 * <ol>
 *   <li>{@code PathParser} turns the text into {@code PathStep}s. A filter in braces becomes a {@code TagFilter}.
 *   <li>{@code PathNode} merges the steps of all paths into one tree.
 *   <li>{@code PathEvaluator} walks that tree and the cursor together, and hands each match to the caller. An element
 *       of an array is handed over as an {@code ArrayElementReader}.
 * </ol>
 *
 * <p>To set or remove, {@code PathEditor} follows the steps through a tree of tags, and reports each {@link
 * dev.tagwalk.path.PathChange}. {@code ArrayElements} lets it treat an array as a list.
 */
@NullMarked
package dev.tagwalk.path;

import org.jspecify.annotations.NullMarked;
