package dev.tagwalk.benchmarks;

import dev.tagwalk.benchmarks.support.AllocatesNothing;
import dev.tagwalk.benchmarks.support.Digest;
import dev.tagwalk.benchmarks.support.Inputs;
import dev.tagwalk.benchmarks.support.Io;
import dev.tagwalk.benchmarks.support.Peers;
import dev.tagwalk.benchmarks.support.Referee;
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
    private final Digest digest = new Digest();

    public Mixed() {
        int documents = Math.min(DOCUMENTS, chunks.length);
        List<IntFunction<NbtCursor>> combinations = new ArrayList<>();
        for (Dialect dialect : Dialect.values()) {
            byte[][] encoded = Stream.of(chunks)
                    .limit(documents)
                    .map(chunk -> Io.get(() -> encode(chunk, dialect)))
                    .toArray(byte[][]::new);
            combinations.addAll(new Inputs(encoded, sample).everyKind(new NbtCursor(dialect)));
        }
        for (int round = 0; round < ROUNDS; round++) {
            long expected = Referee.digest(sample.tree(round % documents));
            for (var combination : combinations) {
                expect(expected, digest.of(combination.apply(round % documents)));
            }
        }
    }

    /** Encodes with the peers, because Tagwalk's writer is a visitor, and would pollute another profile too. */
    private static byte[] encode(byte[] chunk, Dialect dialect) throws IOException {
        var bytes = new ByteArrayOutputStream();
        NbtMap tree = Peers.cloudburst(Peers.input(chunk));
        switch (dialect) {
            case JAVA -> bytes.write(chunk);
            case JAVA_NETWORK -> BinaryTagIO.writer().writeNameless(Referee.tree(chunk), bytes);
            case BEDROCK -> Peers.write(tree, new LittleEndianDataOutputStream(bytes));
            case BEDROCK_NETWORK -> Peers.write(tree, new NetworkDataOutputStream(bytes));
        }
        return bytes.toByteArray();
    }

    @Benchmark
    @AllocatesNothing
    public long array() {
        return digest.of(cursor.wrap(chunks[next()]));
    }

    @Override
    public void check(int index, Object result) {
        expect(Referee.digest(sample.tree(index)), result);
    }
}
