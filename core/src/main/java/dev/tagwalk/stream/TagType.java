package dev.tagwalk.stream;

import java.util.Locale;

/** The types of NBT value, in the order of their ids. */
public enum TagType {
    /** No value: the element type of an empty list, or a document that says "absent". */
    END,
    /** A signed 8-bit integer, also used for booleans. */
    BYTE,
    /** A signed 16-bit integer. */
    SHORT,
    /** A signed 32-bit integer. */
    INT,
    /** A signed 64-bit integer. */
    LONG,
    /** A 32-bit IEEE 754 number. */
    FLOAT,
    /** A 64-bit IEEE 754 number. */
    DOUBLE,
    /** An array of bytes. */
    BYTE_ARRAY,
    /** Text of at most 65,535 encoded bytes. */
    STRING,
    /** A counted sequence of values of one type. */
    LIST,
    /** Named values. */
    COMPOUND,
    /** An array of ints. */
    INT_ARRAY,
    /** An array of longs. */
    LONG_ARRAY;

    private static final TagType[] BY_ID = values();

    static TagType of(int id) {
        return BY_ID[id];
    }

    /** Returns the byte that stands for this type in binary NBT. */
    @SuppressWarnings("EnumOrdinal") // The format fixes the order.
    public int id() {
        return ordinal();
    }

    /** Returns whether this is byte, short, int or long. */
    public boolean isInteger() {
        return id() >= TagIds.BYTE && id() <= TagIds.LONG;
    }

    /** Returns whether this is an integer type, float or double. */
    public boolean isNumber() {
        return id() >= TagIds.BYTE && id() <= TagIds.DOUBLE;
    }

    /** Returns whether this is a byte, int or long array. */
    public boolean isArray() {
        return this == BYTE_ARRAY || this == INT_ARRAY || this == LONG_ARRAY;
    }

    /** Returns the type as an error message names it, such as {@code an int array}. */
    public String describe() {
        return (this == END || this == INT || this == INT_ARRAY ? "an " : "a ") + noun();
    }

    String noun() {
        return this == END ? "End tag" : name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
