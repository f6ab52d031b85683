package dev.tagwalk.benchmarks.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Pins the benchmark threads of several forks to one CPU. On a shared machine each CPU has its own neighbours, and the
 * scheduler tends to leave a thread where it was, so unpinned forks can differ by a third for seconds on end. The
 * collector's and the compiler's threads stay free. It needs Linux and {@code taskset}, and does nothing elsewhere.
 */
final class Affinity {
    /** JMH names a benchmark's thread after the benchmark, and Linux keeps the first few characters. */
    private static final String THREAD_NAME = "dev.tag";
    /** Counted from the field after the name, in a thread's {@code stat}. */
    private static final int LAST_CPU = 36;

    private Affinity() {}

    /** Returns whether it could. It takes the CPU where the first thread last ran, which is one that we may use. */
    static boolean pinTogether(List<Long> pids, Path scratch) {
        try {
            var threads = new ArrayList<Path>();
            for (long pid : pids) {
                List<Path> found = benchmarkThreads(pid);
                if (found.size() != 1) {
                    return false;
                }
                threads.add(found.getFirst());
            }
            String stat = Files.readString(threads.getFirst().resolve("stat"));
            String cpu = stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1)[LAST_CPU];
            for (Path thread : threads) {
                Child.run(
                        new ProcessBuilder(
                                "taskset", "-p", "-c", cpu, thread.getFileName().toString()),
                        scratch);
            }
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    private static List<Path> benchmarkThreads(long pid) throws IOException {
        try (Stream<Path> threads = Files.list(Path.of("/proc", String.valueOf(pid), "task"))) {
            return threads.filter(Affinity::runsBenchmark).toList();
        }
    }

    private static boolean runsBenchmark(Path thread) {
        try {
            return Files.readString(thread.resolve("comm")).startsWith(THREAD_NAME);
        } catch (IOException e) { // The JVM ends its spare compiler threads as it goes.
            return false;
        }
    }
}
