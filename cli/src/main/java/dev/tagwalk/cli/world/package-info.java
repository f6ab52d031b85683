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
 * <p>{@code ChunkVerifier} reads a chunk in full and lists its {@code ChunkFlaw}s, and {@code DataFileVerifier} does so
 * for another file. Both ask {@code RefusedText} what the game cannot decode. {@code BlockCounts} counts blocks.
 */
@NullMarked
package dev.tagwalk.cli.world;

import org.jspecify.annotations.NullMarked;
