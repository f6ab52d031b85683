package dev.tagwalk.benchmarks.harness;

import dev.tagwalk.benchmarks.support.Subprocess;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/**
 * The git revision that the {@link RegressionGate} compares with. It is exported with {@code git archive} and built in
 * a temporary folder, so nothing is written to the checkout or to {@code .git}. Its own harness is used only to run
 * {@code benchmarks/run --list}, so the class names in that harness do not matter.
 *
 * @param benchmarks their names, as {@code Class.method}
 */
record RegressionBase(Set<String> benchmarks, String classPath) {
    /** Returns the id of the commit that {@code name} stands for. */
    static String resolve(Path root, String name, Path scratch) {
        try {
            return git(root, scratch, "rev-parse", "--verify", "--end-of-options", name + "^{commit}");
        } catch (IOException e) {
            throw new UsageException(
                    "git finds no commit " + name + " in " + root + "; a shallow clone may have to fetch it");
        }
    }

    /** Exports and builds a commit in a new folder in {@code scratch}. */
    static RegressionBase build(Path root, String commit, Path scratch) throws IOException {
        Path folder = Files.createTempDirectory(scratch, "revision");
        String archive = scratch.resolve("revision.tar").toAbsolutePath().toString();
        git(root, scratch, "archive", "--output", archive, commit);
        Subprocess.run(new ProcessBuilder("tar", "-xf", archive, "-C", folder.toString()), scratch);
        Path run = folder.resolve("benchmarks/run");
        if (!Files.exists(run)) {
            return new RegressionBase(Set.of(), "");
        }
        Set<String> benchmarks;
        try {
            Path list = Subprocess.run(new ProcessBuilder("bash", run.toString(), "--list"), scratch);
            benchmarks = Set.copyOf(Files.readAllLines(list));
        } catch (IOException e) {
            throw new UsageException(
                    commit + " does not build, so there is nothing to compare with: " + e.getMessage());
        }
        Path target = folder.resolve("benchmarks/target");
        String libraries = Files.readString(target.resolve("classpath")).strip();
        return new RegressionBase(benchmarks, target.resolve("benchmarks.jar") + File.pathSeparator + libraries);
    }

    private static String git(Path root, Path scratch, String... args) throws IOException {
        var git = new ProcessBuilder("git", "-C", root.toString());
        git.command().addAll(List.of(args));
        return Files.readString(Subprocess.run(git, scratch)).strip();
    }
}
