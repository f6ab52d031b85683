package dev.tagwalk.benchmarks.report;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The steps of loading a chunk, told apart by the frames of a CPU profile. Sampling one benchmark keeps the caches as
 * they really are, and is steadier than subtracting the times of several.
 */
enum Stage {
    READ("read the file", "pread|FileChannel|RandomAccessFile|FileStorage\\.|PlainRegion\\."),
    INFLATE("inflate", "(?i)inflat|deflate|Decompressor\\."),
    CHECKSUM("checksum", "(?i)adler32"),
    /** {@code ChunkReader.load} calls the other stages too. */
    DECODE("parse and decode", "ChunkReader\\.(?!load)|Peers\\.adventure"),
    OTHER("other", "");

    private static final List<Stage> INNERMOST_FIRST = List.of(CHECKSUM, DECODE, READ, INFLATE, OTHER);

    final String label;

    @SuppressWarnings("ImmutableEnumChecker") // A Pattern is immutable.
    private final Pattern frames;

    Stage(String label, String frames) {
        this.label = label;
        this.frames = Pattern.compile(frames);
    }

    /** Returns each stage's share of the benchmark's own thread, in order, from collapsed stacks. */
    static double[] shares(List<String> collapsed) {
        double[] weights = new double[values().length];
        for (String line : collapsed) {
            if (line.startsWith("Load.")) {
                Stage stage = INNERMOST_FIRST.stream()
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
