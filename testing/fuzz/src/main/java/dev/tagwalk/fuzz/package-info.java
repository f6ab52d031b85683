/**
 * Jazzer targets for Tagwalk's parsers.
 *
 * <p>{@code Fuzzer} starts Jazzer, and passes each input to one {@code FuzzTarget}. The target reads the input in
 * several ways, and throws if they disagree. Each class whose name ends in {@code Target} describes its input and its
 * checks.
 *
 * <ul>
 *   <li>{@code ReferenceChunk}, {@code ReferenceSection}, {@code ReferenceNbt} and {@code ReferencePath} are slow,
 *       simple implementations. The library's results are compared with theirs.
 *   <li>{@code EventRecorder} records what a cursor reads. {@code FileDetectionCheck} uses it to check format
 *       detection.
 *   <li>{@code SeedTrees}, {@code ArrayExpander}, {@code TrickleStream} and {@code ByteArrays} prepare inputs.
 * </ul>
 */
@NullMarked
package dev.tagwalk.fuzz;

import org.jspecify.annotations.NullMarked;
