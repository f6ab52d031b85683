package dev.tagwalk.cli.world;

import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtVisitor;
import dev.tagwalk.stream.StringView;
import dev.tagwalk.stream.TagType;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The names and strings in a Java Edition document that the game's {@code readUTF} refuses. One is enough for the game
 * to drop the whole chunk or file. Most are emoji, which other tools write in standard UTF-8's four bytes.
 */
public final class RefusedText {
    private static final int MAX_BYTES = 0xFFFF;
    private static final char REPLACEMENT = '\uFFFD';

    /** A quick pass that stops at any text which the game would not write, though it may read it. */
    private static final NbtVisitor STOP_AT_UNUSUAL = new NbtVisitor() {
        @Override
        public Step visitName(StringView name) {
            return visitString(name);
        }

        @Override
        public Step visitString(StringView value) {
            return value.isCanonical() ? Step.CONTINUE : Step.STOP;
        }
    };

    private final byte[] nbt;
    private final NbtCursor cursor;
    private final ByteArrayOutputStream rewritten = new ByteArrayOutputStream();
    /** How much of the input is in {@link #rewritten}. */
    private int copied;

    private @Nullable NbtException first;
    private boolean notText;
    private boolean tooLong;

    private RefusedText(byte[] nbt, int size) {
        this.nbt = nbt;
        cursor = new NbtCursor().wrap(nbt, 0, size);
    }

    /**
     * Returns a document's refused text, or null if it has none.
     *
     * @throws NbtException if anything else in it is not valid
     */
    public static @Nullable RefusedText find(byte[] nbt, int size) {
        RefusedText text = new RefusedText(nbt, size);
        if (text.cursor.peek() != TagType.COMPOUND) {
            throw text.cursor.mismatch("a compound", text.cursor.peek().describe());
        }
        text.readValue(); // The game skips the root's name.
        if (text.first == null) {
            return null;
        }
        text.rewritten.write(nbt, text.copied, size - text.copied);
        return text;
    }

    /** Returns whether the document at a cursor is surely valid and has no refused text. This allocates nothing. */
    static boolean isPlain(NbtCursor cursor) {
        try {
            return cursor.accept(STOP_AT_UNUSUAL);
        } catch (NbtException _) {
            return false; // The full pass tells bad text from other faults.
        }
    }

    /** Returns where the first such text is, and what is wrong with it. */
    public NbtException cause() {
        return Objects.requireNonNull(first);
    }

    /** Returns whether some bytes are no UTF-8 of either kind, so that rewriting puts U+FFFD in their place. */
    public boolean hasBytesThatAreNotText() {
        return notText;
    }

    /** Returns the document with that text as the game writes it, or null if a string would then be too long. */
    public byte @Nullable [] rewritten() {
        return tooLong ? null : rewritten.toByteArray();
    }

    private void readValue() {
        switch (cursor.peek()) {
            case COMPOUND -> {
                cursor.beginCompound();
                for (int entry = offset(); cursor.hasNext(); entry = offset()) {
                    readText(entry + 1); // The name follows the type.
                    readValue();
                }
                cursor.endCompound();
            }
            case LIST -> {
                cursor.beginList();
                while (cursor.hasNext()) {
                    readValue();
                }
                cursor.endList();
            }
            case STRING -> {
                int at = offset();
                cursor.mark();
                cursor.skip(); // Shows that the whole string is there.
                cursor.rewind();
                cursor.unmark();
                readText(at);
                cursor.skip();
            }
            default -> cursor.skip();
        }
    }

    private int offset() {
        return (int) cursor.offset();
    }

    private void readText(int at) {
        int start = at + 2;
        int end = start + ((nbt[at] & 0xFF) << 8 | (nbt[at + 1] & 0xFF));
        int refused = start;
        while (refused < end && acceptedWidth(refused, end) > 0) {
            refused += acceptedWidth(refused, end);
        }
        if (refused == end) {
            return;
        }
        if (first == null) {
            String bytes = HexFormat.ofDelimiter(" ").formatHex(nbt, refused, Math.min(refused + 4, end));
            first = cursor.mismatch("the game's modified UTF-8", "the bytes " + bytes);
        }
        byte[] text = reencode(start, end);
        tooLong |= text.length > MAX_BYTES;
        rewritten.write(nbt, copied, at - copied);
        rewritten.write(text.length >> 8);
        rewritten.write(text.length);
        rewritten.writeBytes(text);
        copied = end;
    }

    /** Returns the length of the sequence at an index, or 0 if {@code readUTF} refuses it. */
    private int acceptedWidth(int at, int end) {
        int width = nbt[at] >= 0 ? 1 : Integer.numberOfLeadingZeros(~nbt[at] << 24);
        if (nbt[at] < 0 && (width < 2 || width > 3 || width > end - at)) {
            return 0;
        }
        for (int next = at + 1; next < at + width; next++) {
            if ((nbt[next] & 0xC0) != 0x80) {
                return 0;
            }
        }
        return width;
    }

    private byte[] reencode(int start, int end) {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        for (int at = start; at < end; ) {
            int width = acceptedWidth(at, end);
            if (width > 0) {
                text.write(nbt, at, width);
                at += width;
                continue;
            }
            String pair = new String(nbt, at, Math.min(4, end - at), StandardCharsets.UTF_8);
            if (Character.isSupplementaryCodePoint(pair.codePointAt(0))) {
                writeInThreeBytes(pair.charAt(0), text);
                writeInThreeBytes(pair.charAt(1), text);
                at += 4;
            } else {
                notText = true;
                writeInThreeBytes(REPLACEMENT, text);
                at++;
            }
        }
        return text.toByteArray();
    }

    private static void writeInThreeBytes(char unit, ByteArrayOutputStream text) {
        text.write(0xE0 | unit >> 12);
        text.write(0x80 | (unit >> 6 & 0x3F));
        text.write(0x80 | (unit & 0x3F));
    }
}
