package dev.tagwalk.cli.edit.change;

import dev.tagwalk.cli.console.Formats;
import dev.tagwalk.cli.console.JsonWriter;
import dev.tagwalk.cli.console.StandardOutput;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * What became of a plan. Every report ends with it.
 *
 * @param anyChanges whether the plan has a step
 * @param undoFolder null if none was written
 */
public record Outcome(
        Path world,
        boolean applied,
        boolean anyChanges,
        @Nullable Path undoFolder) {
    /** Writes the JSON members that say whether the world was changed, and how to undo that. */
    public void writeTo(JsonWriter json) {
        json.put("applied", applied).put("undoDir", undoFolder == null ? null : Formats.path(undoFolder));
    }

    /** Prints how to apply the plan, or how to undo it. */
    public void printTo(StandardOutput out) {
        if (anyChanges) {
            out.line(
                    undoFolder == null
                            ? "Nothing was changed. Stop the server, and add --apply to do it."
                            : Formats.printable("To undo: " + undoCommand(world, undoFolder)));
        }
    }

    static String undoCommand(Path world, Path undoFolder) {
        return "tagwalk restore " + quoted(world) + " " + quoted(undoFolder) + " --apply";
    }

    private static String quoted(Path path) {
        String text = (path.toString().startsWith("-") ? "./" : "") + path;
        return text.matches("[\\w./:@+-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
    }
}
