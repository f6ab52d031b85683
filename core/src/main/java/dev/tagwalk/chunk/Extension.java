package dev.tagwalk.chunk;

import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtException.Kind;
import dev.tagwalk.stream.StringView;
import dev.tagwalk.stream.TagType;

/**
 * Notices an unknown entry that, by its name, may hold blocks or biomes. Mods that lift the limit on ids keep the extra
 * bits in such entries, and without them the numbers that we do understand name the wrong things.
 */
final class Extension {
    // How suspect an entry is, from least to most.
    private static final int NONE = 0;
    private static final int LIST_OR_COMPOUND = 1;
    private static final int ARRAY = 2;
    private static final int WIDER_IDS = 3;

    private final Document document;
    private final String[] prefixes;
    /** The name of the first entry with the highest rank. */
    private final StringBuilder key = new StringBuilder();

    private int rank;

    /** The prefixes are in lower case, and match in either. */
    Extension(Document document, String... prefixes) {
        this.document = document;
        this.prefixes = prefixes;
    }

    void clear() {
        rank = NONE;
    }

    /** Looks at the unknown entry at the cursor, and does not move. */
    void inspect() {
        TagType type = document.cursor.peek();
        if (type.isNumber() || type == TagType.STRING) {
            return;
        }
        StringView name = document.cursor.name();
        for (String prefix : prefixes) {
            if (holds(name, 0, prefix) && !mentions(name, "light")) {
                int found = !type.isArray() ? LIST_OR_COMPOUND : speaksOfBits(name) ? WIDER_IDS : ARRAY;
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

    /** Returns an error about the section that was just closed. */
    NbtException refusal() {
        return document.error(Kind.UNSUPPORTED, "blocks in a known form", "the extension " + key);
    }

    /** Takes what stands before the key in its path. */
    void warn(String parent, boolean losesData) {
        document.warnings.add(
                parent + key, "a known key", "one that may hold ids of a mod", "the key is ignored", losesData);
    }

    private static boolean speaksOfBits(StringView name) {
        for (int at = 0; at < name.length(); at++) {
            if (Character.isDigit(name.charAt(at))) {
                return true;
            }
        }
        return mentions(name, "hi") || mentions(name, "ext");
    }

    private static boolean mentions(StringView name, String word) {
        for (int at = 0; at < name.length(); at++) {
            if (holds(name, at, word)) {
                return true;
            }
        }
        return false;
    }

    private static boolean holds(StringView name, int at, String word) {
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
