package dev.tagwalk.benchmarks.report;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import dev.tagwalk.benchmarks.support.SampleBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/**
 * The content of {@code setting.json}: the command, machine, libraries and data of a run. Paths are shortened so that
 * they name no local folder, because the file is published.
 *
 * @param versions of the libraries, by name
 * @param notes figures that are not times, such as the size of saved files
 * @param skipped why benchmarks did not apply, by name
 */
public record RunEnvironment(
        String date,
        String command,
        String cpu,
        int cores,
        String system,
        String jdk,
        String inflater,
        Map<String, String> versions,
        String world,
        String player,
        SampleBuilder.Summary sample,
        Map<String, Double> notes,
        Map<String, String> skipped) {
    public static final String FILE = "setting.json";

    static RunEnvironment read(Path folder) throws IOException {
        Path file = folder.resolve(FILE);
        try {
            RunEnvironment environment = new Gson().fromJson(Files.readString(file), RunEnvironment.class);
            if (environment == null) {
                throw new IOException(file + " is empty");
            }
            return environment;
        } catch (JsonParseException e) {
            throw new IOException(file + " is not a file of benchmarks/run", e);
        }
    }

    /** Describes the chunks that were measured. */
    public String chunks() {
        return "%d finished chunks of %s, on average %s bytes stored and %s inflated"
                .formatted(
                        sample.chunks(),
                        world,
                        ReportText.whole((double) sample.storedBytes() / sample.chunks()),
                        ReportText.whole((double) sample.inflatedBytes() / sample.chunks()));
    }

    /** Returns the size of the chunks from our deflater over that from zlib, if both were run. */
    Optional<String> deflatedSize() {
        Double ours = notes.get("Deflate.tagwalk stored");
        Double zlib = notes.get("Deflate.jdk stored");
        return ours == null || zlib == null ? Optional.empty() : Optional.of(ReportText.number(ours / zlib));
    }
}
