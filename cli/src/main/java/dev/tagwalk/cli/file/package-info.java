/** The commands that read one document: {@code dump}, {@code get} and {@code convert}. */
@NullMarked
package dev.tagwalk.cli.file;

import org.jspecify.annotations.NullMarked;
