/** Text that several packages encode, quote or escape alike. Not exported, and no part of the API. */
@NullMarked
package dev.tagwalk.internal.text;

import org.jspecify.annotations.NullMarked;
