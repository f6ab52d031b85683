/** The text form of NBT. */
@NullMarked
package dev.tagwalk.snbt;

import org.jspecify.annotations.NullMarked;
