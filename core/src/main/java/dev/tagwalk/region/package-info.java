/** Region files and world folders. */
@NullMarked
package dev.tagwalk.region;

import org.jspecify.annotations.NullMarked;
