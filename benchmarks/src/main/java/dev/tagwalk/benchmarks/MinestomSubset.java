package dev.tagwalk.benchmarks;

import dev.tagwalk.benchmarks.support.Sample;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;

/**
 * Makes a sample of the chunks that {@code AnvilLoader} can load. Minestom knows the blocks of one version only, and a
 * single renamed block, such as {@code grass}, makes it refuse a chunk.
 */
public final class MinestomSubset {
    private MinestomSubset() {}

    /**
     * The argument is the folder to fill. If no chunk can be loaded, all are copied, so that the answer check reports
     * the reason.
     */
    public static void main(String[] args) throws IOException {
        Sample sample = Sample.current();
        var loaders = new MinestomLoad();
        int[] all = IntStream.range(0, sample.size()).toArray();
        int[] loadable = IntStream.of(all)
                .filter(index -> loaders.whyNotLoadable(index) == null)
                .toArray();
        sample.writeSubset(loadable.length > 0 ? loadable : all, Path.of(args[0]));
        System.exit(0);
    }
}
