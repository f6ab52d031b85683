package dev.tagwalk.benchmarks.report;

import dev.tagwalk.benchmarks.support.Sampler;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * What a run was made on and with. Paths are cut to their last name, since the file gets published.
 *
 * @param command the command that started the folder
 * @param versions of the libraries, by name
 * @param notes figures that are not times, such as the size of saved files
 * @param skipped why benchmarks did not apply, by name
 * @param laterCommands the commands that have since measured a part of a recording, each after its date
 * @param otherWorlds the worlds whose load times are in {@link #OTHERS}, by their folders' names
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
        Map<String, String> skipped,
        List<String> laterCommands,
        List<String> otherWorlds) {
    public static final String FILE = "setting.json";
    /** Where a recording keeps a result folder for each further world. */
    public static final String OTHERS = "worlds";

    /** A file from an earlier release lacks the last two. */
    public Setting {
        laterCommands = Objects.requireNonNullElse(laterCommands, List.of());
        otherWorlds = Objects.requireNonNullElse(otherWorlds, List.of());
    }

    public static Optional<Setting> read(Path folder) throws IOException {
        return Results.read(folder.resolve(FILE), Setting.class);
    }

    static Setting require(Path folder) throws IOException {
        return read(folder)
                .orElseThrow(() -> new NoSuchFileException(folder.resolve(FILE).toString()));
    }

    /** Returns the setting of a recording after one more command has measured a part of it. */
    public Setting followedBy(Setting later) {
        var allNotes = new TreeMap<>(notes);
        allNotes.putAll(later.notes);
        var allSkipped = new TreeMap<>(skipped);
        allSkipped.putAll(later.skipped);
        return new Setting(
                date,
                command,
                cpu,
                cores,
                system,
                jdk,
                inflater,
                versions,
                world,
                player,
                sample,
                allNotes,
                allSkipped,
                union(laterCommands, List.of(later.date + ": " + later.command)),
                union(otherWorlds, later.otherWorlds));
    }

    private static List<String> union(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).distinct().toList();
    }

    /** Describes the chunks that were measured. */
    public String chunks() {
        return "%d finished chunks of %s, on average %s bytes stored and %s inflated"
                .formatted(
                        sample.chunks(),
                        world,
                        Format.whole((double) sample.storedBytes() / sample.chunks()),
                        Format.whole((double) sample.inflatedBytes() / sample.chunks()));
    }

    /** Names what differs so much that the times of the two runs cannot be compared. */
    public List<String> differences(Setting other) {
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
