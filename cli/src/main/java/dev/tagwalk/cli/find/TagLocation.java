package dev.tagwalk.cli.find;

import dev.tagwalk.internal.text.PathSyntax;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where a tag is stored, as a chain of steps back to the top. Most tags are no match, so the text of a path is only
 * made on request.
 *
 * @param key the tag's key; for a list's element, the list's key
 * @param index its place in a list, or -1
 * @param depth the number of steps from the top
 */
record TagLocation(@Nullable TagLocation parent, String key, int index, int depth) {
    static final TagLocation TOP = new TagLocation(null, "", -1, 0);

    private static final Pattern BARE = Pattern.compile("[\\w:+-]+");

    TagLocation entry(String name) {
        return new TagLocation(this, name, -1, depth + 1);
    }

    TagLocation element(int place) {
        return new TagLocation(this, key, place, depth + 1);
    }

    /** Returns the key without the game's namespace, which item components have. */
    String shortKey() {
        return key.startsWith("minecraft:") ? key.substring("minecraft:".length()) : key;
    }

    /** Returns the short key of the compound around this tag. */
    String parentKey() {
        return parent == null ? "" : parent.shortKey();
    }

    /** Returns the path from an enclosing tag to this one, as the game's {@code /data} and our {@code get} take it. */
    String pathFrom(TagLocation ancestor) {
        Deque<TagLocation> steps = new ArrayDeque<>();
        for (TagLocation step = this; step != null && step.depth > ancestor.depth; step = step.parent) {
            steps.addFirst(step);
        }
        StringBuilder path = new StringBuilder();
        for (TagLocation step : steps) {
            if (step.index >= 0) {
                path.append('[').append(step.index).append(']');
            } else {
                path.append(path.isEmpty() ? "" : ".").append(quoted(step.key));
            }
        }
        return path.toString();
    }

    private static String quoted(String key) {
        return BARE.matcher(key).matches() ? key : PathSyntax.quote(key);
    }
}
