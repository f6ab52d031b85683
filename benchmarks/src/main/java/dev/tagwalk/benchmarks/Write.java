package dev.tagwalk.benchmarks;

import dev.tagwalk.Nbt;
import dev.tagwalk.benchmarks.support.AdventureReferee;
import dev.tagwalk.benchmarks.support.IoSupplier;
import dev.tagwalk.benchmarks.support.PeerWriter;
import dev.tagwalk.benchmarks.support.Peers;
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
            .map(chunk -> IoSupplier.get(() -> Peers.cloudburst(Peers.input(chunk))))
            .toArray(NbtMap[]::new);
    private final PeerWriter peerWriter = new PeerWriter();

    @Benchmark
    public byte[] tagwalk() {
        return Nbt.toBytes(ours[next()]);
    }

    @Benchmark
    public byte[] adventure() throws IOException {
        return peerWriter.write(adventure[next()]);
    }

    @Benchmark
    public byte[] cloudburst() throws IOException {
        return peerWriter.write(cloudburst[next()]);
    }

    @Benchmark
    public byte[] adventureCustomOutput() throws IOException {
        return peerWriter.writeCustom(adventure[next()]);
    }

    @Benchmark
    public byte[] cloudburstCustomOutput() throws IOException {
        return peerWriter.writeCustom(cloudburst[next()]);
    }

    @Override
    public void check(int index, Object result) throws IOException {
        expect(sample.tree(index), AdventureReferee.tree(result));
    }
}
