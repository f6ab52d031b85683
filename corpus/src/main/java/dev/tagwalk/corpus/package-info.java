/**
 * The seeded generator of the files in {@code corpus/}. It uses none of Tagwalk's code, so its files are an independent
 * test of Tagwalk.
 *
 * <pre>
 * TerrainChunk -- TerrainLighting -- ChunkTagBuilder -- RepeatableEncoder -- ZlibRegions -- world/region/
 * TerrainChunk -- ExpectedCounts -- expected.json
 * CorpusDocuments -- RepeatableEncoder -- world/level.dat, documents/
 * </pre>
 *
 * <ul>
 *   <li>{@code Corpus} is the command, and runs these steps.
 *   <li>{@code TerrainChunk} places each {@code TerrainBlock}, shaped by {@code ValueNoise}.
 *   <li>{@code RepeatableEncoder} writes tags as the same bytes on every machine.
 *   <li>{@code WorldFigures} measures any world, for {@code corpus/run compare}.
 * </ul>
 */
@NullMarked
package dev.tagwalk.corpus;

import org.jspecify.annotations.NullMarked;
