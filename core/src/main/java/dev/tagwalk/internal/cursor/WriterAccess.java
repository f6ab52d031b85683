package dev.tagwalk.internal.cursor;

import dev.tagwalk.internal.bytes.NumberEncoding;
import dev.tagwalk.internal.text.AsciiCopier;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Lets a fast path put whole entries of the open compound straight into a writer's array. Nothing checks those bytes,
 * which is why the writer has no public method for it.
 */
public abstract class WriterAccess {
    private static @Nullable Function<Object, WriterAccess> provider;

    public final NumberEncoding numbers;

    public final AsciiCopier ascii = new AsciiCopier();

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
}
