/**
 * Tagwalk for Minestom: {@link dev.tagwalk.minestom.TagwalkLoader} loads and saves worlds, and {@link
 * dev.tagwalk.minestom.AdventureNbt} reads and writes adventure-nbt's tags.
 */
@NullMarked
package dev.tagwalk.minestom;

import org.jspecify.annotations.NullMarked;
