package dev.tagwalk.stream;

import java.lang.foreign.MemorySegment;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A byte, int or long array whose elements are not decoded until someone asks. From a slice, read them in any order.
 * From a stream, read them in ascending order, each at most once: they arrive piece by piece, so the array may be
 * larger than memory, and its length is only what the input claims.
 *
 * <p>A cursor points the same view object at each array in turn, so a view from a cursor is good only until the cursor
 * moves, and only on the cursor's thread. {@link #keep()} and the {@code to} methods give values that last. With assertions
 * on, a stale view throws {@link IllegalStateException}.
 *
 * <p>Views with the same type and elements are equal. Comparing and hashing read the elements.
 */
public abstract sealed class ArrayView permits MemoryArrayView, StreamedArrayView, CheckedArrayView {
    /** The most elements allocated before any has arrived. */
    private static final int FIRST_PIECE = 1024;

    private static final boolean HOST_IS_BIG_ENDIAN = ByteOrder.nativeOrder().equals(ByteOrder.BIG_ENDIAN);

    int id;
    int length;
    /**
     * Set for every array from a stream, even one that fits the window, so that code which works on small arrays works
     * on large ones.
     */
    boolean forwardOnly;
    /** The lowest index that may still be read. */
    int firstUnread;

    ArrayView() {}

    /** Returns a view of the array itself, not of a copy. */
    public static ArrayView of(byte[] values) {
        return MemoryArrayView.detached(values, 0, TagIds.BYTE_ARRAY, values.length, true, false);
    }

    /** Returns a view of the array itself, not of a copy. */
    public static ArrayView of(int[] values) {
        return MemoryArrayView.detached(
                MemorySegment.ofArray(values), 0, TagIds.INT_ARRAY, values.length, HOST_IS_BIG_ENDIAN, false);
    }

    /** Returns a view of the array itself, not of a copy. */
    public static ArrayView of(long[] values) {
        return MemoryArrayView.detached(
                MemorySegment.ofArray(values), 0, TagIds.LONG_ARRAY, values.length, HOST_IS_BIG_ENDIAN, false);
    }

    /** Returns {@code BYTE_ARRAY}, {@code INT_ARRAY} or {@code LONG_ARRAY}. */
    public final TagType type() {
        return TagType.of(view().id);
    }

    /** Returns the number of elements. */
    public final int length() {
        return view().length;
    }

    /**
     * Returns whether the elements are the caller's input, which is when {@link #keep()} copies nothing. They are for a
     * slice, unless they are varints.
     */
    public abstract boolean isBorrowed();

    /**
     * Returns a view that outlasts the cursor's next move and can be read in any order. If this one is borrowed, so is
     * the result, which is good for as long as the input is unchanged and open. Otherwise the result owns a copy.
     * Either can be shared by threads.
     */
    public ArrayView keep() {
        return switch (id) {
            case TagIds.BYTE_ARRAY -> of(toByteArray());
            case TagIds.INT_ARRAY -> of(toIntArray());
            default -> of(toLongArray());
        };
    }

    /** Returns an element of an array of any type. */
    public final long get(int index) {
        checkReadOrder(Objects.checkIndex(index, length()), 1);
        return element(index);
    }

    /** Copies {@code count} elements of a byte array, from index {@code from}, to {@code target} at {@code offset}. */
    public final void copyTo(int from, byte[] target, int offset, int count) {
        prepareCopy(TagIds.BYTE_ARRAY, from, target.length, offset, count);
        read(from, target, offset, count);
    }

    /** Copies {@code count} elements of an int array, from index {@code from}, to {@code target} at {@code offset}. */
    public final void copyTo(int from, int[] target, int offset, int count) {
        prepareCopy(TagIds.INT_ARRAY, from, target.length, offset, count);
        read(from, target, offset, count);
    }

    /** Copies {@code count} elements of a long array, from index {@code from}, to {@code target} at {@code offset}. */
    public final void copyTo(int from, long[] target, int offset, int count) {
        prepareCopy(TagIds.LONG_ARRAY, from, target.length, offset, count);
        read(from, target, offset, count);
    }

    /** Returns a copy of a byte array. From a stream, memory is taken only as the elements arrive. */
    public final byte[] toByteArray() {
        byte[] values = new byte[nextCapacity(0)];
        copyTo(0, values, 0, values.length);
        for (int done = values.length; done < length; done = values.length) {
            values = Arrays.copyOf(values, nextCapacity(done));
            copyTo(done, values, done, values.length - done);
        }
        return values;
    }

    /** Returns a copy of an int array. From a stream, memory is taken only as the elements arrive. */
    public final int[] toIntArray() {
        int[] values = new int[nextCapacity(0)];
        copyTo(0, values, 0, values.length);
        for (int done = values.length; done < length; done = values.length) {
            values = Arrays.copyOf(values, nextCapacity(done));
            copyTo(done, values, done, values.length - done);
        }
        return values;
    }

    /** Returns a copy of a long array. From a stream, memory is taken only as the elements arrive. */
    public final long[] toLongArray() {
        long[] values = new long[nextCapacity(0)];
        copyTo(0, values, 0, values.length);
        for (int done = values.length; done < length; done = values.length) {
            values = Arrays.copyOf(values, nextCapacity(done));
            copyTo(done, values, done, values.length - done);
        }
        return values;
    }

    private int nextCapacity(int done) {
        return view() instanceof MemoryArrayView ? length : (int) Math.min(length, Math.max(FIRST_PIECE, 2L * done));
    }

    private void prepareCopy(int wanted, int from, int capacity, int offset, int count) {
        if (id != wanted) {
            throw mismatch(TagType.of(wanted).describe());
        }
        Objects.checkFromIndexSize(offset, count, capacity);
        checkReadOrder(Objects.checkFromIndexSize(from, count, length), count);
    }

    private void checkReadOrder(int from, int count) {
        if (forwardOnly) {
            if (from < firstUnread) {
                throw new IllegalStateException("element " + from
                        + " of a stream's array has already been passed; call keep() first to read in any order");
            }
            firstUnread = from + count;
        }
    }

    /** Returns the view that has the elements. One that only checks its lifetime throws here if that has ended. */
    ArrayView view() {
        return this;
    }

    abstract NbtException mismatch(String expected);

    abstract long element(int index);

    abstract void read(int from, byte[] target, int offset, int count);

    abstract void read(int from, int[] target, int offset, int count);

    abstract void read(int from, long[] target, int offset, int count);

    @Override
    public final boolean equals(@Nullable Object other) {
        if (this == other) {
            return true;
        }
        if (!(other instanceof ArrayView view) || view.id != id || view.length() != length()) {
            return false;
        }
        for (int i = 0; i < length; i++) {
            if (get(i) != view.get(i)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public final int hashCode() {
        int hash = id;
        for (int i = 0; i < length(); i++) {
            hash = 31 * hash + Long.hashCode(get(i));
        }
        return hash;
    }

    /** Returns the type and length, and reads no element. */
    @Override
    public final String toString() {
        return type().noun() + " of " + length;
    }
}
