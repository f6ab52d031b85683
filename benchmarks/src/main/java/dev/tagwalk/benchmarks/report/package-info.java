/** Reads a result folder, and turns it into ratios, comparisons, charts and a page. */
@NullMarked
package dev.tagwalk.benchmarks.report;

import org.jspecify.annotations.NullMarked;
