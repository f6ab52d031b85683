/** Opens parts of the {@code compress} package to {@code region}. Not exported, and no part of the API. */
@NullMarked
package dev.tagwalk.internal.compress;

import org.jspecify.annotations.NullMarked;
