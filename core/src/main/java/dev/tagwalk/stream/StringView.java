package dev.tagwalk.stream;

import org.jspecify.annotations.Nullable;

/**
 * Text that is not decoded until someone asks. A view is either <em>borrowed</em>, when its characters are the caller's
 * input, or <em>copied</em>, when they are in the cursor's scratch space. ASCII in a slice that the caller supplied is
 * borrowed. All other text is copied: what needs decoding, and what comes from a stream or from a loaded chunk.
 *
 * <p>A cursor points the same view object at each string in turn, so a view from a cursor is good only until the cursor
 * moves, and only on the cursor's thread. {@link #keep()} and {@link #toString()} give values that last. With
 * assertions on, a stale view throws {@link IllegalStateException}.
 *
 * <p>Any method that needs the characters throws {@link NbtException} if the bytes are not modified UTF-8. Bedrock
 * strings may hold any bytes: each byte that is not valid UTF-8 reads as the lone surrogate U+DC00 + byte, and is
 * written back as that byte.
 *
 * <p>Views with the same characters are equal, and hash as the {@link String} with those characters does.
 */
public abstract sealed class StringView implements CharSequence
        permits WindowStringView, BorrowedStringView, OwnedStringView, CheckedStringView {
    StringView() {}

    /** Returns a view of the given text, which stays valid. */
    public static StringView of(String text) {
        return new OwnedStringView(text, null, true);
    }

    /** Returns whether the characters are the caller's input, which is when {@link #keep()} copies nothing. */
    public abstract boolean isBorrowed();

    /**
     * Returns a view that outlasts the cursor's next move. If this one is borrowed, so is the result, which is good for
     * as long as the input is unchanged and open. Otherwise the result owns a copy. Either can be shared by threads.
     */
    public abstract StringView keep();

    /**
     * Returns whether encoding the characters gives the bytes that they came from. That is false only for what the game
     * would not write, such as 4-byte UTF-8 in a Java file. A writer that is given the view, or its {@link #keep()},
     * reproduces the bytes all the same.
     */
    public boolean isCanonical() {
        return true;
    }

    /** Returns whether this has the same characters as {@code other}. */
    public final boolean contentEquals(CharSequence other) {
        return length() == other.length() && CharSequence.compare(this, other) == 0;
    }

    @Override
    public final CharSequence subSequence(int start, int end) {
        return toString().substring(start, end);
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return other instanceof StringView view && contentEquals(view);
    }

    @Override
    public final int hashCode() {
        int hash = 0;
        for (int i = 0, length = length(); i < length; i++) {
            hash = 31 * hash + charAt(i);
        }
        return hash;
    }

    @Override
    public abstract String toString();
}
