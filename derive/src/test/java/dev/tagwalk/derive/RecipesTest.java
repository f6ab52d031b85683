package dev.tagwalk.derive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.tagwalk.testkit.Samples;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Compiles each program in the README and the recipes just as it stands, and checks what its comments say it prints. */
class RecipesTest {
    static List<String> programs() throws IOException {
        String pages = Files.readString(Samples.inProject("README.md"))
                + Files.readString(Samples.inProject("docs/recipes.md"));
        return find("(?s)```java\\n(.*?)```", pages);
    }

    private static List<String> find(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("programs")
    void printsWhatItSays(String program, @TempDir Path folder) throws Exception {
        String name = find("(?m)^record (\\w+)", program).stream().findFirst().orElse("Main");
        Javac.compileCleanly(folder, Map.of(name + ".java", program));
        copyCorpus(folder.resolve("corpus"));

        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process process = new ProcessBuilder(
                        java, "-XX:TieredStopAtLevel=1", "-cp", Javac.library() + File.pathSeparator + "out", name)
                .directory(folder.toFile())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        List<String> expected = find("// Prints (.*)", program);
        assertFalse(expected.isEmpty());
        assertEquals(
                expected,
                new String(process.getInputStream().readAllBytes(), UTF_8)
                        .lines()
                        .toList());
        assertEquals(0, process.waitFor());
    }

    private static void copyCorpus(Path target) throws IOException {
        Path corpus = Samples.inProject("corpus");
        Files.createDirectory(target);
        for (String part : List.of("documents", "world")) {
            try (Stream<Path> files = Files.walk(corpus.resolve(part))) {
                for (Path file : files.toList()) {
                    Files.copy(file, target.resolve(corpus.relativize(file)));
                }
            }
        }
    }
}
