package dev.tagwalk.chunk;

import dev.tagwalk.stream.NbtException.Kind;
import dev.tagwalk.stream.StringView;
import dev.tagwalk.stream.TagType;

/**
 * Notices an unknown entry that may hold blocks or biomes. Mods that lift the limit on ids keep the extra bits in such
 * entries ({@code Blocks16}, {@code Add2}, {@code Data1High}, {@code Biomes16v2}), and without them the numbers that we
 * do understand name the wrong things.
 */
final class Extension {
    private final Document document;
    private final String what;
    private final String[] prefixes;
    private final StringBuilder key = new StringBuilder();
    private boolean isArray;

    /** The prefixes are in lower case, and match in either. */
    Extension(Document document, String what, String... prefixes) {
        this.document = document;
        this.what = what;
        this.prefixes = prefixes;
    }

    void clear() {
        key.setLength(0);
        isArray = false;
    }

    /** Looks at the unknown entry at the cursor, and does not move. */
    void inspect() {
        TagType type = document.cursor.peek();
        if (isArray || type.isNumber() || type == TagType.STRING) {
            return;
        }
        StringView name = document.cursor.name();
        for (String prefix : prefixes) {
            if (holds(name, 0, prefix) && !mentions(name, "light")) {
                clear();
                key.append(name);
                isArray = type.isArray();
            }
        }
    }

    /**
     * Throws, about the compound just closed, if such an entry was seen since {@link #clear()}. Beside numbers that we
     * do understand, only an array is taken for an extension of them.
     */
    void refuse(boolean besideNumbers) {
        if (besideNumbers ? isArray : !key.isEmpty()) {
            throw document.error(Kind.UNSUPPORTED, what + " in one of the game's forms", "the extension " + key);
        }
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
