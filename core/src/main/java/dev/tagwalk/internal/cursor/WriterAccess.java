package dev.tagwalk.internal.cursor;

import dev.tagwalk.internal.bytes.NumberEncoding;
import dev.tagwalk.internal.text.AsciiCopier;
import dev.tagwalk.internal.text.TextEncoding;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Lets a fast path put whole entries of the open compound straight into a writer's array. Nothing checks those bytes,
 * which is why the writer has no public method for it.
 */
public abstract class WriterAccess {
    /** Returned in place of a position, if the fast path must leave the entry to the writer. */
    public static final int GIVE_UP = -1;

    /** Enough for any number, or for the id and count of a list. A fast path keeps this much before each value. */
    public static final int ROOM = 16;

    private static @Nullable Function<Object, WriterAccess> provider;

    public final NumberEncoding numbers;

    private final AsciiCopier ascii = new AsciiCopier();

    public byte[] buffer = {};
    /** Where the next byte goes. */
    public int position;
    /** The position up to which the buffer may be written. */
    public int limit;

    protected WriterAccess(NumberEncoding numbers) {
        this.numbers = numbers;
    }

    /** Called as the writer's class is initialized, and so before there is any writer. */
    public static void register(Function<Object, WriterAccess> writers) {
        provider = writers;
    }

    /** Returns the access to an {@code NbtWriter}. */
    public static WriterAccess of(Object writer) {
        return Objects.requireNonNull(provider).apply(writer);
    }

    /** Returns how many more lists and compounds may be opened. */
    public abstract int depthLeft();

    /** Writes a name or string, and returns the position after it, where there is {@link #ROOM}, or gives up. */
    public final int putText(String text, int start) {
        int size = text.length();
        if (size > TextEncoding.MAX_BYTES || limit - start < size + 2 * ROOM) {
            return GIVE_UP;
        }
        int at = numbers.putTextSize(buffer, start, size);
        return ascii.copy(text, buffer, at) ? at + size : putTextBeyondAscii(text, start);
    }

    private int putTextBeyondAscii(String text, int start) {
        boolean java = numbers == NumberEncoding.BIG_ENDIAN;
        long size = TextEncoding.encodedSize(text, java);
        if (size < 0 || size > TextEncoding.MAX_BYTES || limit - start < size + 2 * ROOM) {
            return GIVE_UP;
        }
        int at = numbers.putTextSize(buffer, start, (int) size);
        TextEncoding.encode(text, java, buffer, at);
        return at + (int) size;
    }

    /** Ends a compound, unless the fast path has given up or must now. */
    public final int putEnd(int at) {
        if (at == GIVE_UP || at == limit) {
            return GIVE_UP;
        }
        buffer[at] = 0;
        return at + 1;
    }

    /** Returns whether an array fits at a position, with its length. */
    public final boolean fits(int at, int count, int greatestWidth) {
        return (long) count * greatestWidth <= limit - at - ROOM;
    }
}
