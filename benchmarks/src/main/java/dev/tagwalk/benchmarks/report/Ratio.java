package dev.tagwalk.benchmarks.report;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One time over another from the same run, which carries over to other machines far better than either.
 *
 * @param over the benchmarks above the line; a speed-up takes the fastest of them and a cost the slowest
 * @param under the benchmark below the line
 * @param target the least speed-up or the greatest cost, or NaN
 */
public record Ratio(String name, Kind kind, double target, List<String> over, String under, String meaning) {
    /** Which way is better. */
    public enum Kind {
        SPEED_UP,
        COST
    }

    /** A measured ratio, with the errors of its two times combined. */
    public record Value(double ratio, double error, String over) {
        String text() {
            return Format.withError(ratio, error);
        }
    }

    private static final double NO_TARGET = Double.NaN;

    /** The ratios of {@code ratios.json}. */
    public static final List<Ratio> HEADLINE = List.of(
            speedUp("skip", 20, "Skip.array", "Check a chunk's structure", peers("Parse")),
            speedUp("visit", 12, "Visit.array", "Every tag through a visitor", peers("Parse")),
            speedUp("select", 20, "Select.tagwalk", "Three fields by path", peers("Select")),
            speedUp("tree", 1.5, "Parse.tagwalk", "Build a tree", peers("Parse")),
            speedUp("bind", 5, "Bind.tagwalk", "A player file into records", "Bind.adventure"),
            speedUp("write", 3, "Write.tagwalk", "A tree to bytes", peers("Write")),
            speedUp("load", 6, "Load.tagwalk", "Region file to chunk view", adventureLoads()),
            speedUp("load-jdk", 2.5, "Load.tagwalkJdk", "The same without native code", adventureLoads()),
            cost("load-over-inflate", 1.35, "Inflate.libdeflate", "Loading over inflating alone", "Load.tagwalk"),
            cost("stream-over-slice", 1.4, "Visit.array", "A stream over an array", "Visit.stream"),
            cost(
                    "native-over-array",
                    1.4,
                    "Visit.array",
                    "Native memory over an array",
                    "Visit.nativeSegment",
                    "Visit.agronaNative"),
            cost("mixed-over-array", 1.5, "Visit.array", "A JIT that has seen every input and dialect", "Mixed.array"));

    /** Our chunk loader against Minestom's own. */
    public static final List<Ratio> MINESTOM = List.of(
            speedUp("minestom-load", 4, "MinestomLoad.tagwalk", "`loadChunk`", "MinestomLoad.anvil"),
            speedUp("minestom-save", 2, "MinestomSave.tagwalk", "`saveChunk`", "MinestomSave.anvil"));

    /** The headline ratios again, with the peers called in other ways. */
    public static final List<Ratio> CONTEXT = List.of(
            speedUp("skip-custom-input", NO_TARGET, "Skip.array", "Peers on our `DataInput`", customInputs()),
            speedUp("visit-custom-input", NO_TARGET, "Visit.array", "Peers on our `DataInput`", customInputs()),
            speedUp("tree-custom-input", NO_TARGET, "Parse.tagwalk", "Peers on our `DataInput`", customInputs()),
            speedUp("load-zlib-stream", NO_TARGET, "Load.tagwalk", "adventure-nbt's own zlib", "Load.adventureZlib"),
            speedUp(
                    "load-jdk-zlib-stream",
                    NO_TARGET,
                    "Load.tagwalkJdk",
                    "adventure-nbt's own zlib",
                    "Load.adventureZlib"));

    private static Ratio speedUp(String name, double target, String ours, String meaning, String... peers) {
        return new Ratio(name, Kind.SPEED_UP, target, List.of(peers), ours, meaning);
    }

    private static Ratio cost(String name, double target, String base, String meaning, String... costlier) {
        return new Ratio(name, Kind.COST, target, List.of(costlier), base, meaning);
    }

    private static String[] peers(String type) {
        return new String[] {type + ".adventure", type + ".cloudburst"};
    }

    private static String[] adventureLoads() {
        return new String[] {"Load.adventure", "Load.adventureZlib"};
    }

    private static String[] customInputs() {
        return new String[] {"Parse.adventureCustomInput", "Parse.cloudburstCustomInput"};
    }

    public static List<Ratio> all() {
        return Stream.of(HEADLINE, MINESTOM, CONTEXT).flatMap(List::stream).toList();
    }

    public boolean uses(String benchmark) {
        return under.equals(benchmark) || over.contains(benchmark);
    }

    /** Returns the ratio, unless one of its benchmarks was not run. */
    public Optional<Value> in(Map<String, Score> scores) {
        Score below = scores.get(under);
        if (below == null || !scores.keySet().containsAll(over)) {
            return Optional.empty();
        }
        Comparator<Score> byTime = Comparator.comparingDouble(Score::micros);
        return scores.values().stream()
                .filter(score -> over.contains(score.name()))
                .min(kind == Kind.SPEED_UP ? byTime : byTime.reversed())
                .map(above -> {
                    double ratio = above.micros() / below.micros();
                    double error = Math.hypot(above.error() / above.micros(), below.error() / below.micros());
                    return new Value(ratio, ratio * error, above.name());
                });
    }

    String targetText() {
        return Double.isNaN(target)
                ? ""
                : (kind == Kind.SPEED_UP ? "\u2265 " : "\u2264 ")
                        + String.valueOf(target).replaceFirst("\\.0$", "");
    }

    /** Says whether the target is met, and whether the error leaves that in doubt. */
    String verdict(Value value) {
        if (Double.isNaN(target)) {
            return "";
        }
        boolean met = kind == Kind.SPEED_UP ? value.ratio >= target : value.ratio <= target;
        return Format.verdict(met) + (Math.abs(value.ratio - target) < value.error ? ", within error" : "");
    }
}
