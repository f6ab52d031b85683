package dev.tagwalk.fuzz;

import static dev.tagwalk.fuzz.FuzzTarget.agree;
import static dev.tagwalk.fuzz.FuzzTarget.require;

import dev.tagwalk.compress.Compression;
import dev.tagwalk.compress.Decompressor;
import dev.tagwalk.compress.DeflateEngine;
import dev.tagwalk.internal.compress.DecompressorAccess;
import dev.tagwalk.stream.Limits;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.Adler32;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;

/**
 * Fuzzes the Java inflater. An input is a byte that picks the size of each step, then a bare deflate stream. The target
 * adds the header and the checksum, because random mutations would never get them right.
 *
 * <p>The inflater must accept exactly what zlib accepts, end at the same byte and give the same data: at once, in
 * steps, and from a slow stream.
 */
final class DeflateTarget implements FuzzTarget {
    private static final int MAX_LENGTH = 2048;
    /** Two bits of input can give 258 bytes. */
    private static final int MAX_INFLATED = MAX_LENGTH * 4 * 258;

    private static final byte[] HEADER = {0x78, 0x01};

    private final Inflater zlib = new Inflater(true);
    private final Decompressor decompressor = new Decompressor(Limits.DEFAULT, DeflateEngine.JAVA);
    private final byte[] expected = new byte[MAX_INFLATED];

    @Override
    public List<byte[]> seeds() {
        List<byte[]> seeds = new ArrayList<>();
        Random random = new Random(5);
        for (int i = 0; i < 60; i++) {
            byte[] data = new byte[random.nextInt(i % 6 == 5 ? 150_000 : 1500)];
            for (int at = 0; at < data.length; ) {
                int distance = 1 + random.nextInt(1 << random.nextInt(16));
                if (distance > at || (i % 6 != 5 && random.nextInt(4) > 0)) {
                    data[at++] = (byte) (Integer.numberOfTrailingZeros(random.nextInt()) * (1 + i % 7));
                    continue;
                }
                int end = Math.min(data.length, at + random.nextInt(i % 6 == 5 ? 2000 : 30));
                for (; at < end; at++) {
                    data[at] = data[at - distance];
                }
            }
            seeds.add(ByteArrays.join(new byte[] {(byte) (4 * i)}, deflate(data, i % 10, i % 4 == 0)));
        }
        return seeds;
    }

    private static byte[] deflate(byte[] data, int level, boolean twoBlocks) {
        byte[] out = new byte[MAX_LENGTH - 1];
        try (Deflater deflater = new Deflater(level, true)) {
            int split = twoBlocks ? data.length / 2 : 0;
            deflater.setInput(data, 0, split);
            int size = deflater.deflate(out, 0, out.length, twoBlocks ? Deflater.SYNC_FLUSH : Deflater.NO_FLUSH);
            deflater.setInput(data, split, data.length - split);
            deflater.finish();
            return Arrays.copyOf(out, size + deflater.deflate(out, size, out.length - size));
        }
    }

    @Override
    public int maxLength() {
        return MAX_LENGTH;
    }

    @Override
    public boolean check(byte[] input) {
        if (input.length < 1) {
            return false;
        }
        int step = input[0] & 0xFF;
        byte[] stream = Arrays.copyOfRange(input, 1, input.length);
        int size = inflateWithZlib(stream);
        if (size < 0) {
            checkRefusal(ByteArrays.join(HEADER, stream), step);
            return false;
        }
        Adler32 adler = new Adler32();
        adler.update(expected, 0, size);
        byte[] trailer = ByteBuffer.allocate(4).putInt((int) adler.getValue()).array();
        byte[] framed = ByteArrays.join(HEADER, Arrays.copyOf(stream, (int) zlib.getBytesRead()), trailer);
        byte[] data = Arrays.copyOf(expected, size);
        agree("in memory", data, FuzzTarget.outcome(() -> inSteps(framed, step)));
        agree("as a stream", data, FuzzTarget.outcome(() -> asStream(framed, step)));
        return true;
    }

    /** The stream has no trailer, so an error about that or its checksum means that the deflate data was accepted. */
    private void checkRefusal(byte[] framed, int step) {
        String error = String.valueOf(FuzzTarget.outcome(() -> asStream(framed, step)));
        require("zlib refuses, but we gave " + error, error.contains("deflate") || error.contains("more zlib data"));
        agree("the error in memory", error, FuzzTarget.outcome(() -> inSteps(framed, step)));
    }

    private int inflateWithZlib(byte[] stream) {
        zlib.reset();
        zlib.setInput(stream);
        try {
            int size = zlib.inflate(expected);
            return zlib.finished() ? size : -1;
        } catch (DataFormatException e) {
            return -1;
        }
    }

    private byte[] inSteps(byte[] framed, int step) {
        DecompressorAccess.get().start(decompressor, Compression.ZLIB, framed, 0, framed.length);
        int goal = 0;
        int size = 0;
        while (size >= goal) {
            goal = step == 0 ? Integer.MAX_VALUE : size + step + size / 8;
            size = DecompressorAccess.get().decompressTo(decompressor, goal);
        }
        return Arrays.copyOf(decompressor.array(), size);
    }

    private static byte[] asStream(byte[] framed, int step) {
        InputStream source = step % 4 == 1 ? new TrickleStream(framed, step) : new ByteArrayInputStream(framed);
        try (InputStream in = Compression.ZLIB.decompress(source)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
