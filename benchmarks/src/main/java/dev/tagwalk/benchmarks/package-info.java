/**
 * The JMH benchmarks of Tagwalk and its peers. One operation is one chunk or document, unless a class says otherwise.
 * Each benchmark extends {@code support.Workload}, which gives it the sampled chunks. The {@code harness} package
 * checks and times it, and the {@code report} package presents the times.
 *
 * <ul>
 *   <li>Loading: {@code Load}, {@code Latency} (both on {@code Loading}), {@code LoadStoredAs}, and the
 *       {@code Cold} classes (on {@code ColdLoading}). {@code Inflate} and {@code Decode} are the two halves of a load,
 *       and {@code Head} reads only a chunk's start.
 *   <li>Saving and compressing: {@code Save}, {@code Deflate}, {@code Lz4Read} and {@code Lz4Write}.
 *   <li>Reading and writing NBT: {@code Skip}, {@code Visit}, {@code Mixed},
 *       {@code Select}, {@code Parse} and {@code Write}.
 *   <li>Records: {@code Bind} reads a {@code PlayerData}, which {@code PlayerGetters} fills for the peer.
 *   <li>Every other feature, on three inputs: the package {@code features}.
 *   <li>Minestom: {@code MinestomLoad}, {@code MinestomWorld} and the subclasses of {@code MinestomSaving} (all on
 *       {@code OnMinestom}), with the chunks that {@code MinestomSubset} selects.
 *   <li>Whole processes: {@code Scan} and {@code Stats} (both on {@code WholeCommand}). {@code AdventureCensus} and
 *       {@code AdventureStats} are the peer's programs for them.
 * </ul>
 */
@NullMarked
package dev.tagwalk.benchmarks;

import org.jspecify.annotations.NullMarked;
