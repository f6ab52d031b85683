package dev.tagwalk.tree;

import dev.tagwalk.stream.ArrayView;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.Map;
import java.util.StringJoiner;

/** The text of {@code toString()} and of paths in errors. */
final class TreeText {
    private record Open(Iterator<?> rest, char closer) {}

    private TreeText() {}

    static String of(Tag root) {
        StringBuilder out = new StringBuilder();
        Deque<Open> open = new ArrayDeque<>();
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
    private static boolean append(Object item, StringBuilder out, Deque<Open> open) {
        Object value = item;
        if (item instanceof Map.Entry<?, ?> entry) {
            String key = (String) entry.getKey();
            out.append(isWord(key) ? key : quote(key)).append(':');
            value = entry.getValue();
        }
        if (value instanceof ListTag list) {
            out.append('[');
            open.push(new Open(list.iterator(), ']'));
        } else if (value instanceof CompoundTag compound) {
            out.append('{');
            open.push(new Open(compound.asMap().entrySet().iterator(), '}'));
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
        StringBuilder out = new StringBuilder("\"");
        for (char c : escapeQuotes(text).toCharArray()) {
            out.append(Character.isISOControl(c) ? "\\x%02X".formatted((int) c) : String.valueOf(c));
        }
        return out.append('"').toString();
    }

    /** Returns a key as the path syntax spells it. */
    static String pathStep(String key) {
        boolean bare = !key.isEmpty() && key.chars().allMatch(c -> " \"'[]{}.".indexOf(c) < 0);
        return bare ? key : '"' + escapeQuotes(key) + '"';
    }

    private static String escapeQuotes(String text) {
        return text.replace("\\", "\\\\").replace("\"", "\\\"");
    }

    private static boolean isWord(String key) {
        return !key.isEmpty()
                && key.chars().allMatch(c -> c < 128 && (Character.isLetterOrDigit(c) || "_-.+".indexOf(c) >= 0));
    }
}
