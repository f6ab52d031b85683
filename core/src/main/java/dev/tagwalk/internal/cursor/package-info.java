/** What other packages need from a cursor, writer or list, and users do not. Not exported, and no part of the API. */
@NullMarked
package dev.tagwalk.internal.cursor;

import org.jspecify.annotations.NullMarked;
