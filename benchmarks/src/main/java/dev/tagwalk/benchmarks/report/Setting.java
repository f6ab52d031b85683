package dev.tagwalk.benchmarks.report;

import dev.tagwalk.benchmarks.support.Sampler;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a run was made on and with. Paths are cut to their last name, since the file gets published.
 *
 * @param versions of the libraries, by name
 * @param notes figures that are not times, such as the size of saved files
 * @param skipped why benchmarks did not apply, by class
 */
public record Setting(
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
        Sampler.Summary sample,
        Map<String, Double> notes,
        Map<String, String> skipped) {
    public static final String FILE = "setting.json";

    static Optional<Setting> read(Path folder) throws IOException {
        return Results.read(folder.resolve(FILE), Setting.class);
    }

    List<String> differences(Setting other) {
        var differences = new ArrayList<String>();
        if (!cpu.equals(other.cpu) || cores != other.cores) {
            differences.add("CPU");
        }
        if (!jdk.equals(other.jdk)) {
            differences.add("JDK");
        }
        if (!sample.equals(other.sample) || !player.equals(other.player)) {
            differences.add("data");
        }
        return differences;
    }
}
