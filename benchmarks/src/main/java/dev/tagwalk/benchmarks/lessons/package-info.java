/** Small benchmarks that each show why some part of Tagwalk has its shape. */
@NullMarked
package dev.tagwalk.benchmarks.lessons;

import org.jspecify.annotations.NullMarked;
