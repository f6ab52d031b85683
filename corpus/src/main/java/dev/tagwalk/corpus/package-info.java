/** The seeded generator of the files in {@code corpus/}. It uses none of Tagwalk's code, so it can referee it. */
@NullMarked
package dev.tagwalk.corpus;

import org.jspecify.annotations.NullMarked;
