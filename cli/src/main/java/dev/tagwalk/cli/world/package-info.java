/**
 * What the commands that read a world share.
 *
 * <ol>
 *   <li>{@code WorldOptions} holds the arguments. {@code ZipArchives} opens the archives among the paths, after
 *       {@code ZipDirectory} has corrected their names, and {@code OtherArchives} refuses the rest. {@code
 *       WorldSelection}, with {@code WorldPaths}, turns the paths into {@code SelectedRegion}s and {@code DataFile}s.
 *   <li>{@code WorldScan} runs a command's workers over those regions. For a single chunk, there is
 *       {@code ChunkLookup}.
 *   <li>What cannot be read becomes a {@code Finding}, and {@code FindingGroups} folds those that are alike.
 * </ol>
 *
 * <p>{@code ChunkVerifier} and {@code TextDecoder} read a chunk in full, and {@code BlockCounts} counts its blocks.
 */
@NullMarked
package dev.tagwalk.cli.world;

import org.jspecify.annotations.NullMarked;
