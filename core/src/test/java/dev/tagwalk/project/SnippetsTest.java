package dev.tagwalk.project;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.testkit.Samples;
import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the docs to the code: each Java block stands in a test named {@code *DocTest}, and each link leads somewhere. */
class SnippetsTest {
    private static final Pattern BLOCK = Pattern.compile("```java\\n(.*?)```", Pattern.DOTALL);
    private static final Pattern LINK = Pattern.compile("\\]\\((?!https?:)([^)#\\s]*)(?:#([^)]*))?\\)");

    static List<Path> pages() throws IOException {
        return files(".md").stream()
                .filter(page -> !page.toString().contains("resources"))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyJavaBlockIsRunByATest(Path page) throws IOException {
        List<String> tests = new ArrayList<>();
        for (Path test : files("DocTest.java")) {
            tests.add(squeezed(Files.readString(test)));
        }
        for (Matcher block = BLOCK.matcher(Files.readString(page)); block.find(); ) {
            String code = squeezed(block.group(1));
            if (page.equals(Samples.inProject("README.md")) || page.endsWith("recipes.md")) {
                continue; // RecipesTest compiles and runs these.
            }
            assertTrue(tests.stream().anyMatch(test -> test.contains(code)), block.group(1));
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyLinkLeadsSomewhere(Path page) throws IOException {
        for (Matcher link = LINK.matcher(Files.readString(page).replaceAll("(?s)```.*?```|`[^`]*`", ""));
                link.find(); ) {
            Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
            assertTrue(Files.exists(target), link.group());
            assertTrue(link.group(2) == null || anchors(target).contains(link.group(2)), link.group());
        }
    }

    private static List<String> anchors(Path page) throws IOException {
        return Files.readAllLines(page).stream()
                .filter(line -> line.startsWith("#"))
                .map(line ->
                        line.replaceAll("^#+ |[^\\w -]", "").replace(' ', '-').toLowerCase(Locale.ROOT))
                .toList();
    }

    private static String squeezed(String code) {
        return code.replaceAll("(?m)^\\s*import .*;$", "").replaceAll("\\s+", "");
    }

    private static List<Path> files(String ending) throws IOException {
        List<Path> found = new ArrayList<>();
        Files.walkFileTree(Samples.inProject(""), new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
                boolean built = folder.endsWith(".git")
                        || (folder.endsWith("target") && Files.exists(folder.resolveSibling("pom.xml")));
                return built ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                if (file.toString().endsWith(ending)) {
                    found.add(file);
                }
                return FileVisitResult.CONTINUE;
            }
        });
        return found;
    }
}
