/**
 * The commands that report on a whole world: {@code scan}, {@code check} and {@code stats}. Each gives workers to a
 * {@code WorldScan}.
 *
 * <p>For {@code stats}, {@code ChunkSummary} reads a chunk and {@code WorldStatistics} adds it to one thread's counts
 * and {@code ChunkRanking}s. A chunk that enters a ranking by count is read again for its {@code EntityGroups}.
 * {@code StatsReport} prints the merged counts.
 */
@NullMarked
package dev.tagwalk.cli.inspect;

import org.jspecify.annotations.NullMarked;
