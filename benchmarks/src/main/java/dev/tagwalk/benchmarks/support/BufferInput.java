package dev.tagwalk.benchmarks.support;

import java.io.DataInput;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/**
 * A {@link DataInput} that takes no lock and copies nothing twice. Neither the peers nor the JDK ship one, but a user
 * could write it, so we measure what the peers would then do.
 */
public final class BufferInput implements DataInput {
    private final ByteBuffer buffer;

    public BufferInput(byte[] bytes) {
        buffer = ByteBuffer.wrap(bytes);
    }

    @Override
    public String readUTF() throws IOException {
        byte[] bytes = buffer.array();
        int start = buffer.position();
        int size = readUnsignedShort();
        int flags = 0;
        for (int i = 0; i < size; i++) {
            flags |= bytes[start + 2 + i];
        }
        if (flags < 0) {
            buffer.position(start);
            return DataInputStream.readUTF(this);
        }
        buffer.position(start + 2 + size);
        return new String(bytes, start + 2, size, StandardCharsets.ISO_8859_1);
    }

    @Override
    public void readFully(byte[] target) {
        buffer.get(target);
    }

    @Override
    public void readFully(byte[] target, int offset, int length) {
        buffer.get(target, offset, length);
    }

    @Override
    public int skipBytes(int count) {
        buffer.position(buffer.position() + count);
        return count;
    }

    @Override
    public boolean readBoolean() {
        return buffer.get() != 0;
    }

    @Override
    public byte readByte() {
        return buffer.get();
    }

    @Override
    public int readUnsignedByte() {
        return buffer.get() & 0xFF;
    }

    @Override
    public short readShort() {
        return buffer.getShort();
    }

    @Override
    public int readUnsignedShort() {
        return buffer.getChar();
    }

    @Override
    public char readChar() {
        return buffer.getChar();
    }

    @Override
    public int readInt() {
        return buffer.getInt();
    }

    @Override
    public long readLong() {
        return buffer.getLong();
    }

    @Override
    public float readFloat() {
        return buffer.getFloat();
    }

    @Override
    public double readDouble() {
        return buffer.getDouble();
    }

    @Override
    public String readLine() {
        throw new UnsupportedOperationException("NBT has no lines");
    }
}
