/**
 * Tests that hold Tagwalk to its releases: {@code ExamplesIT} for the docs' code, {@code CommandIT} for the flags and JSON,
 * and {@code StoredDataIT} for the files that a release wrote. Add each release to the enum {@code Release}.
 */
@NullMarked
package dev.tagwalk.compatibility;

import org.jspecify.annotations.NullMarked;
