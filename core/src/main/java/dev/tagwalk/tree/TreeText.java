package dev.tagwalk.tree;

import dev.tagwalk.internal.text.ControlCharacters;
import dev.tagwalk.internal.text.PathSyntax;
import dev.tagwalk.stream.ArrayView;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.Map;
import java.util.StringJoiner;

/** Writes the text of {@code toString()}, without recursion. */
final class TreeText {
    private record OpenContainer(Iterator<?> rest, char closer) {}

    private TreeText() {}

    static String of(Tag root) {
        StringBuilder out = new StringBuilder();
        Deque<OpenContainer> open = new ArrayDeque<>();
        boolean first = append(root, out, open);
        while (!open.isEmpty()) {
            Iterator<?> rest = open.getFirst().rest;
            if (rest.hasNext()) {
                first = append(rest.next(), out.append(first ? "" : ","), open);
            } else {
                out.append(open.pop().closer);
                first = false;
            }
        }
        return out.toString();
    }

    /** Appends an element or an entry. Returns whether that opened a list or compound. */
    private static boolean append(Object item, StringBuilder out, Deque<OpenContainer> open) {
        Object value = item;
        if (item instanceof Map.Entry<?, ?> entry) {
            String key = (String) entry.getKey();
            out.append(isWord(key) ? key : quote(key)).append(':');
            value = entry.getValue();
        }
        if (value instanceof ListTag list) {
            out.append('[');
            open.push(new OpenContainer(list.iterator(), ']'));
        } else if (value instanceof CompoundTag compound) {
            out.append('{');
            open.push(new OpenContainer(compound.asMap().entrySet().iterator(), '}'));
        } else {
            out.append(value);
            return false;
        }
        return true;
    }

    static String array(ArrayView array, String prefix, String suffix) {
        StringJoiner out = new StringJoiner(",", "[" + prefix + ";", "]");
        for (int i = 0; i < array.length(); i++) {
            out.add(array.get(i) + suffix);
        }
        return out.toString();
    }

    static String quote(String text) {
        StringBuilder out = new StringBuilder();
        for (char c : PathSyntax.quote(text).toCharArray()) {
            if (Character.isISOControl(c)) {
                out.append(ControlCharacters.snbtCode(c));
            } else {
                out.append(c);
            }
        }
        return out.toString();
    }

    private static boolean isWord(String key) {
        return !key.isEmpty()
                && key.chars().allMatch(c -> c < 128 && (Character.isLetterOrDigit(c) || "_-.+".indexOf(c) >= 0));
    }
}
