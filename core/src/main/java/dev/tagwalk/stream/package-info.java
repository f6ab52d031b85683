/** The cursor, the visitor and the writer: NBT as a sequence of values, with no tree. */
@NullMarked
package dev.tagwalk.stream;

import org.jspecify.annotations.NullMarked;
