package dev.tagwalk.benchmarks.harness;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.benchmarks.support.Subprocess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RegressionBaseTest {
    private static final String BUILDS = """
            cd "$(dirname "$0")" && mkdir target && echo library.jar >target/classpath && echo Old.one
            """;

    @TempDir
    Path repository;

    @TempDir
    Path scratch;

    @BeforeEach
    void startRepository() throws IOException {
        git("init");
    }

    private void git(String... args) throws IOException {
        var git = new ProcessBuilder(
                "git", "-c", "user.name=Test", "-c", "user.email=test@example.org", "-c", "commit.gpgSign=false");
        git.command().addAll(List.of(args));
        Subprocess.run(git.directory(repository.toFile()), scratch);
    }

    private String commit(String file, String text) throws IOException {
        Files.createDirectories(repository.resolve(file).getParent());
        Files.writeString(repository.resolve(file), text);
        git("add", ".");
        git("commit", "-m", "Test");
        return RegressionBase.resolve(repository, "HEAD", scratch);
    }

    private Map<Path, Object> everyFile() throws IOException {
        var files = new TreeMap<Path, Object>();
        try (Stream<Path> paths = Files.walk(repository)) {
            for (Path path : paths.toList()) {
                files.put(path, Files.getLastModifiedTime(path));
            }
        }
        return files;
    }

    @Test
    void buildsTheCommitAsideAndTouchesNothing() throws IOException {
        String commit = commit("benchmarks/run", BUILDS);
        Files.writeString(repository.resolve("benchmarks/run"), "echo Uncommitted.one");
        Map<Path, Object> before = everyFile();

        RegressionBase revision = RegressionBase.build(repository, commit, scratch);

        assertEquals(Set.of("Old.one"), revision.benchmarks());
        assertTrue(revision.classPath().startsWith(scratch.toString()), revision.classPath());
        assertTrue(revision.classPath().endsWith("library.jar"), revision.classPath());
        assertEquals(before, everyFile());
    }

    @Test
    void aCommitFromBeforeTheSuiteLacksEveryBenchmark() throws IOException {
        assertEquals(
                Set.of(),
                RegressionBase.build(repository, commit("README.md", ""), scratch)
                        .benchmarks());
    }

    @Test
    void aBuildThatFailsIsShown() throws IOException {
        String commit = commit("benchmarks/run", "echo no compiler >&2; exit 2");
        var failure = assertThrows(UsageException.class, () -> RegressionBase.build(repository, commit, scratch));
        assertTrue(failure.getMessage().contains("no compiler"), failure.getMessage());
    }

    @Test
    void refusesWhatIsNoCommit() throws IOException {
        commit("README.md", "");
        for (String name : List.of("nowhere", "--all", "HEAD:README.md")) {
            assertThrows(UsageException.class, () -> RegressionBase.resolve(repository, name, scratch), name);
        }
    }
}
