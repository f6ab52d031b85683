/** The command behind {@code benchmarks/run}. */
@NullMarked
package dev.tagwalk.benchmarks.harness;

import org.jspecify.annotations.NullMarked;
