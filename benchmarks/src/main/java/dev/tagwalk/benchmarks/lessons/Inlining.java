package dev.tagwalk.benchmarks.lessons;

import dev.tagwalk.benchmarks.support.AdventureReferee;
import dev.tagwalk.benchmarks.support.Workload;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.TagType;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;

/**
 * Pulls every tag through the real cursor. C2 inlines a hot method of up to 325 bytes of bytecode. Lowering that limit
 * to the one for cold methods shows what the cursor would cost if its methods outgrew it.
 */
public class Inlining extends Workload {
    private final byte[][] chunks = sample.chunks();
    private final NbtCursor cursor = new NbtCursor();

    @Benchmark
    public long usualLimit() {
        return pull(cursor.wrap(chunks[next()]));
    }

    @Benchmark
    @Fork(jvmArgsPrepend = "-XX:FreqInlineSize=35")
    public long lowLimit() {
        return pull(cursor.wrap(chunks[next()]));
    }

    private static long pull(NbtCursor cursor) {
        TagType type = cursor.peek();
        return switch (type) {
            case COMPOUND -> pullCompound(cursor);
            case LIST -> pullList(cursor);
            case STRING -> cursor.nextString().length();
            case BYTE, SHORT, INT, LONG -> cursor.nextLong();
            case FLOAT, DOUBLE -> Double.doubleToRawLongBits(cursor.nextDouble());
            default -> cursor.nextArray().length();
        };
    }

    private static long pullCompound(NbtCursor cursor) {
        long sum = 1;
        cursor.beginCompound();
        while (cursor.hasNext()) {
            sum += cursor.name().length() + pull(cursor);
        }
        cursor.endCompound();
        return sum;
    }

    private static long pullList(NbtCursor cursor) {
        long sum = cursor.beginList();
        while (cursor.hasNext()) {
            sum += pull(cursor);
        }
        cursor.endList();
        return sum;
    }

    @Override
    public void check(int index, Object result) {
        expect(AdventureReferee.visitorSum(sample.tree(index)), result);
    }
}
