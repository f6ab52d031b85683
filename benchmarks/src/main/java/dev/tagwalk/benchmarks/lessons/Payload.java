package dev.tagwalk.benchmarks.lessons;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** What the lessons' toy parsers share. They trust their input and recurse, which the real one must not. */
final class Payload {
    static final int END = 0;
    static final int STRING = 8;
    static final int LIST = 9;
    static final int COMPOUND = 10;

    /** By tag id: the bytes of a number, or of an array's element. */
    private static final int[] WIDTHS = {0, 1, 2, 4, 8, 4, 8, 1, 0, 0, 0, 4, 8};

    private static final VarHandle CHAR = MethodHandles.byteArrayViewVarHandle(char[].class, ByteOrder.BIG_ENDIAN);
    private static final VarHandle INT = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);
    private static final VarHandle LONG = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

    private Payload() {}

    static boolean isNumber(int id) {
        return id <= 6;
    }

    static int width(int id) {
        return WIDTHS[id];
    }

    static int lengthAt(byte[] bytes, int at) {
        return (char) CHAR.get(bytes, at);
    }

    static int intAt(byte[] bytes, int at) {
        return (int) INT.get(bytes, at);
    }

    static long longAt(byte[] bytes, int at) {
        return (long) LONG.get(bytes, at);
    }

    /** Returns where a document ends. The position is only ever a parameter or a local. */
    static int skipDocument(byte[] bytes) {
        return skip(bytes, 3 + lengthAt(bytes, 1), bytes[0]);
    }

    private static int skip(byte[] bytes, int start, int id) {
        int at = start;
        if (id == STRING) {
            return at + 2 + lengthAt(bytes, at);
        } else if (id == COMPOUND) {
            for (int entry = bytes[at++]; entry != END; entry = bytes[at++]) {
                at = skip(bytes, at + 2 + lengthAt(bytes, at), entry);
            }
            return at;
        } else if (id == LIST) {
            int element = bytes[at];
            int size = intAt(bytes, at + 1);
            at += 5;
            for (int i = 0; i < size; i++) {
                at = skip(bytes, at, element);
            }
            return at;
        }
        return isNumber(id) ? at + width(id) : at + 4 + intAt(bytes, at) * width(id);
    }
}
