package dev.tagwalk.benchmarks.report;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The stages of loading a chunk. Each stack of a CPU profile is assigned to a stage by its frames' names. Profiling one
 * benchmark keeps the CPU caches as they are in a real load, and is more stable than subtracting the times of several
 * benchmarks.
 */
public enum LoadStage {
    READ("read the file", "pread|FileChannel|RandomAccessFile|FileStorage\\.|PeerRegionFile\\."),
    INFLATE("inflate", "(?i)inflat|deflate|Decompressor\\."),
    CHECKSUM("checksum", "(?i)adler32"),
    /** {@code ChunkReader.load} is excluded, because it also calls the other stages. */
    DECODE("parse and decode", "ChunkReader\\.(?!load)|Peers\\.adventure"),
    OTHER("other", "");

    /** The benchmarks whose time the page splits into stages. */
    public static final List<String> BENCHMARKS =
            List.of("Load.tagwalkJdk", "Load.tagwalk", "Load.adventureCustomInput");

    private static final List<LoadStage> INNERMOST_FIRST = List.of(CHECKSUM, DECODE, READ, INFLATE, OTHER);

    final String label;

    @SuppressWarnings("ImmutableEnumChecker") // A Pattern is immutable.
    private final Pattern frames;

    LoadStage(String label, String frames) {
        this.label = label;
        this.frames = Pattern.compile(frames);
    }

    /** Returns each stage's share of the benchmark's own thread, in order, from collapsed stacks. */
    static double[] shares(List<String> collapsed) {
        double[] weights = new double[values().length];
        for (String line : collapsed) {
            if (line.startsWith("Load.")) {
                LoadStage stage = INNERMOST_FIRST.stream()
                        .filter(each -> each.frames.matcher(line).find())
                        .findFirst()
                        .orElseThrow();
                weights[List.of(values()).indexOf(stage)] += Double.parseDouble(line.substring(line.lastIndexOf(' ')));
            }
        }
        double total = Math.max(1, Arrays.stream(weights).sum());
        return Arrays.stream(weights).map(weight -> weight / total).toArray();
    }
}
