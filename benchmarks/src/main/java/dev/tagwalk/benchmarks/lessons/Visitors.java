package dev.tagwalk.benchmarks.lessons;

import dev.tagwalk.benchmarks.support.AdventureReferee;
import dev.tagwalk.benchmarks.support.AllocatesNothing;
import dev.tagwalk.benchmarks.support.SummingVisitor;
import dev.tagwalk.benchmarks.support.Workload;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.StringView;
import org.openjdk.jmh.annotations.Benchmark;

/** The real visit, when the JVM has met one class of visitor, or three that each have their own copy of its methods. */
@AllocatesNothing
public class Visitors extends Workload {
    private final byte[][] chunks = sample.chunks();
    private final NbtCursor cursor = new NbtCursor();
    private final SummingVisitor[] visitors = {new SummingVisitor(), new Second(), new Third()};

    @Benchmark
    public long oneClass() {
        return visitors[0].of(cursor.wrap(chunks[next()]));
    }

    @Benchmark
    public long threeClasses() {
        int index = next();
        return visitors[index % visitors.length].of(cursor.wrap(chunks[index]));
    }

    @Override
    public void check(int index, Object result) {
        expect(AdventureReferee.visitorSum(sample.tree(index)), result);
    }

    private static final class Second extends SummingVisitor {
        @Override
        public Step visitName(StringView name) {
            return add(name.length());
        }

        @Override
        public Step visitString(StringView value) {
            return add(value.length());
        }

        @Override
        public Step visitLong(long value) {
            return add(value);
        }
    }

    private static final class Third extends SummingVisitor {
        @Override
        public Step visitName(StringView name) {
            return add(name.length());
        }

        @Override
        public Step visitString(StringView value) {
            return add(value.length());
        }

        @Override
        public Step visitLong(long value) {
            return add(value);
        }
    }
}
