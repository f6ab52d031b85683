package dev.tagwalk.benchmarks;

import dev.tagwalk.benchmarks.support.AdventureReferee;
import dev.tagwalk.benchmarks.support.AllocatesNothing;
import dev.tagwalk.benchmarks.support.IoSupplier;
import dev.tagwalk.benchmarks.support.Peers;
import dev.tagwalk.benchmarks.support.SampleInputs;
import dev.tagwalk.benchmarks.support.SummingVisitor;
import dev.tagwalk.benchmarks.support.Workload;
import dev.tagwalk.stream.Dialect;
import dev.tagwalk.stream.NbtCursor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import net.kyori.adventure.nbt.BinaryTagIO;
import org.cloudburstmc.nbt.NbtMap;
import org.cloudburstmc.nbt.util.stream.LittleEndianDataOutputStream;
import org.cloudburstmc.nbt.util.stream.NetworkDataOutputStream;
import org.openjdk.jmh.annotations.Benchmark;

/** {@link Visit#array} in a JVM whose JIT has first seen every input kind in every dialect, as a server's has. */
public class Mixed extends Workload {
    private static final int DOCUMENTS = 16;
    /** Each of the 44 combinations is visited this often, which gets their shared code fully compiled. */
    private static final int ROUNDS = 200;

    private final byte[][] chunks = sample.chunks();
    private final NbtCursor cursor = new NbtCursor();
    private final SummingVisitor visitor = new SummingVisitor();

    public Mixed() {
        int documents = Math.min(DOCUMENTS, chunks.length);
        List<IntFunction<NbtCursor>> combinations = new ArrayList<>();
        for (Dialect dialect : Dialect.values()) {
            byte[][] encoded = Stream.of(chunks)
                    .limit(documents)
                    .map(chunk -> IoSupplier.get(() -> encode(chunk, dialect)))
                    .toArray(byte[][]::new);
            combinations.addAll(new SampleInputs(encoded, sample).everyKind(new NbtCursor(dialect)));
        }
        for (int round = 0; round < ROUNDS; round++) {
            long expected = AdventureReferee.visitorSum(sample.tree(round % documents));
            for (var combination : combinations) {
                expect(expected, visitor.of(combination.apply(round % documents)));
            }
        }
    }

    /**
     * Encodes with the peers. Tagwalk's writer is a visitor, so using it would also change the JIT's type profile for
     * visitors.
     */
    private static byte[] encode(byte[] chunk, Dialect dialect) throws IOException {
        var bytes = new ByteArrayOutputStream();
        NbtMap tree = Peers.cloudburst(Peers.input(chunk));
        switch (dialect) {
            case JAVA -> bytes.write(chunk);
            case JAVA_NETWORK -> BinaryTagIO.writer().writeNameless(AdventureReferee.tree(chunk), bytes);
            case BEDROCK -> Peers.write(tree, new LittleEndianDataOutputStream(bytes));
            case BEDROCK_NETWORK -> Peers.write(tree, new NetworkDataOutputStream(bytes));
        }
        return bytes.toByteArray();
    }

    @Benchmark
    @AllocatesNothing
    public long array() {
        return visitor.of(cursor.wrap(chunks[next()]));
    }

    @Override
    public void check(int index, Object result) {
        expect(AdventureReferee.visitorSum(sample.tree(index)), result);
    }
}
