/** A program that embeds Tagwalk in a relocated, minimized jar, as server plugins do. */
@NullMarked
package com.example.plugin;

import org.jspecify.annotations.NullMarked;
