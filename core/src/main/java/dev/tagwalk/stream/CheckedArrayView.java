package dev.tagwalk.stream;

import dev.tagwalk.internal.check.Lifetime;

/** What a cursor gives out in place of its array view when assertions are on. It throws once it is stale. */
final class CheckedArrayView extends ArrayView {
    private final ArrayView view;
    private final Lifetime lifetime;

    CheckedArrayView(ArrayView view, Lifetime lifetime) {
        this.view = view;
        this.lifetime = lifetime;
        id = view.id;
        length = view.length;
    }

    @Override
    ArrayView view() {
        lifetime.check("array view", "call keep() or copy it before that");
        return view;
    }

    @Override
    public boolean isBorrowed() {
        return view().isBorrowed();
    }

    @Override
    public ArrayView keep() {
        return view().keep();
    }

    @Override
    NbtException mismatch(String expected) {
        return view().mismatch(expected);
    }

    @Override
    long element(int index) {
        return view().get(index);
    }

    @Override
    void read(int from, byte[] target, int offset, int count) {
        view().copyTo(from, target, offset, count);
    }

    @Override
    void read(int from, int[] target, int offset, int count) {
        view().copyTo(from, target, offset, count);
    }

    @Override
    void read(int from, long[] target, int offset, int count) {
        view().copyTo(from, target, offset, count);
    }
}
