package dev.tagwalk.benchmarks;

import dev.tagwalk.benchmarks.support.AllocatesNothing;
import dev.tagwalk.benchmarks.support.PeerLz4;
import dev.tagwalk.benchmarks.support.PeerRegionFile;
import dev.tagwalk.benchmarks.support.SlowToWarm;
import dev.tagwalk.benchmarks.support.TagwalkChunks;
import dev.tagwalk.benchmarks.support.Workload;
import java.io.IOException;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;

/** {@link Load} on the same chunks, stored as a server does with {@code region-file-compression} set to lz4 or none. */
@SlowToWarm(2)
public class LoadStoredAs extends Workload {
    private final UnaryOperator<byte[]> lz4 = new PeerLz4()::packToCopy;
    private @Nullable TagwalkChunks chunks;

    @Benchmark
    @AllocatesNothing
    public Object lz4() throws IOException {
        return storedAs(PeerRegionFile.LZ4, lz4).load(next());
    }

    @Benchmark
    @AllocatesNothing
    public Object uncompressed() throws IOException {
        return storedAs(PeerRegionFile.UNCOMPRESSED, UnaryOperator.identity()).load(next());
    }

    /** Writes the regions on the first call. An instance runs only one of the benchmarks. */
    private TagwalkChunks storedAs(byte compression, UnaryOperator<byte[]> compress) throws IOException {
        if (chunks == null) {
            chunks = new TagwalkChunks(sample, sample.regionsStoredAs(compression, compress));
        }
        return chunks;
    }

    @Override
    public void check(int index, Object result) throws IOException {
        expectChunk(index, result);
    }

    @Override
    public void close() throws IOException {
        if (chunks != null) {
            chunks.close();
        }
    }
}
