package dev.tagwalk.benchmarks.support;

import dev.tagwalk.chunk.ChunkView;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * The base class of all benchmarks. A subclass also knows their right answers. Before anything is timed, the harness
 * calls each benchmark method {@link #operations()} times on a new instance, and passes every result to {@link #check}.
 * So the code that is checked is the same code that is measured.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public abstract class Workload {
    private static final int MAX_MESSAGE_CHARS = 200;
    protected final Sample sample = Sample.current();

    private final int size = sample.size();
    private int turn = -1;

    /**
     * Returns the index of the next chunk. If one chunk were read again and again, the CPU's caches and branch
     * predictor would learn it.
     */
    protected final int next() {
        turn = turn + 1 == size ? 0 : turn + 1;
        return turn;
    }

    /**
     * Throws {@link NotApplicableException} if the benchmarks cannot run on this sample or machine. It is called before
     * the answers are checked, and never in a timed fork.
     */
    public void requireApplicable() throws IOException {}

    /** Returns how many calls it takes to see every input. */
    public int operations() {
        return size;
    }

    /** Throws an {@link AssertionError} unless {@code result} is right for call number {@code index}. */
    public abstract void check(int index, Object result) throws IOException;

    /** Returns figures other than times, once every operation has been checked. */
    public Map<String, Double> notes() throws IOException {
        return Map.of();
    }

    /** Closes what the constructor opened. */
    @TearDown
    public void close() throws IOException {}

    /** Checks a chunk view, or any library's tree of a chunk. */
    protected final void expectChunk(int index, Object result) throws IOException {
        if (result instanceof ChunkView view) {
            expect(ChunkHashes.of(sample.tree(index)), ChunkHashes.of(view));
        } else {
            expect(sample.tree(index), AdventureReferee.tree(result));
        }
    }

    protected static void expect(Object expected, Object found) {
        if (Objects.deepEquals(expected, found)) {
            return;
        }
        if (expected instanceof Map<?, ?> wanted && found instanceof Map<?, ?> got) {
            throw new AssertionError("these parts differ: "
                    + brief(Stream.concat(wanted.keySet().stream(), got.keySet().stream())
                            .distinct()
                            .filter(key -> !Objects.equals(wanted.get(key), got.get(key)))
                            .toList()));
        }
        throw new AssertionError("expected " + brief(expected) + ", found " + brief(found));
    }

    private static String brief(Object value) {
        String text = value.getClass().isArray() ? Arrays.deepToString(new Object[] {value}) : value.toString();
        return text.length() > MAX_MESSAGE_CHARS ? text.substring(0, MAX_MESSAGE_CHARS) + "..." : text;
    }
}
