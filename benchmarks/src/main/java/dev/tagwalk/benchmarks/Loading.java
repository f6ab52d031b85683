package dev.tagwalk.benchmarks;

import dev.tagwalk.benchmarks.support.AdventureChunks;
import dev.tagwalk.benchmarks.support.SlowToWarm;
import dev.tagwalk.benchmarks.support.TagwalkChunks;
import dev.tagwalk.benchmarks.support.Workload;
import java.io.IOException;

/** What the benchmarks of warm chunk loading share. The region files are in the page cache. */
@SlowToWarm(2)
public abstract class Loading extends Workload {
    final TagwalkChunks ours = new TagwalkChunks(sample);
    final AdventureChunks theirs = new AdventureChunks(sample);

    @Override
    public void check(int index, Object result) throws IOException {
        expectChunk(index, result);
    }

    @Override
    public void close() throws IOException {
        ours.close();
        theirs.close();
    }
}
