package dev.tagwalk.benchmarks;

import dev.tagwalk.Nbt;
import dev.tagwalk.benchmarks.support.AdventureReferee;
import dev.tagwalk.benchmarks.support.AllocatesNothing;
import dev.tagwalk.benchmarks.support.PeerDataInput;
import dev.tagwalk.benchmarks.support.Peers;
import dev.tagwalk.benchmarks.support.Sample;
import dev.tagwalk.benchmarks.support.SummingVisitor;
import dev.tagwalk.benchmarks.support.Workload;
import dev.tagwalk.stream.NbtCursor;
import java.io.IOException;
import java.util.function.Function;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import org.openjdk.jmh.annotations.Benchmark;

/**
 * Reads one small document again and again. Here the fixed cost per document matters, and the cost of arrays does not.
 */
public abstract class SmallDocument extends Workload {
    private final byte[] bytes;
    private final NbtCursor cursor = new NbtCursor();
    private final SummingVisitor visitor = new SummingVisitor();

    SmallDocument(Function<Sample, byte[]> document) {
        bytes = document.apply(sample);
    }

    @Benchmark
    @AllocatesNothing
    public long visit() {
        return visitor.of(cursor.wrap(bytes));
    }

    @Benchmark
    public Object tree() {
        return Nbt.fromSlice(bytes);
    }

    @Benchmark
    public Object treeCustomInput() throws IOException {
        return Nbt.fromDataInput(new PeerDataInput(bytes));
    }

    @Benchmark
    public Object adventure() throws IOException {
        return Peers.adventure(Peers.input(bytes));
    }

    @Benchmark
    public Object cloudburst() throws IOException {
        return Peers.cloudburst(Peers.input(bytes));
    }

    @Benchmark
    public Object adventureCustomInput() throws IOException {
        return Peers.adventure(new PeerDataInput(bytes));
    }

    @Benchmark
    public Object cloudburstCustomInput() throws IOException {
        return Peers.cloudburst(new PeerDataInput(bytes));
    }

    @Override
    public int operations() {
        return 2;
    }

    @Override
    public void check(int index, Object result) throws IOException {
        CompoundBinaryTag tree = AdventureReferee.tree(bytes);
        if (result instanceof Long) {
            expect(AdventureReferee.visitorSum(tree), result);
        } else {
            expect(tree, AdventureReferee.tree(result));
        }
    }
}
