/**
 * Every documented feature beside its peers at their best, on an item, a player and chunks. {@code Features} has the
 * benchmarks, and {@code OnItem}, {@code OnPlayer} and {@code OnChunk} their inputs. {@code SmallCompression} does the
 * same for the compressions, whose benchmarks on chunks are in the package above. {@code report.FeatureTable} pairs
 * them.
 */
@NullMarked
package dev.tagwalk.benchmarks.features;

import org.jspecify.annotations.NullMarked;
