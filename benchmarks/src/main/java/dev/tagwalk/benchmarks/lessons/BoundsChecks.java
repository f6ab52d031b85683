package dev.tagwalk.benchmarks.lessons;

import dev.tagwalk.benchmarks.support.Workload;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;

/** One operation decodes a section's 256 big-endian longs: with a check per byte, per long, or for the whole loop. */
public class BoundsChecks extends Workload {
    private static final int LONGS = 256;

    private final byte[] bytes = Arrays.copyOf(sample.chunks()[0], LONGS * Long.BYTES);
    private final long[] longs = new long[LONGS];
    /** Always 8, but the JIT cannot know that, just as it cannot know the length that a parser reads next. */
    private final int step = bytes.length / LONGS;

    @Benchmark
    public long[] perByte() {
        int byteStep = step / Long.BYTES;
        for (int i = 0, at = 0; i < longs.length; i++) {
            long value = 0;
            for (int n = 0; n < Long.BYTES; n++, at += byteStep) {
                value = value << 8 | (bytes[at] & 0xFF);
            }
            longs[i] = value;
        }
        return longs;
    }

    @Benchmark
    public long[] perLong() {
        for (int i = 0, at = 0; i < longs.length; i++, at += step) {
            longs[i] = Payload.longAt(bytes, at);
        }
        return longs;
    }

    @Benchmark
    public long[] perLoop() {
        for (int i = 0; i < longs.length; i++) {
            longs[i] = Payload.longAt(bytes, i * Long.BYTES);
        }
        return longs;
    }

    @Override
    public int operations() {
        return 1;
    }

    @Override
    public void check(int index, Object result) {
        long[] expected = new long[LONGS];
        ByteBuffer.wrap(bytes).asLongBuffer().get(expected);
        expect(expected, result);
    }
}
