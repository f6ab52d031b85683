/** What the tests of several modules share. */
@NullMarked
package dev.tagwalk.testkit;

import org.jspecify.annotations.NullMarked;
