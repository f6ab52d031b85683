package dev.tagwalk.benchmarks.harness;

import dev.tagwalk.benchmarks.report.Comparison;
import dev.tagwalk.benchmarks.report.Page;
import dev.tagwalk.benchmarks.support.NotApplicable;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Reads the command line of {@code benchmarks/run}. */
@Command(
        name = "benchmarks/run",
        sortOptions = false,
        usageHelpWidth = 100,
        customSynopsis = {
            "benchmarks/run [--quick] [--corpus WORLD] [--out DIR] [PATTERN] [-- JMH_OPTION...]",
            "       benchmarks/run --profile cpu|alloc PATTERN",
            "       benchmarks/run --scan | --record | --list | --page DIR | --compare BEFORE AFTER"
        },
        description = {"", "Checks each benchmark's answers, measures it with JMH, and prints the ratios.", ""},
        footer = {
            "",
            "Whatever follows -- goes to JMH, as in: benchmarks/run Visit.array -- -f 1 -wi 2 -i 3 -r 500ms",
            "Exit status: 0, or 1 for a wrong answer, a broken promise of no allocation or another failure,",
            "or 2 for bad usage. A slow result is never a failure."
        })
public final class Main implements Callable<Integer> {
    @Parameters(
            arity = "0..1",
            paramLabel = "PATTERN",
            description = "A regular expression, found in Class.method in any case. Default: all.")
    private @Nullable String pattern;

    @Option(names = "--quick", description = "One short fork each: about 4 minutes in all, instead of 14.")
    private boolean quick;

    @Option(
            names = "--corpus",
            paramLabel = "WORLD",
            description = "A world, region folder or region file. Up to 512 finished chunks are copied from it. "
                    + "Default: corpus/world.")
    private @Nullable Path world;

    @Option(
            names = "--player",
            paramLabel = "FILE",
            description = "The player file for Bind and Player. Default: corpus/documents/player.dat.")
    private @Nullable Path player;

    @Option(names = "--out", paramLabel = "DIR", description = "Where results go. Default: benchmarks/target/results.")
    private @Nullable Path folder;

    @Option(names = "--profile", paramLabel = "cpu|alloc", description = "Record a flame graph of each match.")
    private @Nullable Event profile;

    @Option(names = "--scan", description = "Time whole processes: tagwalk scan, and the same census on adventure-nbt.")
    private boolean scan;

    @Option(names = "--record", description = "Rewrite results/: all benchmarks, --scan and flame graphs.")
    private boolean record;

    @Option(
            names = "--compare",
            arity = "2",
            paramLabel = "BEFORE AFTER",
            hideParamSyntax = true,
            description = "Show which changes between two result folders exceed the error.")
    private @Nullable List<Path> compare;

    @Option(names = "--page", paramLabel = "DIR", description = "Write the page and charts for a result folder.")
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

    private Main(List<String> jmhArgs, PrintWriter out, PrintWriter err) {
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
        var main = new Main(args.subList(Math.min(split + 1, args.size()), args.size()), out, err);
        int status = new CommandLine(main)
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((e, _) -> main.fail(2, e.getMessage() + " (see --help)"))
                .execute(args.subList(0, split).toArray(String[]::new));
        out.flush();
        return status;
    }

    @Override
    public Integer call() {
        try {
            dispatch();
            return 0;
        } catch (Usage | CommandLineOptionException e) {
            return fail(2, e.getMessage());
        } catch (PatternSyntaxException e) {
            return fail(2, "PATTERN is not a regular expression: " + e.getDescription());
        } catch (NoSuchFileException e) {
            return fail(2, e.getFile() + ": no such file or folder");
        } catch (FileSystemException e) {
            return fail(1, e.getFile() + ": " + (e.getReason() != null ? e.getReason() : "cannot be read or written"));
        } catch (AssertionError | NotApplicable | IOException | UncheckedIOException | RunnerException e) {
            return fail(1, e.getMessage());
        }
    }

    private int fail(int status, @Nullable String message) {
        out.flush();
        err.println("benchmarks: " + String.valueOf(message).replaceAll("[\\p{Cc}&&[^\\n]]", "?"));
        return status;
    }

    private void dispatch() throws IOException, CommandLineOptionException, RunnerException {
        if (Stream.of(profile != null, scan, record, compare != null, page != null, list)
                        .filter(on -> on)
                        .count()
                > 1) {
            throw new Usage("give only one of --profile, --scan, --record, --compare, --page and --list");
        }
        if (pattern != null && (scan || compare != null || page != null)) {
            throw new Usage("--scan, --compare and --page take no PATTERN");
        }
        if (pattern != null && record && folder == null) {
            throw new Usage("results/ holds whole runs only: give --out too, or no PATTERN");
        }
        if (pattern == null && profile != null) {
            throw new Usage("--profile needs a PATTERN; --list shows the benchmarks");
        }
        if (compare != null) {
            out.print(Comparison.of(compare.get(0), compare.get(1)));
            return;
        }
        if (page != null) {
            Page.write(page);
            out.println(page.resolve("README.md"));
            return;
        }
        List<Case> benchmarks = Case.matching(pattern == null ? "" : pattern);
        if (benchmarks.isEmpty()) {
            throw new Usage("no benchmark matches " + pattern + "; --list shows them");
        }
        if (list) {
            benchmarks.forEach(each -> out.println(each.name()));
            return;
        }
        try (var session = new Session(request(), out)) {
            if (profile != null) {
                session.profile(benchmarks, profile);
            } else if (scan) {
                session.scan();
            } else if (record) {
                session.record(benchmarks);
            } else {
                session.measure(benchmarks);
            }
        }
    }

    private Request request() throws IOException, CommandLineOptionException {
        var jmh = new CommandLineOptions(jmhArgs.toArray(String[]::new));
        if (!jmh.getIncludes().isEmpty()) {
            throw new Usage("give PATTERN before --, not after it");
        }
        Path chosenWorld = world != null ? world : root.resolve("corpus/world");
        Path chosenPlayer = player != null ? player : root.resolve("corpus/documents/player.dat");
        for (Path path : List.of(chosenWorld, chosenPlayer)) {
            if (!Files.exists(path)) {
                throw new NoSuchFileException(path.toString());
            }
        }
        Path chosenFolder = folder != null ? folder : root.resolve(record ? "results" : "benchmarks/target/results");
        return new Request(root, chosenWorld, chosenPlayer, chosenFolder, quick, jmh, command());
    }

    /** Returns the command for publishing, so with no folder of this machine in it. */
    private String command() {
        return "benchmarks/run"
                + (record ? " --record" : scan ? " --scan" : "")
                + (quick ? " --quick" : "")
                + (world != null ? " --corpus " + Request.publicName(root, world) : "")
                + (player != null ? " --player " + Request.publicName(root, player) : "")
                + (pattern != null ? " '" + pattern + "'" : "")
                + (jmhArgs.isEmpty() ? "" : " -- " + String.join(" ", jmhArgs));
    }

    private static final class Usage extends RuntimeException {
        private static final long serialVersionUID = 1;

        Usage(String message) {
            super(message);
        }
    }
}
