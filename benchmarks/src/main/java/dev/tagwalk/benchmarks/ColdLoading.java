package dev.tagwalk.benchmarks;

import dev.tagwalk.benchmarks.support.AdventureChunks;
import dev.tagwalk.benchmarks.support.AdventureReferee;
import dev.tagwalk.benchmarks.support.ChunkCoordinates;
import dev.tagwalk.benchmarks.support.TagwalkChunks;
import dev.tagwalk.benchmarks.support.Workload;
import dev.tagwalk.chunk.ChunkView;
import java.io.IOException;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;

/**
 * What the benchmarks of a new JVM's first chunk loads share. They include loading classes and opening files.
 * A sample with fewer chunks is repeated.
 */
@BenchmarkMode(Mode.SingleShotTime)
public abstract class ColdLoading extends Workload {
    private final int count;

    ColdLoading(int count) {
        this.count = count;
    }

    @Benchmark
    public long tagwalkJdk() throws IOException {
        long hash = 0;
        try (var chunks = new TagwalkChunks(sample)) {
            for (int i = 0; i < count; i++) {
                ChunkView chunk = chunks.load(next());
                hash = mix(hash, chunk.x(), chunk.z());
            }
        }
        return hash;
    }

    @Benchmark
    public long adventure() throws IOException {
        return loadWithAdventure(false);
    }

    @Benchmark
    public long adventureCustomInput() throws IOException {
        return loadWithAdventure(true);
    }

    private long loadWithAdventure(boolean customInput) throws IOException {
        long hash = 0;
        try (var chunks = new AdventureChunks(sample)) {
            for (int i = 0; i < count; i++) {
                CompoundBinaryTag chunk = AdventureReferee.level(
                        customInput ? chunks.loadThroughCustomInput(next()) : chunks.load(next()));
                hash = mix(hash, chunk.getInt("xPos"), chunk.getInt("zPos"));
            }
        }
        return hash;
    }

    private static long mix(long hash, int x, int z) {
        return (hash * 31 + x) * 31 + z;
    }

    @Override
    public int operations() {
        return 1;
    }

    @Override
    public void check(int index, Object result) {
        long hash = 0;
        for (int i = 0; i < count; i++) {
            ChunkCoordinates position = sample.positions()[i % sample.size()];
            hash = mix(hash, position.x(), position.z());
        }
        expect(hash, result);
    }
}
