package dev.tagwalk.benchmarks.harness;

import dev.tagwalk.benchmarks.support.Subprocess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Pins the benchmark threads of several forks to one CPU. On a shared machine, each virtual CPU competes with different
 * tenants, and the scheduler tends to leave a thread on the same CPU. So unpinned forks can differ by a third for
 * several seconds. The threads of the garbage collector and the JIT compiler are not pinned. Pinning needs Linux and
 * {@code taskset}, and does nothing elsewhere.
 */
final class ForkAffinity {
    /** JMH names a benchmark's thread after the benchmark, and Linux keeps the first few characters. */
    private static final String THREAD_NAME = "dev.tag";
    /** The index of the thread's last CPU in its {@code stat} file, counted from the field after the thread's name. */
    private static final int LAST_CPU = 36;

    private ForkAffinity() {}

    /**
     * Returns whether the threads were pinned. It chooses the CPU where the first thread last ran, because this process
     * is surely allowed to use that one.
     */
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
                Subprocess.run(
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
            return threads.filter(ForkAffinity::runsBenchmark).toList();
        }
    }

    private static boolean runsBenchmark(Path thread) {
        try {
            return Files.readString(thread.resolve("comm")).startsWith(THREAD_NAME);
        } catch (IOException e) { // The thread has ended. The JVM stops idle compiler threads while it runs.
            return false;
        }
    }
}
