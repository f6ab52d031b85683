/**
 * Selects values by the path syntax of the game's {@code /data} command, on a cursor and without a tree. {@link
 * dev.tagwalk.path.NbtPath} is one path, and {@link dev.tagwalk.path.PathSelector} runs several in one pass.
 */
@NullMarked
package dev.tagwalk.path;

import org.jspecify.annotations.NullMarked;

/*
 * 1. PathParser turns the text into PathSteps. A filter in braces becomes a TagFilter.
 * 2. PathNode merges the steps of all paths into one tree.
 * 3. PathEvaluator walks that tree and the cursor together, and hands each match to the caller. An element of an array
 *    is handed over as an ArrayElementReader.
 *
 * To set or remove, PathEditor follows the steps through a tree of tags, and reports each PathChange. ArrayElements
 * lets it treat an array as a list.
 */
