package dev.tagwalk.benchmarks.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import one.convert.Arguments;
import one.convert.FlameGraph;

/** The stacks that async-profiler sampled in one benchmark. Its converter draws their flame graph. */
public final class Profile {
    /** Where a result folder keeps its profiles. */
    public static final String FOLDER = "profiles";

    public static final String GRAPH = ".html";
    public static final String STACKS = ".collapsed";

    private static final int HOTTEST_FRAMES = 12;

    private final Map<String, Long> stacks = new TreeMap<>();

    /**
     * Reads collapsed stacks, and drops JMH's frames from under the benchmark method.
     *
     * @param benchmarkOnly whether to drop the stacks of other threads too
     */
    public Profile(List<String> collapsed, boolean benchmarkOnly) {
        for (String line : collapsed) {
            int space = line.lastIndexOf(' ');
            String stack = line.substring(0, space);
            String trimmed = stack.replaceFirst("^.*_jmhStub[^;]*;", "");
            if (!benchmarkOnly || !trimmed.equals(stack)) {
                // Remove what changes from run to run: the folder of a native library that has no symbols, and the
                // address in a lambda's name.
                String frames = trimmed.replaceAll("(?<=^|;)/[^;]*/", "")
                        .replaceAll("[./]0x\\p{XDigit}+", "")
                        .replaceAll("[^;]*(libdeflate\\.\\w+)[^;]*", "$1");
                stacks.merge(frames, Long.parseLong(line.substring(space + 1)), Long::sum);
            }
        }
    }

    /** Returns the names of a result folder's flame graphs, such as {@code Visit.array-cpu}. */
    public static List<String> namesIn(Path results) throws IOException {
        if (!Files.isDirectory(results.resolve(FOLDER))) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(results.resolve(FOLDER))) {
            return files.map(file -> String.valueOf(file.getFileName()))
                    .filter(name -> name.matches("\\w+\\.\\w+-(cpu|alloc)\\" + GRAPH))
                    .map(name -> name.substring(0, name.length() - GRAPH.length()))
                    .sorted()
                    .toList();
        }
    }

    public boolean isEmpty() {
        return stacks.isEmpty();
    }

    /** Returns the frames that are most often on top of the stack. */
    public ReportTable hottest() {
        var self = new HashMap<String, Long>();
        stacks.forEach((stack, weight) -> self.merge(topFrame(stack), weight, Long::sum));
        long total = self.values().stream().mapToLong(weight -> weight).sum();
        var table = new ReportTable(">Self", "Frame");
        self.entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .limit(HOTTEST_FRAMES)
                .forEach(frame -> table.row(
                        String.format(Locale.ROOT, "%.1f%%", 100.0 * frame.getValue() / total), frame.getKey()));
        return table;
    }

    /** async-profiler ends a frame's name with its kind, such as {@code _[i]} for inlined. That is left out. */
    private static String topFrame(String stack) {
        return stack.substring(stack.lastIndexOf(';') + 1).replaceFirst("_\\[.]$", "");
    }

    /** Writes the stacks and their flame graph. */
    public void write(Path folder, String name) throws IOException {
        Path collapsed = folder.resolve(name + STACKS);
        Files.write(
                collapsed,
                stacks.entrySet().stream()
                        .map(entry -> entry.getKey() + " " + entry.getValue())
                        .toList());
        FlameGraph.convert(
                collapsed.toString(), folder.resolve(name + GRAPH).toString(), new Arguments("--title", name));
    }
}
