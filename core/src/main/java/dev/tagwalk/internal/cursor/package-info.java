/** What the fast paths of other packages need from a cursor or writer. Not exported, and no part of the API. */
@NullMarked
package dev.tagwalk.internal.cursor;

import org.jspecify.annotations.NullMarked;
