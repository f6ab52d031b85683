package dev.tagwalk.benchmarks.report;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One benchmark's time divided by another's from the same run. A ratio depends far less on the machine than a time
 * does.
 *
 * @param over the candidates for the numerator; a speed-up takes the fastest of them and a cost the slowest
 * @param under the benchmark in the denominator
 */
public record Ratio(String name, Kind kind, List<String> over, String under, String meaning) {
    /** For a speed-up, higher is better. For a cost, lower is better. */
    public enum Kind {
        SPEED_UP,
        COST
    }

    /** A measured ratio, and the benchmark that was chosen as its numerator. */
    public record Value(Estimate estimate, String over) {}

    static Ratio speedUp(String name, String meaning, String ours, String... slower) {
        return new Ratio(name, Kind.SPEED_UP, List.of(slower), ours, meaning);
    }

    static Ratio cost(String name, String meaning, String base, String... costlier) {
        return new Ratio(name, Kind.COST, List.of(costlier), base, meaning);
    }

    public List<String> benchmarks() {
        return Stream.concat(over.stream(), Stream.of(under)).toList();
    }

    /** Returns the ratio, unless one of its benchmarks was not run. */
    public Optional<Value> in(RunScores results) {
        if (!results.scores().keySet().containsAll(benchmarks())) {
            return Optional.empty();
        }
        Comparator<Value> bySize =
                Comparator.comparingDouble(value -> value.estimate().value());
        return over.stream()
                .map(above -> new Value(Estimate.ratio(forks(results, above), forks(results, under)), above))
                .min(kind == Kind.SPEED_UP ? bySize : bySize.reversed());
    }

    private static List<Double> forks(RunScores results, String benchmark) {
        return Objects.requireNonNull(results.scores().get(benchmark)).forks();
    }

    Optional<Estimate> estimate(RunScores results) {
        return in(results).map(Value::estimate);
    }
}
