package dev.tagwalk.compatibility;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tagwalk.testkit.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A released commit. It is exported from git and built once, under {@code testing/compatibility/target}. */
enum Release {
    VERSION_1_0_0("1.0.0", "0fb6fd6"),
    VERSION_1_1_0("1.1.0", "5268d9f");

    static final Release LAST = VERSION_1_1_0;

    private final String version;
    private final String commit;

    Release(String version, String commit) {
        this.version = version;
        this.commit = commit;
    }

    /** Returns a library's jar, or skips the calling test if the clone lacks the commit. */
    Path library(String module) throws IOException, InterruptedException {
        return build().resolve(module + "/target/tagwalk-" + module + "-" + version + ".jar");
    }

    /** Returns the command's jar, which includes core and its dependencies, or skips the calling test. */
    Path command() throws IOException, InterruptedException {
        return build().resolve("cli/target/tagwalk.jar");
    }

    /** Returns the release's own checkout, built, or skips the calling test. */
    Path build() throws IOException, InterruptedException {
        Path root = Samples.inProject("");
        Path folder = root.resolve("testing/compatibility/target/release-" + commit);
        Path done = folder.resolve("built");
        if (Files.notExists(done)) {
            assumeTrue(
                    isInHistory(root),
                    "release " + commit + " is not in this clone's history; git fetch --unshallow gets it");
            String archive =
                    Files.createDirectories(folder).resolve("release.tar").toString();
            ChildProcess.run(root, List.of("git", "archive", "--output", archive, commit))
                    .requireSuccess();
            ChildProcess.run(folder, List.of("tar", "-xf", archive)).requireSuccess();
            String maven =
                    Path.of(System.getProperty("maven.home"), "bin", "mvn").toString();
            String repository = "-Dmaven.repo.local=" + System.getProperty("maven.repo.local");
            ChildProcess.run(
                            folder,
                            List.of(
                                    maven,
                                    "-B",
                                    "-q",
                                    repository,
                                    "-Dquick",
                                    "-Dmaven.test.skip=true",
                                    "package",
                                    "-pl",
                                    "cli,minestom",
                                    "-am"))
                    .requireSuccess();
            Files.createFile(done);
        }
        return folder;
    }

    private boolean isInHistory(Path root) throws InterruptedException {
        try {
            return ChildProcess.run(root, List.of("git", "cat-file", "-e", commit + "^{commit}"))
                            .status()
                    == 0;
        } catch (IOException _) {
            return false; // There is no git.
        }
    }
}
