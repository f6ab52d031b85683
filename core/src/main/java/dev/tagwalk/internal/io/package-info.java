/**
 * Durable writes, shared by files and regions. The module does not export this package, and it is no part of the API.
 *
 * <p>{@code AtomicFile} replaces a whole file through a temporary one. It and the region writer change files only
 * through {@code Disk}, which tests replace to simulate failures. {@code Sync} forces files and folders to the disk.
 * {@code Owners} keeps a file's owner, and {@code FileClock} tells when it last changed. {@code IoAction} goes on past
 * failures, and {@code Pause} waits.
 */
@NullMarked
package dev.tagwalk.internal.io;

import org.jspecify.annotations.NullMarked;
