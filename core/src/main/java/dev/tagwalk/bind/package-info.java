/** Codecs between NBT and your own types. */
@NullMarked
package dev.tagwalk.bind;

import org.jspecify.annotations.NullMarked;
