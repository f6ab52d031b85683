/**
 * The compact forms of a chunk's cells, whose numbers and order are in {@code SectionShape}.
 * {@code PackedArray} reads and writes values that are packed into longs, and
 * {@code PackedNibbles} has its fast loops for 4 bits. {@code IdCache} maps the bytes of a palette entry to an id.
 */
@NullMarked
package dev.tagwalk.internal.packed;

import org.jspecify.annotations.NullMarked;
