/** Durable writes, shared by files and regions. The module does not export this package, and it is no part of the API. */
@NullMarked
package dev.tagwalk.internal.io;

import org.jspecify.annotations.NullMarked;
