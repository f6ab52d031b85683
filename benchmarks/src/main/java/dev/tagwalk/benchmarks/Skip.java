package dev.tagwalk.benchmarks;

import dev.tagwalk.benchmarks.support.Peers;
import dev.tagwalk.stream.NbtCursor;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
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
        byte[] chunk = sample.chunks()[index];
        var rest = new ByteArrayInputStream(chunk);
        Peers.cloudburst(new DataInputStream(rest));
        expect((long) chunk.length - rest.available(), result);
    }
}
