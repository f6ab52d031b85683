package dev.tagwalk.benchmarks;

import dev.tagwalk.Nbt;
import dev.tagwalk.benchmarks.support.AdventureReferee;
import dev.tagwalk.benchmarks.support.PeerDataInput;
import dev.tagwalk.benchmarks.support.Peers;
import dev.tagwalk.benchmarks.support.Workload;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.tree.Tag;
import java.io.IOException;
import org.openjdk.jmh.annotations.Benchmark;

/** Builds a chunk's tree from inflated bytes. That is the least that a peer can do with a document. */
public class Parse extends Workload {
    private final byte[][] chunks = sample.chunks();
    private final NbtCursor cursor = new NbtCursor();

    @Benchmark
    public Object tagwalk() {
        return Tag.read(cursor.wrap(chunks[next()]));
    }

    @Benchmark
    public Object tagwalkDataInput() throws IOException {
        return Nbt.fromDataInput(Peers.input(chunks[next()]));
    }

    @Benchmark
    public Object tagwalkCustomInput() throws IOException {
        return Nbt.fromDataInput(new PeerDataInput(chunks[next()]));
    }

    @Benchmark
    public Object adventure() throws IOException {
        return Peers.adventure(Peers.input(chunks[next()]));
    }

    @Benchmark
    public Object cloudburst() throws IOException {
        return Peers.cloudburst(Peers.input(chunks[next()]));
    }

    @Benchmark
    public Object adventureCustomInput() throws IOException {
        return Peers.adventure(new PeerDataInput(chunks[next()]));
    }

    @Benchmark
    public Object cloudburstCustomInput() throws IOException {
        return Peers.cloudburst(new PeerDataInput(chunks[next()]));
    }

    @Override
    public void check(int index, Object result) throws IOException {
        expect(sample.tree(index), AdventureReferee.tree(result));
    }
}
