/**
 * The world that a command is to change.
 *
 * <p>{@code TargetWorld} lists its dimensions and regions, and a {@code Backup} is an earlier copy of it, with the same
 * {@code WorldSeed}. A {@code RegionAddress} names a region, a {@code RegionContents} reads one that may be missing or
 * damaged, and {@code RegionFiles} copies one whole. {@code DataTags} reads the world's small files.
 */
@NullMarked
package dev.tagwalk.cli.edit.storage;

import org.jspecify.annotations.NullMarked;
