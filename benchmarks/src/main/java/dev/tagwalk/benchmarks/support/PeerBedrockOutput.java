package dev.tagwalk.benchmarks.support;

import java.nio.charset.StandardCharsets;

/** A {@link PeerDataOutput} for Bedrock's two dialects. It is faster than the streams that Cloudburst brings. */
public final class PeerBedrockOutput extends PeerDataOutput {
    private final boolean varints;

    public PeerBedrockOutput(boolean varints) {
        this.varints = varints;
    }

    private void writeVarint(long value) {
        long rest = value;
        for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
            write((int) rest | 0x80);
        }
        write((int) rest);
    }

    @Override
    public void writeUTF(String text) {
        byte[] encoded = text.getBytes(StandardCharsets.UTF_8);
        if (varints) {
            writeVarint(encoded.length);
        } else {
            writeShort(encoded.length);
        }
        write(encoded);
    }

    @Override
    public void writeShort(int value) {
        super.writeShort(Short.reverseBytes((short) value));
    }

    @Override
    public void writeInt(int value) {
        if (varints) {
            writeVarint(Integer.toUnsignedLong(value << 1 ^ value >> 31));
        } else {
            super.writeInt(Integer.reverseBytes(value));
        }
    }

    @Override
    public void writeLong(long value) {
        if (varints) {
            writeVarint(value << 1 ^ value >> 63);
        } else {
            super.writeLong(Long.reverseBytes(value));
        }
    }

    @Override
    public void writeFloat(float value) {
        super.writeInt(Integer.reverseBytes(Float.floatToIntBits(value)));
    }

    @Override
    public void writeDouble(double value) {
        super.writeLong(Long.reverseBytes(Double.doubleToLongBits(value)));
    }
}
