package dev.tagwalk.benchmarks.harness;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import dev.tagwalk.benchmarks.report.Page;
import dev.tagwalk.benchmarks.report.Readme;
import dev.tagwalk.benchmarks.report.Results;
import dev.tagwalk.benchmarks.report.ScanTimes;
import dev.tagwalk.benchmarks.report.Score;
import dev.tagwalk.benchmarks.report.Setting;
import dev.tagwalk.benchmarks.support.NotApplicable;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Fills a result folder with all that its page shows. Each part is saved when it ends, and can be run alone. */
final class Recording {
    /** In the order of running. The short ones come first, so that one that fails on this machine fails early. */
    enum Part {
        PROFILES,
        SCAN,
        WORLDS,
        TIMES;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private static final List<String> CPU_PROFILES = List.of(
            "Visit.array",
            "Visit.stream",
            "Inflate.tagwalkJdk",
            "Load.tagwalk",
            "Load.tagwalkJdk",
            "Load.adventure",
            "Load.adventureCustomInput",
            "Parse.cloudburst");
    private static final String ALLOCATION_PROFILE = "Parse.cloudburst";
    private static final int OTHER_WORLD_FORKS = 3;

    private final Session session;
    private final Request request;
    private final List<Path> otherWorlds;
    private final PrintWriter out;
    private final Path folder;

    Recording(Session session, Request request, List<Path> otherWorlds, PrintWriter out) {
        this.session = session;
        this.request = request;
        this.otherWorlds = otherWorlds;
        this.out = out;
        folder = request.folder();
    }

    /** Returns the benchmarks with all that they run together with, since a ratio's sides are only replaced together. */
    static List<Case> withTheirGroups(List<Case> benchmarks) {
        return Schedule.groups(Case.matching("")).stream()
                .filter(group -> !Collections.disjoint(group, benchmarks))
                .flatMap(List::stream)
                .toList();
    }

    /** Runs some parts. With {@code afresh} the folder's earlier figures go; without, these join them. */
    void run(Set<Part> parts, List<Case> benchmarks, boolean afresh) throws IOException {
        Optional<Setting> earlier = afresh ? Optional.empty() : Setting.read(folder);
        List<String> differences =
                earlier.isEmpty() ? List.of() : earlier.get().differences(session.setting(List.of()));
        if (!differences.isEmpty()) {
            throw new Usage("%s was recorded with other %s, so no part can be added; record it whole, or delete its %s"
                    .formatted(folder, String.join(" and ", differences), Setting.FILE));
        }
        if (earlier.isEmpty()) {
            for (String file : List.of(Results.JMH_FILE, Results.RATIOS_FILE, ScanTimes.FILE)) {
                Files.deleteIfExists(folder.resolve(file));
            }
        }
        saveSetting(earlier, List.of());
        List<Case> timed = parts.contains(Part.TIMES) ? session.check(benchmarks) : List.of();
        if (parts.contains(Part.PROFILES)) {
            profiles();
        }
        if (parts.contains(Part.SCAN)) {
            scan();
        }
        List<String> worlds = parts.contains(Part.WORLDS) ? otherWorlds() : List.of();
        saveSetting(earlier, worlds);
        JsonArray times = session.time(timed);
        if (!timed.isEmpty()) {
            Results.save(folder, withEarlierTimes(times));
        }
        if (Files.exists(folder.resolve(Results.JMH_FILE))) {
            writePage(request.root(), folder);
        }
        out.println("\nResults are in " + folder);
        session.holdToPromises(timed, Results.of(times));
    }

    /** Writes a folder's page, and the README's figures if the folder is the project's own. */
    static void writePage(Path root, Path folder) throws IOException {
        Page.write(folder);
        if (folder.toAbsolutePath().normalize().equals(root.resolve("results"))) {
            Readme.update(root.resolve("README.md"), folder);
        }
    }

    private void saveSetting(Optional<Setting> earlier, List<String> worlds) throws IOException {
        Setting now = session.setting(worlds);
        Results.write(
                folder.resolve(Setting.FILE),
                earlier.map(first -> first.followedBy(now)).orElse(now));
    }

    private void profiles() throws IOException {
        for (Case benchmark : session.check(Case.matching("").stream()
                .filter(each -> CPU_PROFILES.contains(each.name()))
                .toList())) {
            session.profile(benchmark, Event.CPU);
            if (benchmark.name().equals(ALLOCATION_PROFILE)) {
                session.profile(benchmark, Event.ALLOC);
            }
        }
    }

    private void scan() throws IOException {
        try {
            session.scan();
        } catch (NotApplicable e) {
            session.skip("the scan", String.valueOf(e.getMessage()));
        }
    }

    /** Times the loads on each further world alone, and returns the names of their folders. */
    private List<String> otherWorlds() throws IOException {
        for (Path world : otherWorlds) {
            Request other = request.on(world, folder.resolve(Setting.OTHERS).resolve(folderName(world)));
            try (var there = new Session(other, out)) {
                List<Case> loads = there.check(Case.matching("^Load\\."));
                Results.save(other.folder(), there.time(loads, _ -> OTHER_WORLD_FORKS, Duration.ZERO));
                Results.write(other.folder().resolve(Setting.FILE), there.setting(List.of()));
            }
        }
        return otherWorlds.stream().map(Recording::folderName).toList();
    }

    static String folderName(Path world) {
        return String.valueOf(world.toAbsolutePath().normalize().getFileName());
    }

    private JsonArray withEarlierTimes(JsonArray times) throws IOException {
        var entries = new JsonArray();
        if (Files.exists(folder.resolve(Results.JMH_FILE))) {
            entries.addAll(Results.readEntries(folder));
        }
        entries.addAll(times);
        var latest = new TreeMap<String, JsonElement>();
        entries.forEach(entry -> latest.put(Score.of(entry.getAsJsonObject()).name(), entry));
        var merged = new JsonArray();
        latest.values().forEach(merged::add);
        return merged;
    }
}
