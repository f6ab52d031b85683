package dev.tagwalk.benchmarks.harness;

import dev.tagwalk.benchmarks.MinestomSubset;
import dev.tagwalk.benchmarks.OnMinestom;
import dev.tagwalk.benchmarks.support.Sample;
import dev.tagwalk.benchmarks.support.Subprocess;
import dev.tagwalk.compress.DeflateEngine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Mode;

/** Builds the options of the JVMs that run benchmarks. One of the options names the sample's folder. */
final class ForkJvmOptions {
    static final String NATIVE_ACCESS = "--enable-native-access=ALL-UNNAMED";

    private static final List<String> HEAP = List.of("-Xms448m", "-Xmx1g", "-Xmn256m", "-XX:+UseG1GC");

    private final List<String> common = new ArrayList<>(HEAP);
    private final Path sample;
    private @Nullable Path minestomSample;

    ForkJvmOptions(Path root, Path sample) throws IOException {
        this.sample = sample;
        Files.readAllLines(root.resolve("benchmarks/jvm.args")).stream()
                .filter(line -> line.startsWith("-") && !line.equals(NATIVE_ACCESS))
                .forEach(common::add);
    }

    /**
     * Returns the options for timing a benchmark. The JVM touches every page of its heap at startup. In a virtual
     * machine, a page fault can cost as much as parsing a small document, which would slow only the benchmarks that
     * allocate. Huge pages make the touching fast. A benchmark that allocates nothing skips it, which saves memory when
     * many forks (up to about 18) are alive together.
     */
    List<String> forTiming(BenchmarkMethod benchmark) throws IOException {
        List<String> options = of(benchmark);
        // A cold JVM has the default heap, because page faults are part of a real cold start. In a virtual machine they
        // can be half of the peer's time, so the peer at its best keeps the pre-touched heap.
        if (benchmark.mode() == Mode.SingleShotTime && !benchmark.methodName().endsWith("CustomInput")) {
            options.removeAll(HEAP);
            return options;
        }
        if (System.getProperty("os.name").equals("Linux")) {
            options.add("-XX:+UseTransparentHugePages");
        }
        if (!benchmark.allocatesNothing()) {
            options.add("-XX:+AlwaysPreTouch");
        }
        return options;
    }

    /** Returns the options that a benchmark's answers can depend on. */
    List<String> of(BenchmarkMethod benchmark) throws IOException {
        boolean onMinestom = OnMinestom.class.isAssignableFrom(benchmark.type());
        List<String> options = optionsForSample(onMinestom ? minestomSample() : sample);
        if (benchmark.hasNativeAccess()) {
            options.add(NATIVE_ACCESS);
            // By default, Tagwalk switches to libdeflate only after about 10,000 chunks. A warm benchmark measures the
            // time after that switch, so it starts on libdeflate. A cold benchmark keeps the default.
            if (benchmark.mode() != Mode.SingleShotTime && DeflateEngine.LIBDEFLATE.isAvailable()) {
                options.add("-Dtagwalk.deflate=libdeflate");
            }
        }
        return options;
    }

    private List<String> optionsForSample(Path folder) {
        var options = new ArrayList<>(common);
        options.add("-D" + Sample.PROPERTY + "=" + folder);
        return options;
    }

    private Path minestomSample() throws IOException {
        if (minestomSample == null) {
            Path folder = Files.createTempDirectory(sample, "minestom");
            Subprocess.run(
                    Subprocess.java(optionsForSample(sample), MinestomSubset.class, List.of(folder.toString())),
                    folder);
            minestomSample = folder;
        }
        return minestomSample;
    }
}
