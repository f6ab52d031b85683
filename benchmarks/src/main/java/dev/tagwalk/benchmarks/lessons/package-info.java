/**
 * Small benchmarks that each show the reason for one design choice in Tagwalk. {@code docs/profiling.md} explains their
 * results.
 *
 * <ul>
 *   <li>{@code BoundsChecks}: a bounds check per byte, per long or per loop.
 *   <li>{@code PositionIn}: the read position in a local or in a field. {@code Segments}: one or several kinds of
 *       memory segment. Both use the toy parser in {@code Payload}.
 *   <li>{@code Inlining} and {@code Visitors}: the real cursor when the JIT cannot inline.
 *   <li>{@code VectorAscii}, {@code VectorSwap} and {@code VectorUnpack} (all on {@code VectorWorkload}): scalar code
 *       against the Vector API.
 * </ul>
 */
@NullMarked
package dev.tagwalk.benchmarks.lessons;

import org.jspecify.annotations.NullMarked;
