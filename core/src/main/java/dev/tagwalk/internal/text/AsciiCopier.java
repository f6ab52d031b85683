package dev.tagwalk.internal.text;

import org.jspecify.annotations.Nullable;

/**
 * Encodes ASCII text, and remembers some short strings that were. A string can be copied in bulk but checked only a char
 * at a time, and trees share the same few hundred keys and ids. It belongs to one thread at a time.
 */
public final class AsciiCopier {
    /** Shorter text takes less time to check than to look up. */
    private static final int MIN_LENGTH = 6;

    private static final int MAX_LENGTH = 48;
    private static final int SLOTS = 256;

    private @Nullable String @Nullable [] known;

    /** As {@link TextEncoding#encodeAscii}. */
    @SuppressWarnings({"deprecation", "ReferenceEquality"}) // Right for ASCII; comparing content would save nothing.
    public boolean copy(String text, byte[] out, int from) {
        if (text.length() < MIN_LENGTH || text.length() > MAX_LENGTH) {
            return TextEncoding.encodeAscii(text, out, from);
        }
        if (known == null) {
            known = new String[SLOTS];
        }
        int slot = text.hashCode() & (SLOTS - 1);
        if (known[slot] == text) {
            text.getBytes(0, text.length(), out, from);
            return true;
        }
        boolean ascii = TextEncoding.encodeAscii(text, out, from);
        if (ascii) {
            known[slot] = text;
        }
        return ascii;
    }
}
