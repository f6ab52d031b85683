/** Reuse of objects between threads. Not exported, and no part of the API. */
@NullMarked
package dev.tagwalk.internal.concurrent;

import org.jspecify.annotations.NullMarked;
