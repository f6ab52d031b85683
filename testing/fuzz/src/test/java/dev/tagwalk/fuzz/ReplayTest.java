package dev.tagwalk.fuzz;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.tagwalk.testkit.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the targets' checks on fixed inputs, with no fuzzer. */
class ReplayTest {
    /** Seeds that a parser refuses would leave the fuzzer, and most of the checks, at the door. */
    @ParameterizedTest
    @ValueSource(strings = {"binary", "snbt", "path", "region", "chunk", "deflate", "compress", "lz4"})
    void seedsPassWholeAndCut(String name) {
        FuzzTarget target = FuzzTarget.named(name);
        List<byte[]> seeds = target.seeds();
        int good = 0;
        for (byte[] seed : seeds) {
            good += target.check(seed) ? 1 : 0;
            target.check(Arrays.copyOf(seed, seed.length / 2));
        }
        assertTrue(good > seeds.size() / 2, good + " of " + seeds.size());
        assertFalse(target.check(new byte[0]));
    }

    @TestFactory
    Stream<DynamicTest> findingsStayFixed() throws IOException {
        List<Path> files;
        try (Stream<Path> all = Files.walk(Samples.inProject("testing/fuzz/findings"))) {
            files = all.filter(file -> file.toString().endsWith(".bin"))
                    .sorted()
                    .toList();
        }
        assertFalse(files.isEmpty());
        return files.stream().map(file -> {
            String name = file.getParent().getFileName().toString();
            return dynamicTest(
                    name + "/" + file.getFileName(),
                    () -> FuzzTarget.named(name).check(Files.readAllBytes(file)));
        });
    }
}
