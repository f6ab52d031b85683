package dev.tagwalk.benchmarks.lessons;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.nio.ByteOrder.BIG_ENDIAN;

import dev.tagwalk.benchmarks.support.AdventureReferee;
import dev.tagwalk.benchmarks.support.SampleInputs;
import dev.tagwalk.benchmarks.support.Workload;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;

/** A toy skip through native memory, and what it costs once its call sites have met other kinds of segment. */
public class Segments extends Workload {
    private static final ValueLayout.OfChar LENGTH = ValueLayout.JAVA_CHAR_UNALIGNED.withOrder(BIG_ENDIAN);
    private static final ValueLayout.OfInt INT = ValueLayout.JAVA_INT_UNALIGNED.withOrder(BIG_ENDIAN);

    private final SampleInputs inputs = new SampleInputs(sample.chunks(), sample);
    private final MemorySegment[][] kinds = {inputs.nativeSegments, inputs.heapSegments, inputs.mappedSegments};
    private final byte[] window = new byte
            [Stream.of(inputs.arrays).mapToInt(chunk -> chunk.length).max().orElse(0)];

    @Benchmark
    public long oneKind() {
        return skipDocument(inputs.nativeSegments[next()]);
    }

    @Benchmark
    public long threeKinds() {
        int index = next();
        return skipDocument(kinds[index % kinds.length][index]);
    }

    /** What Tagwalk does with memory that has no array behind it: the parser then meets one type only. */
    @Benchmark
    public long threeKindsCopied() {
        int index = next();
        MemorySegment chunk = kinds[index % kinds.length][index];
        MemorySegment.copy(chunk, JAVA_BYTE, 0, window, 0, (int) chunk.byteSize());
        return Payload.skipDocument(window);
    }

    private static long skipDocument(MemorySegment chunk) {
        return skip(chunk, 3L + chunk.get(LENGTH, 1), chunk.get(JAVA_BYTE, 0));
    }

    private static long skip(MemorySegment chunk, long start, int id) {
        long at = start;
        if (id == Payload.STRING) {
            return at + 2 + chunk.get(LENGTH, at);
        } else if (id == Payload.COMPOUND) {
            for (int entry = chunk.get(JAVA_BYTE, at++); entry != Payload.END; entry = chunk.get(JAVA_BYTE, at++)) {
                at = skip(chunk, at + 2 + chunk.get(LENGTH, at), entry);
            }
            return at;
        } else if (id == Payload.LIST) {
            int element = chunk.get(JAVA_BYTE, at);
            int size = chunk.get(INT, at + 1);
            at += 5;
            for (int i = 0; i < size; i++) {
                at = skip(chunk, at, element);
            }
            return at;
        }
        return Payload.isNumber(id) ? at + Payload.width(id) : at + 4 + (long) chunk.get(INT, at) * Payload.width(id);
    }

    @Override
    public void check(int index, Object result) throws IOException {
        expect(AdventureReferee.size(inputs.arrays[index]), result);
    }
}
