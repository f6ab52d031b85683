/** The compressions that NBT files and chunks use. */
@NullMarked
package dev.tagwalk.compress;

import org.jspecify.annotations.NullMarked;
