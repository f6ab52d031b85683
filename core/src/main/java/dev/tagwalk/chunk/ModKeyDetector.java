package dev.tagwalk.chunk;

import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtException.Kind;
import dev.tagwalk.stream.StringView;
import dev.tagwalk.stream.TagType;

/**
 * Detects an unknown key whose name suggests that it holds blocks or biomes. Mods that raise the limit on ids store the
 * extra bits under such keys. Without those bits, the numeric ids name the wrong blocks.
 *
 * <p>A key is suspect if it starts with one of the given prefixes, does not contain "light", and holds an array, a list
 * or a compound. An array whose name has a digit, "hi" or "ext" is taken to hold extra bits.
 */
final class ModKeyDetector {
    // How suspect an entry is, from least to most.
    private static final int NONE = 0;
    private static final int LIST_OR_COMPOUND = 1;
    private static final int ARRAY = 2;
    private static final int WIDER_IDS = 3;

    private final ChunkInput input;
    private final String[] prefixes;
    /** The first key that had the highest rank. */
    private final StringBuilder key = new StringBuilder();

    private int rank;

    /** The prefixes must be in lower case. Matching ignores case. */
    ModKeyDetector(ChunkInput input, String... prefixes) {
        this.input = input;
        this.prefixes = prefixes;
    }

    void clear() {
        rank = NONE;
    }

    /** Looks at the unknown entry at the cursor, and does not move. */
    void inspect() {
        TagType type = input.cursor.peek();
        if (type.isNumber() || type == TagType.STRING) {
            return;
        }
        StringView name = input.cursor.name();
        for (String prefix : prefixes) {
            if (matchesAt(name, 0, prefix) && !contains(name, "light")) {
                int found = !type.isArray() ? LIST_OR_COMPOUND : suggestsExtraBits(name) ? WIDER_IDS : ARRAY;
                if (found > rank) {
                    rank = found;
                    key.setLength(0);
                    key.append(name);
                }
            }
        }
    }

    boolean foundAny() {
        return rank > NONE;
    }

    boolean foundArray() {
        return rank >= ARRAY;
    }

    /** Returns whether an array is named as the known extensions are, such as {@code Add3} or {@code BlocksHigh}. */
    boolean foundWiderIds() {
        return rank == WIDER_IDS;
    }

    /** Returns the error that refuses the section that was just closed because of the suspect key. */
    NbtException refusal() {
        return input.error(Kind.UNSUPPORTED, "blocks in a known form", "the extension " + key);
    }

    /** Warns that the suspect key is ignored. {@code parent} is the path up to the key, with its final dot. */
    void warn(String parent, boolean losesData) {
        input.warnings.add(
                parent + key, "a known key", "one that may hold ids of a mod", "the key is ignored", losesData);
    }

    private static boolean suggestsExtraBits(StringView name) {
        for (int at = 0; at < name.length(); at++) {
            if (Character.isDigit(name.charAt(at))) {
                return true;
            }
        }
        return contains(name, "hi") || contains(name, "ext");
    }

    private static boolean contains(StringView name, String word) {
        for (int at = 0; at < name.length(); at++) {
            if (matchesAt(name, at, word)) {
                return true;
            }
        }
        return false;
    }

    private static boolean matchesAt(StringView name, int at, String word) {
        if (name.length() - at < word.length()) {
            return false;
        }
        for (int i = 0; i < word.length(); i++) {
            if (Character.toLowerCase(name.charAt(at + i)) != word.charAt(i)) {
                return false;
            }
        }
        return true;
    }
}
