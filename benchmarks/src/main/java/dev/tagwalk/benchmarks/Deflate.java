package dev.tagwalk.benchmarks;

import dev.tagwalk.benchmarks.support.AllocatesNothing;
import dev.tagwalk.benchmarks.support.PeerDeflater;
import dev.tagwalk.benchmarks.support.SlowToWarm;
import dev.tagwalk.benchmarks.support.Workload;
import dev.tagwalk.compress.Compression;
import dev.tagwalk.compress.Compressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Map;
import java.util.zip.InflaterInputStream;
import org.openjdk.jmh.annotations.Benchmark;

/** Compresses a chunk that is in memory as zlib. The peer is {@code java.util.zip} at level 6, which the game uses. */
@SlowToWarm(2)
public class Deflate extends Workload {
    /** Speed can be bought with size, so a run fails if the output is more than this times zlib's. */
    private static final double MAX_SIZE_RATIO = 1.05;
    /** A few bytes are a large share of a nearly empty chunk, and make no file larger. */
    private static final int SPARE_BYTES = 32;

    private final byte[][] chunks = sample.chunks();
    private final Compressor compressor = new Compressor();
    private final PeerDeflater deflater = new PeerDeflater();
    private byte[] deflated = {};
    private double checkedBytes;

    @Benchmark
    @AllocatesNothing
    public int tagwalk() {
        byte[] chunk = chunks[next()];
        int size = compressor.compress(Compression.ZLIB, chunk, 0, chunk.length);
        deflated = compressor.array();
        return size;
    }

    @Benchmark
    public int jdk() {
        int size = deflater.deflate(chunks[next()]);
        deflated = deflater.array();
        return size;
    }

    @Override
    public void check(int index, Object result) throws IOException {
        int size = (Integer) result;
        try (var in = new InflaterInputStream(new ByteArrayInputStream(deflated, 0, size))) {
            expect(chunks[index], in.readAllBytes());
        }
        checkedBytes += size;
    }

    @Override
    public Map<String, Double> notes() {
        double zlibBytes = 0;
        for (byte[] chunk : chunks) {
            zlibBytes += deflater.deflate(chunk);
        }
        if (checkedBytes > MAX_SIZE_RATIO * zlibBytes + SPARE_BYTES * chunks.length) {
            throw new AssertionError(
                    "expected at most " + MAX_SIZE_RATIO + " times zlib's size, found " + checkedBytes / zlibBytes);
        }
        return Map.of("stored", checkedBytes / chunks.length);
    }
}
