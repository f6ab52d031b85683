package dev.tagwalk.benchmarks.harness;

import com.google.gson.Gson;
import dev.tagwalk.benchmarks.support.IoSupplier;
import dev.tagwalk.benchmarks.support.NotApplicableException;
import dev.tagwalk.benchmarks.support.Subprocess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Checks the benchmarks' answers before they are timed, and holds the outcome.
 *
 * @param wrong a message for each benchmark that gave a wrong answer
 * @param allocationFree the benchmarks that promise to allocate nothing
 * @param skipped why a benchmark does not apply, by its name
 * @param notes figures other than times; a key is the benchmark's name, a space and the figure's name
 */
record AnswerCheck(
        List<String> wrong, List<String> allocationFree, Map<String, String> skipped, Map<String, Double> notes) {
    static AnswerCheck none() {
        return new AnswerCheck(new ArrayList<>(), new ArrayList<>(), new TreeMap<>(), new TreeMap<>());
    }

    void addAll(AnswerCheck more) {
        wrong.addAll(more.wrong);
        allocationFree.addAll(more.allocationFree);
        skipped.putAll(more.skipped);
        notes.putAll(more.notes);
    }

    static AnswerCheck of(List<BenchmarkMethod> benchmarks) throws IOException {
        AnswerCheck answers = none();
        for (BenchmarkMethod benchmark : benchmarks) {
            if (benchmark.allocatesNothing()) {
                answers.allocationFree.add(benchmark.name());
            }
            try {
                benchmark.check().forEach((name, value) -> answers.notes.put(benchmark.name() + " " + name, value));
            } catch (NotApplicableException e) {
                answers.skipped.put(benchmark.name(), String.valueOf(e.getMessage()));
            } catch (AssertionError e) {
                answers.wrong.add("wrong answer from " + e.getMessage());
            }
        }
        return answers;
    }

    /**
     * Runs the checks in child JVMs, so that no Minestom server, JIT work or full heap is left in this JVM to disturb
     * the measurements. Each benchmark is checked with the options that it will be measured with. The children run
     * side by side.
     */
    static AnswerCheck inChildJvms(List<BenchmarkMethod> benchmarks, ForkJvmOptions jvm, Path scratch)
            throws IOException {
        var byOptions = new LinkedHashMap<List<String>, List<BenchmarkMethod>>();
        for (BenchmarkMethod benchmark : benchmarks) {
            byOptions.computeIfAbsent(jvm.of(benchmark), _ -> new ArrayList<>()).add(benchmark);
        }
        AnswerCheck answers = none();
        List.copyOf(byOptions.entrySet()).parallelStream()
                .map(alike -> IoSupplier.get(
                        () -> inChild(alike.getValue(), alike.getKey(), Files.createTempDirectory(scratch, "check"))))
                .toList()
                .forEach(answers::addAll);
        return answers;
    }

    private static AnswerCheck inChild(List<BenchmarkMethod> benchmarks, List<String> jvmArgs, Path scratch)
            throws IOException {
        Path file = scratch.resolve("verdicts.json");
        var flags = new ArrayList<>(jvmArgs);
        flags.add("--add-modules=jdk.incubator.vector");
        var args = new ArrayList<>(List.of(file.toString()));
        benchmarks.forEach(benchmark -> args.add(benchmark.name()));
        Subprocess.run(Subprocess.java(flags, AnswerCheck.class, args), scratch);
        return new Gson().fromJson(Files.readString(file), AnswerCheck.class);
    }

    /** Runs in the child JVM. The arguments are the JSON file to write, and then the benchmarks' names. */
    public static void main(String[] args) throws IOException {
        List<BenchmarkMethod> benchmarks = BenchmarkMethod.matching("").stream()
                .filter(benchmark -> List.of(args).contains(benchmark.name()))
                .toList();
        Files.writeString(Path.of(args[0]), new Gson().toJson(of(benchmarks)));
        System.exit(0);
    }
}
