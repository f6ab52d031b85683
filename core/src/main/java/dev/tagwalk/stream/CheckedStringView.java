package dev.tagwalk.stream;

import dev.tagwalk.internal.check.Lifetime;

/** What a cursor gives out in place of its string view when assertions are on. It throws once it is stale. */
final class CheckedStringView extends StringView {
    private final StringView view;
    private final Lifetime lifetime;

    CheckedStringView(StringView view, Lifetime lifetime) {
        this.view = view;
        this.lifetime = lifetime;
    }

    StringView view() {
        lifetime.check("string view", "call keep() or toString() before that");
        return view;
    }

    @Override
    public boolean isBorrowed() {
        return view().isBorrowed();
    }

    @Override
    public StringView keep() {
        return view().keep();
    }

    @Override
    public boolean isCanonical() {
        return view().isCanonical();
    }

    @Override
    public int length() {
        return view().length();
    }

    @Override
    public boolean isEmpty() {
        return view().isEmpty();
    }

    @Override
    public char charAt(int index) {
        return view().charAt(index);
    }

    @Override
    public String toString() {
        return view().toString();
    }
}
