/** Tags as objects, for data of unknown shape. */
@NullMarked
package dev.tagwalk.tree;

import org.jspecify.annotations.NullMarked;
