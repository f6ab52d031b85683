package dev.tagwalk.chunk;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Bounds-checked access to the payloads of arrays, where they lie in a document. */
final class Bytes {
    static final byte[] NONE = {};

    private static final VarHandle INT = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);
    private static final VarHandle LONG = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);
    private static final VarHandle WORD = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());

    private Bytes() {}

    static int getInt(byte[] bytes, int at) {
        return (int) INT.get(bytes, at);
    }

    static long getLong(byte[] bytes, int at) {
        return (long) LONG.get(bytes, at);
    }

    static void putLong(byte[] bytes, int at, long value) {
        LONG.set(bytes, at, value);
    }

    /** Returns eight bytes in whichever order is cheapest. */
    static long getWord(byte[] bytes, int at) {
        return (long) WORD.get(bytes, at);
    }

    /** Returns half a byte of the array that starts at {@code at}. An even index is the low half. */
    static int getNibble(byte[] bytes, int at, int index) {
        return bytes[at + (index >> 1)] >> ((index & 1) << 2) & 15;
    }
}
