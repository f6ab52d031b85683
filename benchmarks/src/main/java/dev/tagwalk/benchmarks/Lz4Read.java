package dev.tagwalk.benchmarks;

import dev.tagwalk.benchmarks.support.AllocatesNothing;
import dev.tagwalk.benchmarks.support.PeerLz4;
import dev.tagwalk.benchmarks.support.Workload;
import dev.tagwalk.compress.Compression;
import dev.tagwalk.compress.Decompressor;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;

/** Decompresses a chunk that lz4-java wrote, and verifies its checksum. */
public class Lz4Read extends Workload {
    private final PeerLz4 peer = new PeerLz4();
    private final byte[][] stored =
            Stream.of(sample.chunks()).map(peer::packToCopy).toArray(byte[][]::new);
    private final Decompressor decompressor = new Decompressor();
    private byte[] unpacked = new byte[sample.largestChunk() + 1];

    @Benchmark
    @AllocatesNothing
    public int tagwalk() {
        byte[] chunk = stored[next()];
        int size = decompressor.decompress(Compression.LZ4, chunk, 0, chunk.length);
        unpacked = decompressor.array();
        return size;
    }

    @Benchmark
    public int lz4Java() throws IOException {
        return peer.unpack(stored[next()], unpacked);
    }

    @Override
    public void check(int index, Object result) {
        expect(sample.chunks()[index], Arrays.copyOf(unpacked, (Integer) result));
    }
}
