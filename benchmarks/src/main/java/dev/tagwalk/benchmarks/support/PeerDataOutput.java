package dev.tagwalk.benchmarks.support;

import java.io.ByteArrayOutputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;

/** The counterpart of {@link PeerDataInput}: a {@link DataOutput} that takes no lock, on an array that is reused. */
public sealed class PeerDataOutput implements DataOutput permits PeerBedrockOutput {
    private static final int INITIAL_CAPACITY = 1 << 12;
    private static final int ASCII_BITS = 7;
    private static final int MAX_TEXT = 0xFFFF;

    private byte[] bytes = new byte[INITIAL_CAPACITY];
    private int position;

    /** Returns a copy of what was written, and starts again. */
    public final byte[] finish() {
        byte[] written = Arrays.copyOf(bytes, position);
        position = 0;
        return written;
    }

    /** Moves past {@code count} bytes, and returns where they start. It may replace {@link #bytes}. */
    private int claim(int count) {
        int start = position;
        if (count > bytes.length - start) {
            bytes = Arrays.copyOf(bytes, 2 * (start + count));
        }
        position = start + count;
        return start;
    }

    @Override
    public void writeUTF(String text) throws IOException {
        int size = text.length();
        int start = claim(Short.BYTES + size);
        byte[] target = bytes;
        int bits = 0;
        for (int i = 0; i < size; i++) {
            char each = text.charAt(i);
            bits |= each | (each - 1); // U+0000 must fail the test too: it takes two bytes.
            target[start + Short.BYTES + i] = (byte) each;
        }
        if (bits >>> ASCII_BITS == 0 && size <= MAX_TEXT) {
            PeerDataInput.SHORT.set(target, start, (short) size);
        } else {
            position = start;
            writeOtherText(text);
        }
    }

    private void writeOtherText(String text) throws IOException {
        var encoded = new ByteArrayOutputStream();
        new DataOutputStream(encoded).writeUTF(text);
        write(encoded.toByteArray());
    }

    @Override
    public void write(int value) {
        int at = claim(1);
        bytes[at] = (byte) value;
    }

    @Override
    public void write(byte[] source) {
        write(source, 0, source.length);
    }

    @Override
    public void write(byte[] source, int offset, int length) {
        int at = claim(length);
        System.arraycopy(source, offset, bytes, at, length);
    }

    @Override
    public void writeBoolean(boolean value) {
        write(value ? 1 : 0);
    }

    @Override
    public void writeByte(int value) {
        write(value);
    }

    @Override
    public void writeShort(int value) {
        int at = claim(Short.BYTES);
        PeerDataInput.SHORT.set(bytes, at, (short) value);
    }

    @Override
    public void writeChar(int value) {
        writeShort(value);
    }

    @Override
    public void writeInt(int value) {
        int at = claim(Integer.BYTES);
        PeerDataInput.INT.set(bytes, at, value);
    }

    @Override
    public void writeLong(long value) {
        int at = claim(Long.BYTES);
        PeerDataInput.LONG.set(bytes, at, value);
    }

    @Override
    public void writeFloat(float value) {
        writeInt(Float.floatToIntBits(value));
    }

    @Override
    public void writeDouble(double value) {
        writeLong(Double.doubleToLongBits(value));
    }

    @Override
    public void writeBytes(String text) {
        throw new UnsupportedOperationException("NBT's text is modified UTF-8");
    }

    @Override
    public void writeChars(String text) {
        throw new UnsupportedOperationException("NBT's text is modified UTF-8");
    }
}
