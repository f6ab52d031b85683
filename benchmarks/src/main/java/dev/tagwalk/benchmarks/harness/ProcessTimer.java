package dev.tagwalk.benchmarks.harness;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import dev.tagwalk.benchmarks.AdventureCensus;
import dev.tagwalk.benchmarks.AdventureStats;
import dev.tagwalk.benchmarks.report.ProcessTimes;
import dev.tagwalk.benchmarks.support.NotApplicableException;
import dev.tagwalk.benchmarks.support.PeerRegionFile;
import dev.tagwalk.benchmarks.support.Sample;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Runs {@code --scan}: times {@code scan} and {@code stats} as whole processes, including the
 * JVM's start, and the same jobs written on adventure-nbt. Both sides must get the same JVM options. So the command
 * runs without its launcher, which would add an ahead-of-time cache and other options.
 */
final class ProcessTimer {
    private static final int CHUNKS_PER_REGION = 1000;
    private static final int REGIONS = 20;
    private static final int PLAYED_REGIONS = 40;
    private static final int SCAN_ROUNDS = 3;
    /** A process that runs for only a second varies more. */
    private static final int JOB_ROUNDS = 12;

    private static final String COLLECTOR = "-XX:+UseSerialGC";
    private static final List<String> NO_FLAG = List.of(COLLECTOR);
    private static final List<String> NATIVE = List.of(COLLECTOR, ForkJvmOptions.NATIVE_ACCESS);
    /** The small heap shows that memory does not grow with the world. */
    private static final List<String> SMALL_HEAP = List.of(COLLECTOR, ForkJvmOptions.NATIVE_ACCESS, "-Xmx64m");

    private final Path jar;
    private final Sample sample;

    ProcessTimer(Path root, Sample sample) {
        this.sample = sample;
        jar = root.resolve("cli/target/tagwalk.jar");
    }

    /** Runs each process once if {@code quick}, and otherwise often enough to give an error. */
    ProcessTimes run(boolean quick, PrintWriter out) throws IOException {
        int rounds = quick ? 1 : SCAN_ROUNDS;
        int jobRounds = quick ? 1 : JOB_ROUNDS;
        for (int i = 0; i < sample.size(); i++) {
            if (sample.tree(i).getList("sections").isEmpty()) {
                throw new NotApplicableException("the scan on adventure-nbt reads only chunks from 1.18 on");
            }
        }
        Path all = copies(REGIONS);
        Path large = copies(ProcessTimes.LARGE * REGIONS);
        var times = ProcessTimes.empty(REGIONS * CHUNKS_PER_REGION);
        for (int round = 1; round <= rounds; round++) {
            out.printf("Scanning, round %d of %d%n", round, rounds);
            JsonObject expected = time(adventure(all, false), times.adventure());
            requireSame(expected, 1, time(tagwalk(NO_FLAG, all, 1), times.oneThreadJdk()));
            requireSame(expected, 1, time(adventure(all, true), times.adventureCustomInput()));
            requireSame(expected, 1, time(tagwalk(NATIVE, all, 1), times.oneThread()));
            requireSame(expected, 1, time(tagwalk(NATIVE, all, 2), times.twoThreads()));
            if (round == rounds) {
                requireSame(expected, ProcessTimes.LARGE, time(tagwalk(SMALL_HEAP, large, 1), times.largeOneThread()));
                requireSame(expected, ProcessTimes.LARGE, time(tagwalk(SMALL_HEAP, large, 2), times.largeTwoThreads()));
            }
        }
        try {
            timeJobs(ProcessTimerWorld.write(sample, PLAYED_REGIONS), jobRounds, times, out);
        } catch (NotApplicableException e) {
            out.println("Skipped stats: " + e.getMessage());
        }
        return times;
    }

    private void timeJobs(Path world, int rounds, ProcessTimes times, PrintWriter out) throws IOException {
        var stats = new ProcessTimes.Job("stats", PLAYED_REGIONS * ProcessTimerWorld.CHUNKS_PER_REGION);
        for (int round = 1; round <= rounds; round++) {
            out.printf("Timing stats, round %d of %d%n", round, rounds);
            timeJob(stats, AdventureStats.class, world);
        }
        times.jobs().add(stats);
    }

    private void timeJob(ProcessTimes.Job job, Class<?> peer, Path world) throws IOException {
        var args = List.of(job.command(), "--json", "--threads", "1", world.toString());
        JsonObject expected = time(Subprocess.java(NO_FLAG, peer, List.of(world.toString())), job.adventure());
        requireAgreement(job.command(), expected, time(tagwalk(NO_FLAG, args), job.noFlag()));
        requireAgreement(job.command(), expected, time(tagwalk(NATIVE, args), job.nativeAccess()));
        JsonObject found = time(Subprocess.jar(jar, args), job.jar());
        // Our runs lie between the peer's two, so that they are close in time to both.
        expected = time(Subprocess.java(List.of(), peer, List.of(world.toString())), job.adventureNoOption());
        requireAgreement(job.command(), expected, found);
    }

    /** Fails unless every value in the peer's JSON is also in ours. Our objects may have more members. */
    static void requireAgreement(String where, JsonElement peer, @Nullable JsonElement ours) {
        if (peer instanceof JsonObject members && ours instanceof JsonObject found) {
            members.asMap().forEach((name, value) -> requireAgreement(where + "." + name, value, found.get(name)));
        } else if (peer instanceof JsonArray elements
                && ours instanceof JsonArray found
                && elements.size() == found.size()) {
            for (int i = 0; i < elements.size(); i++) {
                requireAgreement(where + "[" + i + "]", elements.get(i), found.get(i));
            }
        } else if (!peer.equals(ours)) {
            throw new AssertionError("wrong answer: tagwalk and adventure-nbt differ at " + where);
        }
    }

    /**
     * Returns a folder with copies of one region file, which repeats the sample's chunks. Copies after the first
     * {@link #REGIONS} are hard links, to save space.
     */
    private Path copies(int count) throws IOException {
        var chunks = new TreeMap<Integer, byte[]>();
        for (int slot = 0; slot < CHUNKS_PER_REGION; slot++) {
            chunks.put(slot, sample.stored()[slot % sample.size()]);
        }
        Path folder = sample.scratch();
        for (int x = 0; x < count; x++) {
            Path file = folder.resolve("r." + x + ".0.mca");
            if (x < REGIONS) {
                PeerRegionFile.write(file, chunks);
            } else {
                Files.createLink(file, folder.resolve("r." + x % REGIONS + ".0.mca"));
            }
        }
        return folder;
    }

    private static ProcessBuilder adventure(Path regions, boolean customInput) {
        return Subprocess.java(
                NO_FLAG, AdventureCensus.class, List.of(regions.toString(), String.valueOf(customInput)));
    }

    private ProcessBuilder tagwalk(List<String> options, Path regions, int threads) {
        return tagwalk(options, List.of("scan", "--json", "--threads", String.valueOf(threads), regions.toString()));
    }

    /** Starts the command with {@code -cp}. With {@code -jar}, the jar's manifest would turn native access on. */
    private ProcessBuilder tagwalk(List<String> options, List<String> args) {
        return Subprocess.java(options, jar.toString(), "dev.tagwalk.cli.Main", args);
    }

    private JsonObject time(ProcessBuilder process, List<Double> seconds) throws IOException {
        long start = System.nanoTime();
        Path output = Subprocess.run(process, sample.scratch());
        seconds.add(Math.round((System.nanoTime() - start) / 1e6) / 1e3);
        return JsonParser.parseString(Files.readString(output)).getAsJsonObject();
    }

    private static void requireSame(JsonObject expected, int copies, JsonObject found) {
        for (String key : List.of("chunks", "blocks", "biomes")) {
            if (!multiply(expected.get(key), copies).equals(found.get(key))) {
                throw new AssertionError(
                        "wrong answer: tagwalk scan and adventure-nbt have different counts of " + key);
            }
        }
    }

    private static JsonElement multiply(JsonElement counts, int factor) {
        if (!counts.isJsonObject()) {
            return new JsonPrimitive(counts.getAsLong() * factor);
        }
        var scaled = new JsonObject();
        counts.getAsJsonObject().asMap().forEach((name, count) -> scaled.add(name, multiply(count, factor)));
        return scaled;
    }
}
