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
 * A class of benchmarks that knows its right answers. Before anything is timed, the harness calls each benchmark method
 * {@link #operations()} times on a fresh instance, and hands every result to {@link #check}. So the code that is
 * checked is the very code that is measured.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public abstract class Workload {
    protected final Sample sample = Sample.current();

    private final int size = sample.size();
    private int turn = -1;

    /** Returns the index of the next chunk. Reading one chunk again and again would teach it to the CPU. */
    protected final int next() {
        turn = turn + 1 == size ? 0 : turn + 1;
        return turn;
    }

    /** Throws {@link NotApplicable} if the benchmarks cannot run here. Only the check calls it, and so no fork. */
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

    /** Frees what the constructor took. */
    @TearDown
    public void close() throws IOException {}

    /** Checks a chunk view, or any library's tree of a chunk. */
    protected final void expectChunk(int index, Object result) throws IOException {
        if (result instanceof ChunkView view) {
            expect(ChunkFacts.of(sample.tree(index)), ChunkFacts.of(view));
        } else {
            expect(sample.tree(index), Referee.tree(result));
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
        return text.length() > 200 ? text.substring(0, 200) + "..." : text;
    }
}
