package dev.tagwalk.benchmarks.harness;

import dev.tagwalk.benchmarks.MinestomSubset;
import dev.tagwalk.benchmarks.OnMinestom;
import dev.tagwalk.benchmarks.support.Sample;
import dev.tagwalk.compress.DeflateEngine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Mode;

/** The options of the JVMs that run benchmarks on one sample. They name the sample's folder too. */
final class JvmOptions {
    static final String NATIVE_ACCESS = "--enable-native-access=ALL-UNNAMED";

    private static final List<String> HEAP = List.of("-Xms448m", "-Xmx1g", "-Xmn256m", "-XX:+UseG1GC");

    private final List<String> common = new ArrayList<>(HEAP);
    private final Path sample;
    private @Nullable Path minestomSample;

    JvmOptions(Path root, Path sample) throws IOException {
        this.sample = sample;
        Files.readAllLines(root.resolve("benchmarks/jvm.args")).stream()
                .filter(line -> line.startsWith("-") && !line.equals(NATIVE_ACCESS))
                .forEach(common::add);
    }

    /**
     * Returns the options for timing a benchmark. Its heap is touched before it starts: in a virtual machine a page
     * fault can cost as much as parsing a small document, and only those who allocate would pay. Huge pages make the
     * touching quick. A benchmark that allocates nothing is spared it, which saves memory when many run together.
     */
    List<String> forTiming(Case benchmark) throws IOException {
        List<String> options = of(benchmark);
        // A cold JVM is as users start it, page faults included. Only the peer at its best gets the heap made ready.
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
    List<String> of(Case benchmark) throws IOException {
        boolean onMinestom = OnMinestom.class.isAssignableFrom(benchmark.type());
        List<String> options = reading(onMinestom ? minestomSample() : sample);
        if (benchmark.hasNativeAccess()) {
            options.add(NATIVE_ACCESS);
            // Left to itself, Tagwalk changes to libdeflate only after some 10,000 chunks. A warm benchmark stands for
            // the time after that; a cold one gets the default.
            if (benchmark.mode() != Mode.SingleShotTime && DeflateEngine.LIBDEFLATE.isAvailable()) {
                options.add("-Dtagwalk.deflate=libdeflate");
            }
        }
        return options;
    }

    private List<String> reading(Path folder) {
        var options = new ArrayList<>(common);
        options.add("-D" + Sample.PROPERTY + "=" + folder);
        return options;
    }

    private Path minestomSample() throws IOException {
        if (minestomSample == null) {
            Path folder = Files.createTempDirectory(sample, "minestom");
            Child.run(Child.java(reading(sample), MinestomSubset.class, List.of(folder.toString())), folder);
            minestomSample = folder;
        }
        return minestomSample;
    }
}
