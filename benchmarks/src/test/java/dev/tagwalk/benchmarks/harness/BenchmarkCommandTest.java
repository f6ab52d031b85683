package dev.tagwalk.benchmarks.harness;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.benchmarks.report.JmhJsonBuilder;
import dev.tagwalk.testkit.Samples;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BenchmarkCommandTest {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    private int run(String line) {
        return BenchmarkCommand.run(List.of(line.split(" ", -1)), new PrintWriter(out), new PrintWriter(err));
    }

    @ParameterizedTest
    @CsvSource({
        "--nonsense, Unknown option",
        "NoSuchThing, no benchmark matches",
        "Visit(, not a regular expression",
        "--profile cpu, needs a PATTERN",
        "--profile wall Visit, wall",
        "--list --record, only one of",
        "--against main --record, only one of",
        "--against main -- -f 3, takes no -f",
        "--threshold 5, needs --against",
        "--against main --threshold 0, above 0",
        "--against main --threshold NaN, above 0",
        "--also a/world, needs --record",
        "--record --also a/world --also b/world, need different folder names",
        "--record Visit, no PATTERN",
        "--corpus nowhere, nowhere: no such file",
        "--page nowhere, no such file",
        "-- Visit, before --",
        "-- -f many, many"
    })
    void badUsageIsOneMessage(String line, String message) {
        assertEquals(2, run(line));
        assertTrue(err.toString().contains(message), err.toString());
        assertEquals(1, err.toString().lines().count(), err.toString());
    }

    @Test
    void listsMatchesInAnyCase() {
        assertEquals(0, run("--list ^bind"));
        assertEquals(
                List.of("Bind.adventure", "Bind.adventureCustomInput", "Bind.tagwalk", "Bind.tagwalkDataInput"),
                out.toString().lines().toList());
    }

    @Test
    void theDocsNameEveryClass() throws IOException {
        String docs = Files.readString(Samples.inProject("docs/benchmarks.md"))
                + Files.readString(Samples.inProject("docs/profiling.md"));
        BenchmarkMethod.matching("")
                .forEach(each -> assertTrue(docs.contains("`" + each.type().getSimpleName()), each.name()));
    }

    /** The docs leave the full list of options to {@code --help}. */
    @Test
    void theHelpHasEveryOptionThatTheDocsName() throws IOException {
        assertEquals(0, run("--help"));
        Pattern.compile("--[a-z]+")
                .matcher(Files.readString(Samples.inProject("docs/benchmarks.md")))
                .results()
                .forEach(option -> assertTrue(out.toString().contains(option.group()), option.group()));
    }

    /** JMH's own 7 KB per iteration come to as much as 14 B/op here. */
    @ParameterizedTest
    @ValueSource(doubles = {0.1, 5, 120, 400})
    void oneSmallObjectFailsARunAndJmhsOwnDoNot(double micros) {
        double noise = 7000 / (200_000 / micros);
        List<String> promised = List.of("A.a");
        var quiet = new JmhJsonBuilder()
                .allocating("A.a", micros, noise + 500, noise)
                .allocating("A.b", micros, 999, 999);
        assertDoesNotThrow(() -> BenchmarkRun.requireNoAllocation(promised, quiet.results()));
        var leaky = new JmhJsonBuilder().allocating("A.a", micros, noise + 16, noise + 16);
        assertThrows(AssertionError.class, () -> BenchmarkRun.requireNoAllocation(promised, leaky.results()));
    }
}
