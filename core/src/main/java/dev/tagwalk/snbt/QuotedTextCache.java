package dev.tagwalk.snbt;

import org.jspecify.annotations.Nullable;

/**
 * Remembers how short keys and strings are printed, since most data uses the same few hundred again and again.
 * That prints an item in 0.6 of the time, and a player in 0.9.
 *
 * <p>A slot holds the last string that hashed to it. Threads race for slots, which is safe because what they store is
 * immutable.
 */
final class QuotedTextCache {
    private static final int MAX_LENGTH = 48;
    private static final int BITS = 12;
    private static final @Nullable Printed[] KEYS = new Printed[1 << BITS];
    private static final @Nullable Printed[] STRINGS = new Printed[1 << BITS];

    @SuppressWarnings("ArrayRecordComponent") // Never compared, and the array is never changed.
    private record Printed(String text, byte[] bytes) {}

    private QuotedTextCache() {}

    /** Appends a key or a string, quoted as it needs to be. */
    static void print(Utf8Builder out, String text, boolean isKey) {
        @Nullable Printed[] table = isKey ? KEYS : STRINGS;
        int slot = text.length() <= MAX_LENGTH ? slot(text.hashCode()) : -1;
        Printed known = slot < 0 ? null : table[slot];
        if (known != null && known.text.equals(text)) {
            out.append(known.bytes);
            return;
        }
        int start = out.length();
        if (isKey) {
            StringQuoting.appendKey(out, text);
        } else {
            StringQuoting.appendQuoted(out, text);
        }
        if (slot >= 0) {
            table[slot] = new Printed(text, out.copyFrom(start));
        }
    }

    private static int slot(int hash) {
        return (hash * 0x9E3779B9) >>> (Integer.SIZE - BITS);
    }
}
