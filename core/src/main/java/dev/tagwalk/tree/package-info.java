/**
 * Tags as objects, for data of unknown shape. Start at {@link dev.tagwalk.tree.Tag}.
 */
@NullMarked
package dev.tagwalk.tree;

import org.jspecify.annotations.NullMarked;

/*
 * - In: TreeBuilder builds a tree from any reader. For a cursor, FastTreeBuilder tries first, straight from the bytes.
 *   Both share short strings through StringTagCache.
 * - Out: TreeWriter writes a tree, and offers each entry to FastTreeWriter first. TreeReader presents a tree as a
 *   reader, and TreeVisitorDriver sends it to a visitor.
 * - A list or compound that was stored in an unusual way keeps a StoredForm, so that it is written back with the same
 *   bytes.
 * - A large compound finds its keys through a KeyIndex.
 * - TreeEquality and TreeText implement equals, hashCode and toString.
 */
