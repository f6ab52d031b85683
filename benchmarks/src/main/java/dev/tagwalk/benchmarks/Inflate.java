package dev.tagwalk.benchmarks;

import dev.tagwalk.benchmarks.support.AllocatesNothing;
import dev.tagwalk.benchmarks.support.NativeAccess;
import dev.tagwalk.benchmarks.support.NotApplicableException;
import dev.tagwalk.benchmarks.support.SlowToWarm;
import dev.tagwalk.benchmarks.support.Workload;
import dev.tagwalk.compress.Compression;
import dev.tagwalk.compress.Decompressor;
import dev.tagwalk.compress.DeflateEngine;
import io.airlift.compress.v3.deflate.DeflateNativeDecompressor;
import java.util.Arrays;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;

/**
 * Inflates a chunk that is in memory. Tagwalk's two engines run through {@link Decompressor}, which verifies the
 * checksum. The two references, {@code java.util.zip} and libdeflate, are called bare, with no header and no checksum.
 */
@SlowToWarm(2)
public class Inflate extends Workload {
    private static final int ZLIB_HEADER = 2;

    private final byte[][] stored = sample.stored();
    /** Twice what is needed: libdeflate's fast loop stops short of the end of its output. */
    private final byte[] output = new byte[2 * sample.largestChunk()];

    private final Decompressor decompressor = new Decompressor();
    private final Inflater jdk = new Inflater(true);
    /** Created on first use, because loading it would turn native access on in the forks that must run without it. */
    private @Nullable DeflateNativeDecompressor libdeflate;

    private byte[] inflated = output;

    @Benchmark
    @NativeAccess
    @AllocatesNothing
    public int tagwalk() {
        if (DeflateEngine.preferred() != DeflateEngine.LIBDEFLATE) {
            throw noLibdeflate();
        }
        return decompress();
    }

    @Benchmark
    @AllocatesNothing
    public int tagwalkJdk() {
        return decompress();
    }

    private int decompress() {
        byte[] zlib = stored[next()];
        int size = decompressor.decompress(Compression.ZLIB, zlib, 0, zlib.length);
        inflated = decompressor.array();
        return size;
    }

    @Benchmark
    @NativeAccess
    public int libdeflate() {
        if (libdeflate == null) {
            if (!DeflateNativeDecompressor.isEnabled()) {
                throw noLibdeflate();
            }
            libdeflate = new DeflateNativeDecompressor();
        }
        byte[] zlib = stored[next()];
        return libdeflate.decompress(zlib, ZLIB_HEADER, zlib.length - ZLIB_HEADER, output, 0, output.length);
    }

    private static NotApplicableException noLibdeflate() {
        return new NotApplicableException("libdeflate is not available on this system");
    }

    @Benchmark
    public int jdk() throws DataFormatException {
        byte[] zlib = stored[next()];
        jdk.reset();
        jdk.setInput(zlib, ZLIB_HEADER, zlib.length - ZLIB_HEADER);
        return jdk.inflate(output);
    }

    @Override
    public void check(int index, Object result) {
        expect(sample.chunks()[index], Arrays.copyOf(inflated, (Integer) result));
    }
}
