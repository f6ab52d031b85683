/**
 * What the benchmarks share: their data, the calls to the libraries, and the expected answers. A peer is a library that
 * Tagwalk is compared with.
 *
 * <ul>
 *   <li>Data: {@code SampleBuilder} copies chunks from the user's worlds into a {@code Sample}, and
 *       {@code SampleChunkMover} moves those whose {@code ChunkCoordinates} overlap. {@code SampleInputs} offers the
 *       chunks as each kind of input, and {@code LargeWorld} repeats them for the commands that {@code Subprocess} runs.
 *   <li>{@code Workload} is the base class that gives a benchmark the sample. {@code AllocatesNothing},
 *       {@code NativeAccess} and {@code SlowToWarm} tell the harness how to run it, and {@code NotApplicableException}
 *       skips it.
 *   <li>Tagwalk's side: {@code TagwalkChunks} loads chunks with a {@code HashResolver}, and {@code SummingVisitor}
 *       visits them.
 *   <li>The peers' side: {@code AdventureChunks} and {@code AdventureRegions} read from a {@code PeerRegionFile},
 *       inflate with {@code PeerInflater} and parse with {@code Peers}. {@code PeerWriter} writes.
 *       {@code PeerDataInput} and {@code PeerDataOutput} make the peers as fast as they can be.
 *   <li>Expected answers: {@code AdventureReferee}, {@code AdventurePalettes} and {@code ChunkHashes} compute them from
 *       adventure-nbt's trees.
 * </ul>
 */
@NullMarked
package dev.tagwalk.benchmarks.support;

import org.jspecify.annotations.NullMarked;
