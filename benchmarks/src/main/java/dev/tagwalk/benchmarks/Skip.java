package dev.tagwalk.benchmarks;

import dev.tagwalk.benchmarks.support.AdventureReferee;
import dev.tagwalk.stream.NbtCursor;
import java.io.IOException;

/** Checks a chunk's structure and finds its end. */
public class Skip extends EveryInput {
    @Override
    long read(NbtCursor cursor) {
        cursor.skip();
        return cursor.offset();
    }

    @Override
    public void check(int index, Object result) throws IOException {
        expect(AdventureReferee.size(sample.chunks()[index]), result);
    }
}
