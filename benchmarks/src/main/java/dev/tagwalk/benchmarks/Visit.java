package dev.tagwalk.benchmarks;

import dev.tagwalk.benchmarks.support.Digest;
import dev.tagwalk.benchmarks.support.Referee;
import dev.tagwalk.stream.NbtCursor;

/** Sends every tag of a chunk to a visitor that consumes names, scalars and lengths. */
public class Visit extends EveryInput {
    private final Digest digest = new Digest();

    @Override
    long read(NbtCursor cursor) {
        return digest.of(cursor);
    }

    @Override
    public void check(int index, Object result) {
        expect(Referee.digest(sample.tree(index)), result);
    }
}
