/**
 * Tags as objects, for data of unknown shape. Start at {@link dev.tagwalk.tree.Tag}.
 *
 * <ul>
 *   <li>In: {@code TreeBuilder} builds a tree from any reader. For a cursor, {@code FastTreeBuilder} tries first,
 *       straight from the bytes. Both share short strings through {@code StringTagCache}.
 *   <li>Out: {@code TreeWriter} writes a tree, and offers each entry to {@code FastTreeWriter} first.
 *       {@code TreeReader} presents a tree as a reader, and {@code TreeVisitorDriver} sends it to a visitor.
 *   <li>A list or compound that was stored in an unusual way keeps a {@code StoredForm}, so that it is written back
 *       with the same bytes.
 *   <li>A large compound finds its keys through a {@code KeyIndex}.
 *   <li>{@code TreeEquality} and {@code TreeText} implement {@code equals}, {@code hashCode} and {@code toString}.
 * </ul>
 */
@NullMarked
package dev.tagwalk.tree;

import org.jspecify.annotations.NullMarked;
