/** The front door: whole documents from and to bytes, streams, text and files. */
@NullMarked
package dev.tagwalk;

import org.jspecify.annotations.NullMarked;
