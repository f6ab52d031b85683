package dev.tagwalk.derive;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.tagwalk.Nbt;
import dev.tagwalk.bind.Codec;
import dev.tagwalk.snbt.Snbt;
import dev.tagwalk.stream.Dialect;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtReader;
import dev.tagwalk.stream.NbtWriter;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.List;

/** Runs a codec on every kind of input. Data is given as SNBT. */
final class Check {
    private Check() {}

    static byte[] bytesOf(String text) {
        return Nbt.toBytes(Snbt.fromString(text));
    }

    static InputStream trickle(byte[] bytes) {
        return new ByteArrayInputStream(bytes) {
            @Override
            public synchronized int read(byte[] into, int offset, int length) {
                return super.read(into, offset, Math.min(length, 3));
            }
        };
    }

    static List<NbtReader> readersOf(byte[] bytes) {
        NbtWriter bedrock = new NbtWriter(Dialect.BEDROCK_NETWORK);
        new NbtCursor().wrap(bytes).accept(bedrock);
        return List.of(
                new NbtCursor().wrap(bytes),
                new NbtCursor()
                        .wrap(ByteBuffer.allocateDirect(bytes.length).put(bytes).flip()),
                new NbtCursor().wrap(new ByteArrayInputStream(bytes)),
                new NbtCursor().wrap(trickle(bytes)),
                new NbtCursor(Dialect.BEDROCK_NETWORK).wrap(trickle(bedrock.toByteArray())),
                Nbt.fromSlice(bytes).reader());
    }

    /** Asserts that every input gives the value, and that what is written for it reads back as it. */
    static <T> void assertReads(Codec<T> codec, String text, T expected) {
        for (NbtReader in : readersOf(bytesOf(text))) {
            assertArrayEquals(new Object[] {expected}, new Object[] {codec.read(in)}, text);
            assertFalse(in.hasNext());
        }
        assertArrayEquals(new Object[] {expected}, new Object[] {Nbt.fromString(text, codec)}, text);
        T again = Nbt.fromSlice(Nbt.toBytes(expected, codec), codec);
        assertArrayEquals(new Object[] {expected}, new Object[] {again}, text);
    }

    /** Asserts that what every input gives for {@code text} is written as {@code stored}, and that this is stable. */
    static <T> void assertWrites(Codec<T> codec, String text, String stored) {
        byte[] expected = bytesOf(stored);
        for (NbtReader in : readersOf(bytesOf(text))) {
            byte[] written = Nbt.toBytes(codec.read(in), codec);
            assertArrayEquals(expected, written, () -> Nbt.fromSlice(written).toString());
        }
        assertArrayEquals(expected, Nbt.toBytes(Nbt.fromSlice(expected, codec), codec));
    }

    /** Asserts that every input gives a mismatch with this message, the offset aside. */
    static void assertRefuses(Codec<?> codec, String text, String message) {
        assertRefuses(codec, bytesOf(text), message);
    }

    static void assertRefuses(Codec<?> codec, byte[] bytes, String message) {
        for (NbtReader in : readersOf(bytes)) {
            NbtException error = assertThrows(NbtException.class, () -> codec.read(in));
            assertEquals(message, error.getMessage().replaceFirst(" \\(at byte \\d+\\)$", ""));
            assertEquals(NbtException.Kind.MISMATCH, error.kind());
        }
    }

    /** Returns a compound of ints that, unlike SNBT, keeps a key that is given twice. */
    static byte[] ints(String... keys) {
        NbtWriter out = new NbtWriter().beginCompound();
        for (String key : keys) {
            out.name(key).writeInt(1);
        }
        return out.endCompound().toByteArray();
    }
}
