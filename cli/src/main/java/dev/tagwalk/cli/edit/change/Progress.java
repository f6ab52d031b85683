package dev.tagwalk.cli.edit.change;

import dev.tagwalk.cli.console.ProgressDisplay;

/** Starts the bar of a long task, so that planning and applying need no console. */
public interface Progress {
    ProgressDisplay start(String activity, long bytes);
}
