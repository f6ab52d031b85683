package dev.tagwalk.stream;

import org.jspecify.annotations.Nullable;

/** A kept view that holds its own text. */
final class OwnedStringView extends StringView {
    final String text;
    /** The bytes that the text came from, if encoding it would give others. */
    final byte @Nullable [] original;

    final boolean java;

    OwnedStringView(String text, byte @Nullable [] original, boolean java) {
        this.text = text;
        this.original = original;
        this.java = java;
    }

    @Override
    public boolean isBorrowed() {
        return false;
    }

    @Override
    public StringView keep() {
        return this;
    }

    @Override
    public boolean isCanonical() {
        return original == null;
    }

    @Override
    public int length() {
        return text.length();
    }

    @Override
    public char charAt(int index) {
        return text.charAt(index);
    }

    @Override
    public String toString() {
        return text;
    }
}
