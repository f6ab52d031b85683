package dev.tagwalk.benchmarks.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.testkit.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds every published figure to the recorded times. {@code benchmarks/run --page results} writes them again. */
class RecordedResultsTest {
    private static final Path README = Samples.inProject("README.md");
    private static final Path RESULTS = Samples.inProject("results");

    @TempDir
    Path folder;

    @Test
    void theReadmeShowsTheRecordedFigures() throws IOException {
        assertEquals(ReadmeTable.updated(README, RESULTS), Files.readString(README));
    }

    @Test
    void thePageAndRatiosFollowFromTheTimes() throws IOException {
        Path copy = folder.resolve("results");
        try (Stream<Path> files = Files.walk(RESULTS)) {
            for (Path file : files.toList()) {
                Files.copy(file, copy.resolve(RESULTS.relativize(file).toString()));
            }
        }
        RunScores.write(
                copy.resolve(RunScores.RATIOS_FILE), RunScores.read(copy).ratios());
        ResultsPage.write(copy);
        for (String file : List.of(RunScores.RATIOS_FILE, "README.md")) {
            assertEquals(Files.readString(copy.resolve(file)), Files.readString(RESULTS.resolve(file)), file);
        }
    }

    @Test
    void anEditedFigureIsPutRightAndTheRestOfTheReadmeKept() throws IOException {
        String text = Files.readString(README);
        String edited = text.replaceFirst("(\\| Load a chunk \\| adventure-nbt \\| )", "$19");
        assertNotEquals(text, edited);
        Path readme = Files.writeString(folder.resolve("README.md"), edited);
        ReadmeTable.update(readme, RESULTS);
        assertEquals(text, Files.readString(readme));
    }

    @Test
    void aReadmeWithoutTheMarkersIsRefused() throws IOException {
        Path readme = Files.writeString(folder.resolve("README.md"), "# Tagwalk\n");
        var refusal = assertThrows(IOException.class, () -> ReadmeTable.update(readme, RESULTS));
        assertTrue(refusal.getMessage().contains("<!--"), refusal.getMessage());
    }
}
