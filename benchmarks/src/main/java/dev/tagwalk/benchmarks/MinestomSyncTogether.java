package dev.tagwalk.benchmarks;

import dev.tagwalk.benchmarks.support.NotApplicableException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import net.minestom.server.instance.Chunk;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;

/** {@link MinestomSync} with 64 chunks given to {@code saveChunks}, where they share their syncs. The time is for one. */
public class MinestomSyncTogether extends MinestomSaving {
    private static final int CHUNKS = 64;

    public MinestomSyncTogether() {
        super(UnaryOperator.identity());
    }

    @Benchmark
    @OperationsPerInvocation(CHUNKS)
    public Object tagwalkJdk() {
        List<Chunk> chunks = new ArrayList<>(CHUNKS);
        while (chunks.size() < CHUNKS) {
            chunks.add(edited(tagwalk, next()));
        }
        tagwalk.saveChunks(chunks);
        return chunks;
    }

    @Override
    public void requireApplicable() {
        super.requireApplicable();
        if (positions.length < CHUNKS) {
            throw new NotApplicableException("it needs " + CHUNKS + " chunks that AnvilLoader can load");
        }
    }

    @Override
    public int operations() {
        return Math.ceilDiv(positions.length, CHUNKS);
    }

    @Override
    public void check(int index, Object result) throws IOException {
        for (int i = 0; i < CHUNKS; i++) {
            super.check((index * CHUNKS + i) % positions.length, ((List<?>) result).get(i));
        }
    }
}
