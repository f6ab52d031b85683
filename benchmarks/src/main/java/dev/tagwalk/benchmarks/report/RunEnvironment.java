package dev.tagwalk.benchmarks.report;

import dev.tagwalk.benchmarks.support.SampleBuilder;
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
 * The content of {@code setting.json}: the command, machine, libraries and data of a run. Paths are shortened so that
 * they name no local folder, because the file is published.
 *
 * @param command the command that started the folder
 * @param versions of the libraries, by name
 * @param notes figures that are not times, such as the size of saved files
 * @param skipped why benchmarks did not apply, by name
 * @param laterCommands the commands that have since measured a part of a recording, each after its date
 * @param otherWorlds the worlds whose load times are in {@link #OTHERS}, by their folders' names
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
        Map<String, String> skipped,
        List<String> laterCommands,
        List<String> otherWorlds) {
    public static final String FILE = "setting.json";
    /** Where a recording keeps a result folder for each further world. */
    public static final String OTHERS = "worlds";

    /** A file from an earlier release lacks {@code laterCommands} and {@code otherWorlds}. */
    public RunEnvironment {
        laterCommands = Objects.requireNonNullElse(laterCommands, List.of());
        otherWorlds = Objects.requireNonNullElse(otherWorlds, List.of());
    }

    public static Optional<RunEnvironment> read(Path folder) throws IOException {
        return RunScores.read(folder.resolve(FILE), RunEnvironment.class);
    }

    static RunEnvironment require(Path folder) throws IOException {
        return read(folder)
                .orElseThrow(() -> new NoSuchFileException(folder.resolve(FILE).toString()));
    }

    /** Returns this environment merged with that of a later command, which measured a part of the recording again. */
    public RunEnvironment followedBy(RunEnvironment later) {
        var allNotes = new TreeMap<>(notes);
        allNotes.putAll(later.notes);
        var allSkipped = new TreeMap<>(skipped);
        allSkipped.putAll(later.skipped);
        return new RunEnvironment(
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
                        ReportText.whole((double) sample.storedBytes() / sample.chunks()),
                        ReportText.whole((double) sample.inflatedBytes() / sample.chunks()));
    }

    /** Returns the size of the chunks from our deflater over that from zlib, if both were run. */
    Optional<String> deflatedSize() {
        Double ours = notes.get("Deflate.tagwalk stored");
        Double zlib = notes.get("Deflate.jdk stored");
        return ours == null || zlib == null ? Optional.empty() : Optional.of(ReportText.number(ours / zlib));
    }

    /** Names what differs so much that the times of the two runs cannot be compared. */
    public List<String> differences(RunEnvironment other) {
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
