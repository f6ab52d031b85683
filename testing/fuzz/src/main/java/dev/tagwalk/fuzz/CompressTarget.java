package dev.tagwalk.fuzz;

import static dev.tagwalk.fuzz.FuzzTarget.agree;

import dev.tagwalk.compress.Compression;
import dev.tagwalk.compress.Compressor;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;

/**
 * Fuzzes the deflater. An input is a byte that picks gzip or zlib and the size of each write, then a {@link DataRecipe}.
 *
 * <p>{@code java.util.zip} must read back the data. A new stream must write the same bytes as a compressor that has
 * seen all earlier inputs, and that finds the data in the middle of an array.
 */
final class CompressTarget implements FuzzTarget {
    private final Compressor compressor = new Compressor();

    @Override
    public List<byte[]> seeds() {
        List<byte[]> seeds = new ArrayList<>();
        for (byte[] recipe : DataRecipe.seeds(new Random(7))) {
            seeds.add(ByteArrays.join(new byte[] {(byte) (5 * seeds.size())}, recipe));
        }
        return seeds;
    }

    @Override
    public int maxLength() {
        return 1024;
    }

    @Override
    public boolean check(byte[] input) {
        if (input.length < 1) {
            return false;
        }
        int settings = input[0] & 0xFF;
        Compression compression = settings % 2 == 0 ? Compression.ZLIB : Compression.GZIP;
        byte[] data = DataRecipe.expand(input, 1);
        byte[] edge = Arrays.copyOf(data, settings);
        int size = compressor.compress(compression, ByteArrays.join(edge, data, edge), edge.length, data.length);
        byte[] packed = Arrays.copyOf(compressor.array(), size);
        try {
            InputStream source = new ByteArrayInputStream(packed);
            try (InputStream in = settings % 2 == 0 ? new InflaterInputStream(source) : new GZIPInputStream(source)) {
                agree("read by java.util.zip", data, in.readAllBytes());
            }
            agree("as a stream", packed, asStream(compression, data, 1 + settings * settings * settings / 32));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return true;
    }

    private static byte[] asStream(Compression compression, byte[] data, int step) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = compression.compress(packed)) {
            for (int at = 0; at < data.length; at += step) {
                out.write(data, at, Math.min(step, data.length - at));
            }
        }
        return packed.toByteArray();
    }
}
