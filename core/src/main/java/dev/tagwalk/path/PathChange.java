package dev.tagwalk.path;

import dev.tagwalk.internal.text.PathSyntax;
import dev.tagwalk.tree.Tag;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One value that a path has set or removed. The tags are not copies.
 *
 * @param location the keys ({@code String}) and indexes ({@code Integer}) that lead to it from the root; an index is
 *     the one from before any removal
 * @param before null if the value is new
 * @param after null if the value was removed
 */
public record PathChange(
        List<Object> location,
        @Nullable Tag before,
        @Nullable Tag after) {
    /** Creates a change, with a copy of the location. */
    public PathChange {
        location = List.copyOf(location);
    }

    /** Returns the location as a path, such as {@code Inventory[3].count}. It is empty for the root. */
    public String path() {
        StringBuilder path = new StringBuilder();
        for (Object step : location) {
            if (step instanceof String key) {
                path.append(path.isEmpty() ? "" : ".").append(PathSyntax.key(key));
            } else {
                path.append('[').append(step).append(']');
            }
        }
        return path.toString();
    }
}
