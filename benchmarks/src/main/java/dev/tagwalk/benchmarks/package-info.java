/** The benchmarks of Tagwalk and its peers. One operation is one chunk or document, unless a class says otherwise. */
@NullMarked
package dev.tagwalk.benchmarks;

import org.jspecify.annotations.NullMarked;
