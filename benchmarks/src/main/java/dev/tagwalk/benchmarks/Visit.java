package dev.tagwalk.benchmarks;

import dev.tagwalk.benchmarks.support.AdventureReferee;
import dev.tagwalk.benchmarks.support.SummingVisitor;
import dev.tagwalk.stream.NbtCursor;

/** Sends every tag of a chunk to a visitor that consumes names, scalars and lengths. */
public class Visit extends EveryInput {
    private final SummingVisitor visitor = new SummingVisitor();

    @Override
    long read(NbtCursor cursor) {
        return visitor.of(cursor);
    }

    @Override
    public void check(int index, Object result) {
        expect(AdventureReferee.visitorSum(sample.tree(index)), result);
    }
}
