package dev.tagwalk.snbt;

import dev.tagwalk.stream.NbtException.Kind;
import dev.tagwalk.tree.ByteTag;
import dev.tagwalk.tree.IntArrayTag;
import dev.tagwalk.tree.LongTag;
import dev.tagwalk.tree.StringTag;
import dev.tagwalk.tree.Tag;
import java.util.UUID;

/** Computes {@code bool()} and {@code uuid()}. The source stands just after the argument. */
final class Operations {
    private Operations() {}

    static Tag bool(Tag argument, TextWindow source) {
        if (!argument.type().isNumber()) {
            throw badArgument("a number or boolean in bool()", argument, source);
        }
        // The game looks only at the low byte, after cutting off any fraction.
        int whole = argument instanceof LongTag(long value) ? (int) value : (int) BareValueReader.toDouble(argument);
        return ByteTag.of((byte) whole != 0);
    }

    static Tag uuid(Tag argument, TextWindow source) {
        try {
            UUID uuid = UUID.fromString(argument instanceof StringTag(String text) ? text : "");
            long high = uuid.getMostSignificantBits();
            long low = uuid.getLeastSignificantBits();
            return new IntArrayTag(new int[] {(int) (high >> 32), (int) high, (int) (low >> 32), (int) low});
        } catch (IllegalArgumentException e) {
            throw badArgument("a UUID in uuid()", argument, source);
        }
    }

    /** Returns an error whose position is the argument's last character. */
    private static SnbtException badArgument(String expected, Tag argument, TextWindow source) {
        String found = argument instanceof StringTag(String text)
                ? TextWindow.excerpt(text)
                : argument.type().describe();
        return source.error(Kind.MALFORMED, expected, found, source.position - 1);
    }
}
