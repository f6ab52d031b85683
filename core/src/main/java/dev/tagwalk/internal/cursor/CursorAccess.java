package dev.tagwalk.internal.cursor;

import dev.tagwalk.internal.bytes.NumberEncoding;
import dev.tagwalk.internal.check.Lifetime;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Lets a fast path parse a cursor's next value straight from its array, and then move the cursor past it. Nothing
 * checks that move, which is why it is not a public method of the cursor.
 */
public abstract class CursorAccess {
    private static @Nullable Provider provider;

    /** Implemented by the cursor's package, which this one must not depend on. */
    public interface Provider {
        /** Returns the access to an {@code NbtCursor}. */
        CursorAccess of(Object cursor);
    }

    /** For the cursor's package. */
    protected CursorAccess() {}

    /** Called as the cursor's class is initialized, and so before there is any cursor. */
    public static void register(Provider cursors) {
        provider = cursors;
    }

    /** Returns the access to an {@code NbtCursor}. */
    public static CursorAccess of(Object cursor) {
        return Objects.requireNonNull(provider).of(cursor);
    }

    /** Peeks as the cursor does, for a caller that fetches the value itself with {@link #extendTo}. */
    public abstract int peekId();

    /** Returns the input's array, or the window over any other input. */
    public abstract byte[] array();

    /** Returns how the cursor's dialect stores numbers. */
    public abstract NumberEncoding numbers();

    /** Returns the index in the array at which the next value's own bytes start, once it has been peeked at. */
    public abstract int position();

    /** Returns the index up to which the array may be read. A window may end before the value does. */
    public abstract int limit();

    /** Makes room in the window for {@link #extendTo}. It may change the position and the limit. */
    public abstract void compact();

    /**
     * Reads more input, which the value must be known to need, until the limit is at least {@code end}. Positions stay
     * valid, but the array may be replaced. Returns false if the input ends first or the window would get too large.
     */
    public abstract boolean extendTo(long end);

    /** Returns how many lists and compounds are open. */
    public abstract int depth();

    /** Returns whether nothing is open, and no root has been peeked at and left unread. */
    public abstract boolean isBetweenDocuments();

    /** Moves past the value that was peeked at. The caller has found it to be valid and to end at this index. */
    public abstract void skipTo(int position);

    /** Names a list that is known to be valid, so that skipping it takes one step. It lasts until the next input. */
    public abstract void setKnownList(int start, int end);

    /** Says that the input which was just wrapped is a buffer of the library's, so that kept views are copies. */
    public abstract void denyBorrowing();

    /** With assertions on, makes the cursor and its views stale when the input that was just wrapped is overwritten. */
    public abstract void expireWith(Lifetime content);
}
