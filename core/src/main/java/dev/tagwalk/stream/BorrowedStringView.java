package dev.tagwalk.stream;

import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** A kept view of ASCII text, which points into the caller's slice. */
final class BorrowedStringView extends StringView {
    private final Object memory;
    private final long at;
    private final int length;

    BorrowedStringView(Object memory, long at, int length) {
        this.memory = memory;
        this.at = at;
        this.length = length;
    }

    @Override
    public boolean isBorrowed() {
        return true;
    }

    @Override
    public StringView keep() {
        return this;
    }

    @Override
    public int length() {
        return length;
    }

    @Override
    public char charAt(int index) {
        return (char) (SliceAccess.getByte(memory, at + Objects.checkIndex(index, length)) & 0xFF);
    }

    @Override
    public String toString() {
        byte[] bytes = new byte[length];
        SliceAccess.read(memory, at, bytes, 0, length);
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }
}
