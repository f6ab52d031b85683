/** What the fast paths of other packages need from a cursor. The module does not export it, and it is no API. */
@NullMarked
package dev.tagwalk.internal.cursor;

import org.jspecify.annotations.NullMarked;
