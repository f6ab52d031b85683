/** What benchmarks stand on: their data, the peers, and the referee that knows the right answers. */
@NullMarked
package dev.tagwalk.benchmarks.support;

import org.jspecify.annotations.NullMarked;
