package dev.tagwalk.stream;

/**
 * A pull source of values in NBT's data model. {@link NbtCursor} is the one for binary NBT. Codecs read through this
 * interface, so they read any format that implements it.
 *
 * <p>An implementation supplies the five abstract methods, and overrides the others for the types that its format
 * has: by default, reading a compound, a string or an array is a mismatch, and floats come from integers.
 *
 * <p>Whoever opens a list or compound closes it, and closing skips what was left unread. A reader is not thread-safe.
 */
public interface NbtReader {
    /** Returns whether the open list or compound has another value, and moves to it. Calling it again does not move. */
    boolean hasNext();

    /** Returns the type of the next value without reading it, or {@code END} if the open list or compound has none. */
    TagType peek();

    /** Opens a list and returns its size. The size is what the input claims: do not allocate by it. */
    int beginList();

    /** Closes the open list, skipping its unread elements. */
    void endList();

    /** Reads an integer of any width. */
    long nextLong();

    /** Returns the type of the elements of the list that was just opened. An empty list may have any. */
    default TagType elementType() {
        return peek();
    }

    /** Opens a compound. */
    default void beginCompound() {
        throw mismatch("a compound", peek().describe());
    }

    /** Closes the open compound, skipping its unread entries. */
    default void endCompound() {
        throw new IllegalStateException("no compound is open");
    }

    /** Returns the name of the next entry, without reading its value. The view lasts until the next entry or name. */
    default StringView name() {
        throw new IllegalStateException("no compound is open");
    }

    /** Returns the index of the next entry's name in {@code names}, or -1, without reading its value. */
    default int select(Names names) {
        return names.indexOf(name());
    }

    /** Reads an integer of any width whose value fits a byte. */
    default byte nextByte() {
        return (byte) nextIn(Byte.MIN_VALUE, Byte.MAX_VALUE, "a byte");
    }

    /** Reads an integer of any width whose value fits a short. */
    default short nextShort() {
        return (short) nextIn(Short.MIN_VALUE, Short.MAX_VALUE, "a short");
    }

    /** Reads an integer of any width whose value fits an int. */
    default int nextInt() {
        return (int) nextIn(Integer.MIN_VALUE, Integer.MAX_VALUE, "an int");
    }

    /** Reads any number. As in the game, all but zero are true. */
    default boolean nextBoolean() {
        if (!peek().isNumber()) {
            throw mismatch("a boolean", peek().describe());
        }
        return peek().isInteger() ? nextLong() != 0 : nextDouble() != 0;
    }

    /** Reads any number, rounded to the nearest float. A finite number too large for a float is a mismatch. */
    default float nextFloat() {
        if (peek().isInteger()) {
            return (float) nextLong();
        }
        if (!peek().isNumber()) {
            throw mismatch("a float", peek().describe());
        }
        double value = nextDouble();
        if (Float.isInfinite((float) value) && Double.isFinite(value)) {
            throw mismatch("a float", "double " + value);
        }
        return (float) value;
    }

    /** Reads any number, rounded to the nearest double. */
    default double nextDouble() {
        return (double) nextIn(Long.MIN_VALUE, Long.MAX_VALUE, "a double");
    }

    /** Reads a string. The view is good until the reader moves. */
    default StringView nextString() {
        throw mismatch("a string", peek().describe());
    }

    /** Reads a byte, int or long array. The view is good until the reader moves. */
    default ArrayView nextArray() {
        throw mismatch("an array", peek().describe());
    }

    /** Passes over the next value, with all that it holds. */
    default void skip() {
        switch (peek()) {
            case BYTE, SHORT, INT, LONG -> nextLong();
            case FLOAT, DOUBLE -> nextDouble();
            case STRING -> nextString();
            case BYTE_ARRAY, INT_ARRAY, LONG_ARRAY -> nextArray();
            case LIST -> {
                beginList();
                endList();
            }
            case COMPOUND -> {
                beginCompound();
                endCompound();
            }
            case END -> throw mismatch("a value", "none");
        }
    }

    /**
     * Returns an error, for the caller to throw, about the value that is next or was just read. After a compound's last
     * entry, and just after a list or compound is opened or closed, it is about that list or compound.
     */
    default NbtException mismatch(String expected, String found) {
        return new NbtException(NbtException.Kind.MISMATCH, expected, found, "", -1);
    }

    private long nextIn(long min, long max, String expected) {
        TagType type = peek();
        if (!type.isInteger()) {
            throw mismatch(expected, type.describe());
        }
        long value = nextLong();
        if (value < min || value > max) {
            throw mismatch(expected, type.noun() + " " + value);
        }
        return value;
    }
}
