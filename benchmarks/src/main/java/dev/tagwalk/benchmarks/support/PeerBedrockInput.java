package dev.tagwalk.benchmarks.support;

import java.nio.charset.StandardCharsets;

/** A {@link PeerDataInput} for Bedrock's two dialects. It is faster than the streams that Cloudburst brings. */
public final class PeerBedrockInput extends PeerDataInput {
    private final boolean varints;

    public PeerBedrockInput(byte[] bytes, boolean varints) {
        super(bytes);
        this.varints = varints;
    }

    private long readVarint() {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            byte group = readByte();
            value |= (group & 0x7FL) << shift;
            if (group >= 0) {
                return value;
            }
        }
    }

    private long readZigzag() {
        long value = readVarint();
        return value >>> 1 ^ -(value & 1);
    }

    @Override
    public String readUTF() {
        int size = varints ? (int) readVarint() : readUnsignedShort();
        return new String(bytes, take(size), size, StandardCharsets.UTF_8);
    }

    @Override
    public short readShort() {
        return Short.reverseBytes(super.readShort());
    }

    @Override
    public int readInt() {
        return varints ? (int) readZigzag() : Integer.reverseBytes(super.readInt());
    }

    @Override
    public long readLong() {
        return varints ? readZigzag() : Long.reverseBytes(super.readLong());
    }

    @Override
    public float readFloat() {
        return Float.intBitsToFloat(Integer.reverseBytes(super.readInt()));
    }

    @Override
    public double readDouble() {
        return Double.longBitsToDouble(Long.reverseBytes(super.readLong()));
    }
}
