/** Numbers in byte arrays. Not exported, and no part of the API. */
@NullMarked
package dev.tagwalk.internal.bytes;

import org.jspecify.annotations.NullMarked;
