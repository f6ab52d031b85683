package dev.tagwalk.benchmarks.harness;

import com.google.gson.Gson;
import dev.tagwalk.benchmarks.support.NotApplicable;
import dev.tagwalk.benchmarks.support.Sample;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What checking the benchmarks' answers found.
 *
 * @param allocationFree the benchmarks that promise to allocate nothing
 * @param skipped why a benchmark does not apply, by its name
 * @param notes the workloads' figures, by benchmark name and their own
 */
record Verdicts(
        List<String> wrong, List<String> allocationFree, Map<String, String> skipped, Map<String, Double> notes) {
    static Verdicts of(List<Case> benchmarks) throws IOException {
        var verdicts = new Verdicts(new ArrayList<>(), new ArrayList<>(), new TreeMap<>(), new TreeMap<>());
        for (Case benchmark : benchmarks) {
            if (benchmark.allocatesNothing()) {
                verdicts.allocationFree.add(benchmark.name());
            }
            try {
                benchmark.check().forEach((name, value) -> verdicts.notes.put(benchmark.name() + " " + name, value));
            } catch (NotApplicable e) {
                verdicts.skipped.put(benchmark.name(), String.valueOf(e.getMessage()));
            } catch (AssertionError e) {
                verdicts.wrong.add("wrong answer from " + e.getMessage());
            }
        }
        return verdicts;
    }

    /** Checks in a JVM of its own, so that no server, compiler queue or full heap lingers beside the measurements. */
    static Verdicts inChild(List<Case> benchmarks, List<String> jvmArgs) throws IOException {
        Path scratch = Sample.current().scratch();
        Path file = scratch.resolve("verdicts.json");
        var flags = new ArrayList<>(jvmArgs);
        flags.add("--add-modules=jdk.incubator.vector");
        var args = new ArrayList<>(List.of(file.toString()));
        benchmarks.forEach(benchmark -> args.add(benchmark.name()));
        Child.run(Child.java(flags, Verdicts.class, args), scratch);
        return new Gson().fromJson(Files.readString(file), Verdicts.class);
    }

    /** Takes the file to write, and then the benchmarks' names. */
    public static void main(String[] args) throws IOException {
        List<Case> benchmarks = Case.matching("").stream()
                .filter(benchmark -> List.of(args).contains(benchmark.name()))
                .toList();
        Files.writeString(Path.of(args[0]), new Gson().toJson(of(benchmarks)));
        System.exit(0);
    }
}
