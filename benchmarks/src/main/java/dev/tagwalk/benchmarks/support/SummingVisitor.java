package dev.tagwalk.benchmarks.support;

import dev.tagwalk.stream.ArrayView;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtVisitor;
import dev.tagwalk.stream.StringView;
import dev.tagwalk.stream.TagType;

/**
 * A visitor that adds up every scalar, and the length of every name, string, list and array. Lengths of text are in
 * characters, so each byte of text is read and checked.
 */
public class SummingVisitor implements NbtVisitor {
    private long sum;

    /** Returns the sum for the value at the cursor. */
    public final long of(NbtCursor cursor) {
        sum = 0;
        cursor.accept(this);
        return sum;
    }

    protected final Step add(long value) {
        sum += value;
        return Step.CONTINUE;
    }

    @Override
    public Step visitCompound() {
        return add(1);
    }

    @Override
    public Step visitName(StringView name) {
        return add(name.length());
    }

    @Override
    public Step visitList(TagType elementType, int size) {
        return add(size);
    }

    @Override
    public Step visitLong(long value) {
        return add(value);
    }

    @Override
    public Step visitDouble(double value) {
        return add(Double.doubleToRawLongBits(value));
    }

    @Override
    public Step visitString(StringView value) {
        return add(value.length());
    }

    @Override
    public Step visitArray(ArrayView value) {
        return add(value.length());
    }
}
