/** What threads share. A {@code Pool} reuses objects, and a {@code ResultQueue} puts a scan's results in order. */
@NullMarked
package dev.tagwalk.internal.concurrent;

import org.jspecify.annotations.NullMarked;
