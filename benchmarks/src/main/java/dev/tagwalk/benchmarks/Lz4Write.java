package dev.tagwalk.benchmarks;

import dev.tagwalk.benchmarks.support.AllocatesNothing;
import dev.tagwalk.benchmarks.support.PeerLz4;
import dev.tagwalk.benchmarks.support.Workload;
import dev.tagwalk.compress.Compression;
import dev.tagwalk.compress.Compressor;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import org.openjdk.jmh.annotations.Benchmark;

/** Compresses a chunk that is in memory as LZ4, with its checksum. */
public class Lz4Write extends Workload {
    private final byte[][] chunks = sample.chunks();
    private final PeerLz4 peer = new PeerLz4();
    private final Compressor compressor = new Compressor();
    private boolean byPeer;
    private double checkedBytes;

    @Benchmark
    @AllocatesNothing
    public int tagwalk() {
        byte[] chunk = chunks[next()];
        return compressor.compress(Compression.LZ4, chunk, 0, chunk.length);
    }

    @Benchmark
    public int lz4Java() throws IOException {
        byPeer = true;
        return peer.pack(chunks[next()]);
    }

    @Override
    public void check(int index, Object result) throws IOException {
        byte[] packed = Arrays.copyOf(byPeer ? peer.packed() : compressor.array(), (Integer) result);
        byte[] unpacked = new byte[chunks[index].length + 1];
        expect(chunks[index], Arrays.copyOf(unpacked, peer.unpack(packed, unpacked)));
        checkedBytes += packed.length;
    }

    @Override
    public Map<String, Double> notes() {
        return Map.of("stored", checkedBytes / chunks.length);
    }
}
