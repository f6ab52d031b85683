package dev.tagwalk.benchmarks;

import dev.tagwalk.benchmarks.support.NotApplicable;
import dev.tagwalk.benchmarks.support.Workload;
import io.airlift.compress.v3.deflate.DeflateNativeDecompressor;
import java.util.Arrays;
import java.util.stream.Stream;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;

/** The floor under chunk loading: bare inflating of a chunk that is in memory, with no header and no checksum. */
public class Inflate extends Workload {
    private static final int ZLIB_HEADER = 2;

    private final byte[][] stored = sample.stored();
    /** Twice what is needed: libdeflate's fast loop stops short of the end of its output. */
    private final byte[] output = new byte
            [2
                    * Stream.of(sample.chunks())
                            .mapToInt(chunk -> chunk.length)
                            .max()
                            .orElse(0)];

    private final Inflater jdk = new Inflater(true);
    private final @Nullable DeflateNativeDecompressor libdeflate =
            DeflateNativeDecompressor.isEnabled() ? new DeflateNativeDecompressor() : null;

    @Benchmark
    public int libdeflate() {
        if (libdeflate == null) {
            throw new NotApplicable("libdeflate is not available on this system");
        }
        byte[] zlib = stored[next()];
        return libdeflate.decompress(zlib, ZLIB_HEADER, zlib.length - ZLIB_HEADER, output, 0, output.length);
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
        expect(sample.chunks()[index], Arrays.copyOf(output, (Integer) result));
    }
}
