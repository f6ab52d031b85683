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

    /** Takes the folder to fill. If no chunk loads it gets them all, so that checking the benchmarks says why. */
    public static void main(String[] args) throws IOException {
        Sample sample = Sample.current();
        var loaders = new MinestomLoad();
        int[] all = IntStream.range(0, sample.size()).toArray();
        int[] loadable = IntStream.of(all)
                .filter(index -> loaders.obstacle(index) == null)
                .toArray();
        sample.writeSubset(loadable.length > 0 ? loadable : all, Path.of(args[0]));
        System.exit(0);
    }
}
