package dev.tagwalk.benchmarks.support;

import static java.nio.ByteOrder.BIG_ENDIAN;

import java.io.DataInput;
import java.io.DataInputStream;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * A {@link DataInput} over an array that takes no lock and copies no byte twice. Neither the peers nor the JDK have
 * one, but a user could write it, so "the peer at its best" is measured with it. Its only check is the array's own
 * bounds check.
 */
public sealed class PeerDataInput implements DataInput permits PeerBedrockInput {
    static final VarHandle SHORT = MethodHandles.byteArrayViewVarHandle(short[].class, BIG_ENDIAN);
    static final VarHandle INT = MethodHandles.byteArrayViewVarHandle(int[].class, BIG_ENDIAN);
    static final VarHandle LONG = MethodHandles.byteArrayViewVarHandle(long[].class, BIG_ENDIAN);

    private static final long HIGH_BITS = 0x8080_8080_8080_8080L;

    final byte[] bytes;
    private int position;

    public PeerDataInput(byte[] bytes) {
        this.bytes = bytes;
    }

    /** Moves past {@code count} bytes, and returns where they start. */
    final int take(int count) {
        int start = position;
        position = start + count;
        return start;
    }

    @Override
    @SuppressWarnings("deprecation") // This constructor is right for ASCII, and the only one small enough to inline.
    public String readUTF() throws IOException {
        int size = readUnsignedShort();
        if (isAscii(position, size)) {
            return new String(bytes, 0, take(size), size);
        }
        position -= Short.BYTES;
        return DataInputStream.readUTF(this);
    }

    /** Checks eight bytes at a time. Returns false for text so near the end of the array that this would overrun. */
    private boolean isAscii(int start, int size) {
        int end = start + size;
        if (end > bytes.length - Long.BYTES) {
            return false;
        }
        long bits = 0;
        int at = start;
        for (; end - at >= Long.BYTES; at += Long.BYTES) {
            bits |= (long) LONG.get(bytes, at);
        }
        bits |= (long) LONG.get(bytes, at) & ~(-1L >>> (Byte.SIZE * (end - at)));
        return (bits & HIGH_BITS) == 0;
    }

    @Override
    public void readFully(byte[] target) {
        readFully(target, 0, target.length);
    }

    @Override
    public void readFully(byte[] target, int offset, int length) {
        System.arraycopy(bytes, take(length), target, offset, length);
    }

    @Override
    public int skipBytes(int count) {
        position += count;
        return count;
    }

    @Override
    public boolean readBoolean() {
        return readByte() != 0;
    }

    @Override
    public byte readByte() {
        return bytes[position++];
    }

    @Override
    public int readUnsignedByte() {
        return readByte() & 0xFF;
    }

    @Override
    public short readShort() {
        return (short) SHORT.get(bytes, take(Short.BYTES));
    }

    @Override
    public int readUnsignedShort() {
        return readShort() & 0xFFFF;
    }

    @Override
    public char readChar() {
        return (char) readShort();
    }

    @Override
    public int readInt() {
        return (int) INT.get(bytes, take(Integer.BYTES));
    }

    @Override
    public long readLong() {
        return (long) LONG.get(bytes, take(Long.BYTES));
    }

    @Override
    public float readFloat() {
        return Float.intBitsToFloat(readInt());
    }

    @Override
    public double readDouble() {
        return Double.longBitsToDouble(readLong());
    }

    @Override
    public String readLine() {
        throw new UnsupportedOperationException("NBT has no lines");
    }
}
