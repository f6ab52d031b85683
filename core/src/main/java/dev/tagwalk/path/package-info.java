/** Selection by the game's path syntax. */
@NullMarked
package dev.tagwalk.path;

import org.jspecify.annotations.NullMarked;
