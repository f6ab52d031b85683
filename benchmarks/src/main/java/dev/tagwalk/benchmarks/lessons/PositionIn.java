package dev.tagwalk.benchmarks.lessons;

import dev.tagwalk.benchmarks.support.AdventureReferee;
import dev.tagwalk.benchmarks.support.Workload;
import java.io.IOException;
import org.openjdk.jmh.annotations.Benchmark;

/** The same toy skip, with the position in a local, and in a field behind small read methods. */
public class PositionIn extends Workload {
    private final byte[][] chunks = sample.chunks();
    private byte[] bytes = chunks[0];
    private int position;

    @Benchmark
    public long local() {
        return Payload.skipDocument(chunks[next()]);
    }

    @Benchmark
    public long field() {
        bytes = chunks[next()];
        position = 0;
        int root = readByte();
        skipString();
        skip(root);
        return position;
    }

    private void skip(int id) {
        if (id == Payload.STRING) {
            skipString();
        } else if (id == Payload.COMPOUND) {
            for (int entry = readByte(); entry != Payload.END; entry = readByte()) {
                skipString();
                skip(entry);
            }
        } else if (id == Payload.LIST) {
            int element = readByte();
            for (int left = readInt(); left > 0; left--) {
                skip(element);
            }
        } else {
            int count = Payload.isNumber(id) ? 1 : readInt();
            position += count * Payload.width(id);
        }
    }

    private int readByte() {
        return bytes[position++];
    }

    private int readInt() {
        position += 4;
        return Payload.intAt(bytes, position - 4);
    }

    private void skipString() {
        position += 2 + Payload.lengthAt(bytes, position);
    }

    @Override
    public void check(int index, Object result) throws IOException {
        expect(AdventureReferee.size(chunks[index]), result);
    }
}
