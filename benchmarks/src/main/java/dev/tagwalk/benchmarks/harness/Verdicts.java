package dev.tagwalk.benchmarks.harness;

import com.google.gson.Gson;
import dev.tagwalk.benchmarks.support.NotApplicable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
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
    static Verdicts none() {
        return new Verdicts(new ArrayList<>(), new ArrayList<>(), new TreeMap<>(), new TreeMap<>());
    }

    void addAll(Verdicts more) {
        wrong.addAll(more.wrong);
        allocationFree.addAll(more.allocationFree);
        skipped.putAll(more.skipped);
        notes.putAll(more.notes);
    }

    static Verdicts of(List<Case> benchmarks) throws IOException {
        Verdicts verdicts = none();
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

    /**
     * Checks in other JVMs, so that no server, compiler queue or full heap lingers beside the measurements. Each
     * benchmark gets the options that it will be measured with.
     */
    static Verdicts inChildren(List<Case> benchmarks, JvmOptions jvm, Path scratch) throws IOException {
        var byOptions = new LinkedHashMap<List<String>, List<Case>>();
        for (Case benchmark : benchmarks) {
            byOptions.computeIfAbsent(jvm.of(benchmark), _ -> new ArrayList<>()).add(benchmark);
        }
        Verdicts verdicts = none();
        for (var alike : byOptions.entrySet()) {
            verdicts.addAll(inChild(alike.getValue(), alike.getKey(), scratch));
        }
        return verdicts;
    }

    private static Verdicts inChild(List<Case> benchmarks, List<String> jvmArgs, Path scratch) throws IOException {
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
