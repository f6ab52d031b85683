package dev.tagwalk.benchmarks;

import dev.tagwalk.Nbt;
import dev.tagwalk.benchmarks.support.Io;
import dev.tagwalk.benchmarks.support.Peers;
import dev.tagwalk.benchmarks.support.Referee;
import dev.tagwalk.benchmarks.support.Sink;
import dev.tagwalk.benchmarks.support.Workload;
import dev.tagwalk.tree.Tag;
import java.io.IOException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import org.cloudburstmc.nbt.NbtMap;
import org.openjdk.jmh.annotations.Benchmark;

/** Writes a chunk from each library's own tree to a new array, uncompressed. */
public class Write extends Workload {
    private final Tag[] ours = Stream.of(sample.chunks()).map(Nbt::fromSlice).toArray(Tag[]::new);
    private final CompoundBinaryTag[] adventure =
            IntStream.range(0, sample.size()).mapToObj(sample::tree).toArray(CompoundBinaryTag[]::new);
    private final NbtMap[] cloudburst = Stream.of(sample.chunks())
            .map(chunk -> Io.get(() -> Peers.cloudburst(Peers.input(chunk))))
            .toArray(NbtMap[]::new);
    private final Sink sink = new Sink();

    @Benchmark
    public byte[] tagwalk() {
        return Nbt.toBytes(ours[next()]);
    }

    @Benchmark
    public byte[] adventure() throws IOException {
        return sink.write(adventure[next()]);
    }

    @Benchmark
    public byte[] cloudburst() throws IOException {
        return sink.write(cloudburst[next()]);
    }

    @Benchmark
    public byte[] adventureCustomOutput() throws IOException {
        return sink.writeCustom(adventure[next()]);
    }

    @Benchmark
    public byte[] cloudburstCustomOutput() throws IOException {
        return sink.writeCustom(cloudburst[next()]);
    }

    @Override
    public void check(int index, Object result) throws IOException {
        expect(sample.tree(index), Referee.tree(result));
    }
}
