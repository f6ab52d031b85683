/** The memory that a tree may take. Not exported, and no part of the API. */
@NullMarked
package dev.tagwalk.internal.quota;

import org.jspecify.annotations.NullMarked;
