/** What the commands that read a world share: choosing its regions, reading them, and reporting problems. */
@NullMarked
package dev.tagwalk.cli.world;

import org.jspecify.annotations.NullMarked;
