package dev.tagwalk.benchmarks.harness;

import dev.tagwalk.benchmarks.report.Ratios;
import dev.tagwalk.benchmarks.support.NotApplicableException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The entry point of {@code benchmarks/run}. It checks the command line and starts the requested job. */
@Command(
        name = "benchmarks/run",
        sortOptions = false,
        usageHelpWidth = 100,
        customSynopsis = {
            "benchmarks/run [--quick] [--corpus WORLD] [--out DIR] [PATTERN] [-- JMH_OPTION...]",
            "       benchmarks/run --against REF [--threshold PERCENT] [PATTERN]",
            "       benchmarks/run --record [--corpus WORLD] [--also WORLD]",
            "       benchmarks/run --profile cpu|alloc PATTERN",
            "       benchmarks/run --list [PATTERN] | --page DIR"
        },
        description = {"", "Checks each benchmark's answers, measures it with JMH, and prints the ratios.", ""},
        footer = {
            "",
            "Whatever follows -- goes to JMH, as in: benchmarks/run Visit.array -- -f 1 -wi 2 -i 3 -r 500ms",
            "Exit status: 0, or 1 for a wrong answer, a broken promise of no allocation or another failure,",
            "or 2 for bad usage. A slow result is a failure only with --against."
        })
public final class BenchmarkCommand implements Callable<Integer> {
    private static final int EXIT_FAILURE = 1;
    private static final int EXIT_USAGE = 2;
    private static final int DEFAULT_THRESHOLD_PERCENT = 10;

    @Parameters(
            arity = "0..1",
            paramLabel = "PATTERN",
            description = "A regular expression to search for in Class.method, ignoring case. Default: all.")
    private @Nullable String pattern;

    @Option(
            names = "--quick",
            description = "One short fork each, so no error is given. The whole suite takes about 8 minutes, not 32.")
    private boolean quick;

    @Option(
            names = "--corpus",
            paramLabel = "WORLD",
            description = "A world, region folder or region file. Up to 512 finished chunks are copied from it. "
                    + "Repeat it to mix worlds. Default: corpus/world.")
    private List<Path> worlds = new ArrayList<>();

    @Option(
            names = "--player",
            paramLabel = "FILE",
            description =
                    "The player file for Bind, OnPlayer and PlayerCompression. Default: corpus/documents/player.dat.")
    private @Nullable Path player;

    @Option(names = "--out", paramLabel = "DIR", description = "Where results go. Default: benchmarks/target/results.")
    private @Nullable Path folder;

    @Option(names = "--profile", paramLabel = "cpu|alloc", description = "Record a flame graph of each match.")
    private @Nullable ProfileEvent profile;

    @Option(
            names = "--record",
            description = "Measure everything, and rewrite results/ and the README's figures. About 34 minutes.")
    private boolean record;

    @Option(
            names = "--also",
            paramLabel = "WORLD",
            description = "With --record: time the loads on this world too. Can be repeated.")
    private List<Path> otherWorlds = new ArrayList<>();

    @Option(
            names = "--against",
            paramLabel = "REF",
            description =
                    "Measure the working tree against a git revision, write summary.md, and fail if it is slower. "
                            + "Default PATTERN: Tagwalk's side of every ratio.")
    private @Nullable String against;

    @Option(
            names = "--threshold",
            paramLabel = "PERCENT",
            description =
                    "With --against: the slow-down that is tolerated. Default: " + DEFAULT_THRESHOLD_PERCENT + ".")
    private @Nullable Double threshold;

    @Option(names = "--page", paramLabel = "DIR", description = "Write the page and ratios of a result folder again.")
    private @Nullable Path page;

    @Option(names = "--list", description = "List the benchmarks that match.")
    private boolean list;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    @SuppressWarnings("unused") // picocli reads it.
    private boolean help;

    private final Path root =
            Path.of(System.getProperty("tagwalk.root", ".")).toAbsolutePath().normalize();
    private final List<String> jmhArgs;
    private final PrintWriter out;
    private final PrintWriter err;

    private BenchmarkCommand(List<String> jmhArgs, PrintWriter out, PrintWriter err) {
        this.jmhArgs = jmhArgs;
        this.out = out;
        this.err = err;
    }

    public static void main(String[] args) {
        System.exit(run(
                List.of(args),
                new PrintWriter(System.out, true, System.out.charset()),
                new PrintWriter(System.err, true, System.err.charset())));
    }

    static int run(List<String> args, PrintWriter out, PrintWriter err) {
        int split = args.contains("--") ? args.indexOf("--") : args.size();
        var main = new BenchmarkCommand(args.subList(Math.min(split + 1, args.size()), args.size()), out, err);
        int status = new CommandLine(main)
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((e, _) -> main.fail(EXIT_USAGE, e.getMessage() + " (see --help)"))
                .execute(args.subList(0, split).toArray(String[]::new));
        out.flush();
        return status;
    }

    @Override
    public Integer call() {
        try {
            requireValidOptions();
            return dispatch() ? 0 : EXIT_FAILURE;
        } catch (UsageException | CommandLineOptionException e) {
            return fail(EXIT_USAGE, e.getMessage());
        } catch (PatternSyntaxException e) {
            return fail(EXIT_USAGE, "PATTERN is not a regular expression: " + e.getDescription());
        } catch (NoSuchFileException e) {
            return fail(EXIT_USAGE, e.getFile() + ": no such file or folder");
        } catch (FileSystemException e) {
            return fail(
                    EXIT_FAILURE,
                    e.getFile() + ": " + (e.getReason() != null ? e.getReason() : "cannot be read or written"));
        } catch (AssertionError | NotApplicableException | IOException | UncheckedIOException e) {
            return fail(EXIT_FAILURE, e.getMessage());
        }
    }

    private int fail(int status, @Nullable String message) {
        out.flush();
        err.println("benchmarks: " + String.valueOf(message).replaceAll("[\\p{Cc}&&[^\\n]]", "?"));
        return status;
    }

    private void requireValidOptions() {
        if (Stream.of(profile != null, record, against != null, page != null, list)
                        .filter(on -> on)
                        .count()
                > 1) {
            throw new UsageException("give only one of --profile, --record, --against, --page and --list");
        }
        if (pattern != null && (record || page != null)) {
            throw new UsageException("--record and --page take no PATTERN");
        }
        if (pattern == null && profile != null) {
            throw new UsageException("--profile needs a PATTERN; --list shows the benchmarks");
        }
        if (!record && !otherWorlds.isEmpty()) {
            throw new UsageException("--also needs --record");
        }
        if (otherWorlds.stream().map(ResultRecorder::folderName).distinct().count() < otherWorlds.size()) {
            throw new UsageException(
                    "the worlds of --also need different folder names, because their results are stored by name");
        }
        if (threshold != null && (against == null || !Double.isFinite(threshold) || threshold <= 0)) {
            throw new UsageException("--threshold needs --against, and a percentage above 0");
        }
    }

    /** Returns false if the working tree is slower than the revision that it was measured against. */
    private boolean dispatch() throws IOException, CommandLineOptionException {
        if (page != null) {
            ResultRecorder.writePage(root, page);
            out.println(page.resolve("README.md"));
            return true;
        }
        List<BenchmarkMethod> benchmarks = benchmarks();
        if (list) {
            benchmarks.forEach(each -> out.println(each.name()));
            return true;
        }
        RunOptions runOptions = runOptions();
        try (var benchmarkRun = new BenchmarkRun(runOptions, out)) {
            if (against != null) {
                return new RegressionGate(benchmarkRun, runOptions, out)
                        .run(against, benchmarks, threshold != null ? threshold : DEFAULT_THRESHOLD_PERCENT);
            } else if (profile != null) {
                benchmarkRun.profile(benchmarks, profile);
            } else if (record) {
                new ResultRecorder(benchmarkRun, runOptions, otherWorlds, out).run(benchmarks);
            } else {
                benchmarkRun.measure(benchmarks);
            }
            return true;
        }
    }

    private List<BenchmarkMethod> benchmarks() {
        List<BenchmarkMethod> benchmarks = BenchmarkMethod.matching(pattern == null ? "" : pattern);
        if (benchmarks.isEmpty()) {
            throw new UsageException("no benchmark matches " + pattern + "; --list shows them");
        }
        return against != null && pattern == null
                ? benchmarks.stream()
                        .filter(each -> Ratios.isOurSide(each.name()))
                        .toList()
                : benchmarks;
    }

    private RunOptions runOptions() throws IOException, CommandLineOptionException {
        var jmh = new CommandLineOptions(jmhArgs.toArray(String[]::new));
        if (!jmh.getIncludes().isEmpty()) {
            throw new UsageException("give PATTERN before --, not after it");
        }
        if (against != null && jmh.getForkCount().hasValue()) {
            throw new UsageException("--against chooses the number of forks itself, so it takes no -f");
        }
        List<Path> chosenWorlds = worlds.isEmpty() ? List.of(root.resolve("corpus/world")) : worlds;
        Path chosenPlayer = player != null ? player : root.resolve("corpus/documents/player.dat");
        for (List<Path> paths : List.of(chosenWorlds, otherWorlds, List.of(chosenPlayer))) {
            for (Path path : paths) {
                if (!Files.exists(path)) {
                    throw new NoSuchFileException(path.toString());
                }
            }
        }
        Path chosenFolder = folder != null ? folder : root.resolve(record ? "results" : "benchmarks/target/results");
        return new RunOptions(root, chosenWorlds, chosenPlayer, chosenFolder, quick, jmh, command());
    }

    /** Returns the command line to publish with the results. It names no folder of this machine. */
    private String command() {
        return "benchmarks/run"
                + (record ? " --record" : "")
                + (quick ? " --quick" : "")
                + files("--corpus", worlds)
                + files("--also", otherWorlds)
                + files("--player", player == null ? List.of() : List.of(player))
                + (pattern != null ? " '" + pattern + "'" : "")
                + (jmhArgs.isEmpty() ? "" : " -- " + String.join(" ", jmhArgs));
    }

    private String files(String option, List<Path> files) {
        return files.stream()
                .map(file -> " " + option + " " + RunOptions.publicName(root, file))
                .collect(Collectors.joining());
    }
}
