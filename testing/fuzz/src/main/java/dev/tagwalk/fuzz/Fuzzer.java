package dev.tagwalk.fuzz;

import com.code_intelligence.jazzer.Jazzer;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs one target under Jazzer. Time is counted as the fuzzing thread's CPU time, so that a busy or suspended machine
 * neither shortens a run nor makes an input look slow.
 */
public final class Fuzzer {
    private static final Duration MAX_TIME_PER_INPUT = Duration.ofSeconds(10);
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    private static @Nullable Fuzzer running;
    private static List<String> arguments = List.of();

    private final FuzzTarget target;
    private final Duration budget;
    /** libFuzzer ends the run when this file has content. It would report a call of {@code System.exit} as a crash. */
    private final Path stopFile;

    private boolean stopping;
    private long executions;
    private long accepted;

    private Fuzzer(FuzzTarget target, Duration budget, Path stopFile) {
        this.stopFile = stopFile;
        this.target = target;
        this.budget = budget;
    }

    /** Takes the target's name, the seconds to run for, and the folder for its corpus and findings. */
    public static void main(String[] args) throws IOException, InterruptedException {
        arguments = List.of(args);
        Path folder = Path.of(args[2]);
        Files.deleteIfExists(folder.resolve("stop"));
        Path corpus = Files.createDirectories(folder.resolve("corpus"));
        Jazzer.main(new String[] {
            "--target_class=" + Fuzzer.class.getName(),
            "--instrumentation_includes=dev.tagwalk.**",
            "--instrumentation_excludes=dev.tagwalk.fuzz.**" + File.pathSeparator + "dev.tagwalk.stream.NbtException",
            "--reproducer_path=" + folder,
            "-artifact_prefix=" + folder + "/",
            "-max_len=" + FuzzTarget.named(args[0]).maxLength(),
            "-stop_file=" + folder.resolve("stop"),
            "-len_control=0",
            "-timeout=600", // Wall-clock seconds. It only catches an input that never ends.
            "-report_slow_units=600",
            "-rss_limit_mb=0",
            corpus.toString()
        });
    }

    /** Called by Jazzer, once the classes that load are instrumented. */
    public static void fuzzerInitialize() throws IOException {
        FuzzTarget target = FuzzTarget.named(arguments.get(0));
        Path folder = Path.of(arguments.get(2));
        List<byte[]> seeds = target.seeds();
        for (int i = 0; i < seeds.size(); i++) {
            Files.write(folder.resolve("corpus", "seed-" + i), seeds.get(i));
        }
        running = new Fuzzer(target, Duration.ofSeconds(Long.parseLong(arguments.get(1))), folder.resolve("stop"));
    }

    /** Called by Jazzer for each input. */
    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        if (running != null) {
            running.run(input);
        }
    }

    /** Called by Jazzer at the end of a run. */
    public static void fuzzerTearDown() {
        if (running != null && running.stopping) {
            System.out.printf(
                    "No finding in %,d executions (%,d of good input) and %,d seconds of CPU time.%n",
                    running.executions, running.accepted, running.budget.toSeconds());
        }
    }

    private void run(byte[] input) throws IOException {
        long before = THREADS.getCurrentThreadCpuTime();
        executions++;
        accepted += target.check(input) ? 1 : 0;
        long after = THREADS.getCurrentThreadCpuTime();
        FuzzTarget.require("an input took too long", after - before < MAX_TIME_PER_INPUT.toNanos());
        if (after > budget.toNanos() && !stopping) {
            Files.writeString(stopFile, "stop");
            stopping = true;
        }
    }
}
