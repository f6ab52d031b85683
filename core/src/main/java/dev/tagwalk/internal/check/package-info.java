/** Catches misuse that Java's types cannot: a view that is used too late, and an object that two threads use at once. */
@NullMarked
package dev.tagwalk.internal.check;

import org.jspecify.annotations.NullMarked;
