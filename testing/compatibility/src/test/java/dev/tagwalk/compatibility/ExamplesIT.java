package dev.tagwalk.compatibility;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.testkit.Samples;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;

/**
 * The examples in the last release's docs still compile and run, except where the changelog says otherwise. That
 * release has a test around each of its examples, so this runs those tests on today's libraries.
 */
class ExamplesIT {
    /** A change to one of the release's tests. The changelog must have the phrase that explains it. */
    private record Upgrade(String file, String before, String after, String changelog) {}

    private static final List<Upgrade> UPGRADES = List.of(
            new Upgrade(
                    "MinestomDocTest.java",
                    "assertEquals(Block.SHORT_GRASS, reloaded.getBlock(0, 0, 0));",
                    "assertEquals(Block.SHORT_GRASS, instance.getBlock(0, 0, 0));",
                    "no longer makes a save write the fallback"),
            new Upgrade(
                    "RegionsDocTest.java",
                    "DeflateEngine.JDK",
                    "DeflateEngine.JAVA",
                    "`DeflateEngine.JDK` is now `JAVA`"),
            new Upgrade(
                    "RegionsDocTest.java",
                    "new ChunkBuffer().engine()",
                    "DeflateEngine.preferred()",
                    "The `engine()` methods"),
            new Upgrade(
                    "RegionsDocTest.java",
                    "assertEquals(DeflateEngine.JAVA, withoutNativeCode.engine());",
                    "",
                    "The `engine()` methods"));

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"core", "derive", "minestom"})
    void theExamplesStillWork(String module) throws Exception {
        Path release = Release.LAST.build();
        Path sources = folder.resolve("sources");
        List<Path> files = copyUpgraded(release.resolve(module + "/src/test/java"), sources);
        List<Path> tests = files.stream()
                .filter(file -> file.toString().endsWith("DocTest.java") || file.endsWith("RecipesTest.java"))
                .toList();
        assertFalse(tests.isEmpty());

        String libraries = System.getProperty("java.class.path");
        Path classes = Files.createDirectory(folder.resolve("classes"));
        List<String> options = new ArrayList<>(List.of("-proc:full", "-implicit:class", "-cp", libraries));
        options.addAll(List.of("-sourcepath", sources.toString(), "-d", classes.toString()));
        // Codecs are generated only for the files that are named.
        (module.equals("derive") ? files : tests).forEach(file -> options.add(file.toString()));
        StringWriter errors = new StringWriter();
        PrintWriter out = new PrintWriter(errors, true);
        int status = ToolProvider.findFirst("javac").orElseThrow().run(out, out, options.toArray(String[]::new));
        assertEquals(0, status, errors::toString);

        List<String> command = new ArrayList<>(List.of("-ea", "-Dtagwalk.root=" + release, "-cp"));
        command.addAll(List.of(classes + File.pathSeparator + libraries, ExamplesIT.class.getName()));
        for (Path test : tests) {
            command.add(sources.relativize(test).toString().replace(".java", "").replace(File.separatorChar, '.'));
        }
        ChildProcess.java(folder, command).requireSuccess();
    }

    private static List<Path> copyUpgraded(Path from, Path to) throws IOException {
        String changelog = Files.readString(Samples.inProject("CHANGELOG.md"));
        List<Path> copies = new ArrayList<>();
        try (Stream<Path> files = Files.walk(from)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                String source = Files.readString(file);
                for (Upgrade upgrade : UPGRADES) {
                    if (file.endsWith(upgrade.file)) {
                        assertTrue(source.contains(upgrade.before), upgrade::toString);
                        assertTrue(changelog.contains(upgrade.changelog), upgrade::toString);
                        source = source.replace(upgrade.before, upgrade.after);
                    }
                }
                Path copy = to.resolve(from.relativize(file));
                Files.createDirectories(copy.getParent());
                copies.add(Files.writeString(copy, source));
            }
        }
        return copies;
    }

    /** Runs the named test classes, in the child process. */
    public static void main(String[] names) {
        SummaryGeneratingListener listener = new SummaryGeneratingListener();
        var selectors = Stream.of(names).map(DiscoverySelectors::selectClass).toList();
        LauncherFactory.create()
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(selectors)
                                .build(),
                        listener);
        var summary = listener.getSummary();
        summary.printFailuresTo(new PrintWriter(System.out, true, StandardCharsets.UTF_8), 12);
        System.exit(summary.getTotalFailureCount() == 0 && summary.getTestsSucceededCount() >= names.length ? 0 : 1);
    }
}
