/**
 * Keeps other programs out of a world. {@code SessionLock} holds its {@code session.lock}, and {@code OldServerCheck}
 * looks for signs of a server that ignores that lock.
 */
@NullMarked
package dev.tagwalk.internal.lock;

import org.jspecify.annotations.NullMarked;
