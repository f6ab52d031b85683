package dev.tagwalk.benchmarks.harness;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import dev.tagwalk.benchmarks.AdventureCensus;
import dev.tagwalk.benchmarks.report.ScanTimes;
import dev.tagwalk.benchmarks.support.NotApplicable;
import dev.tagwalk.benchmarks.support.PlainRegion;
import dev.tagwalk.benchmarks.support.Sample;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeMap;

/** Times {@code tagwalk scan} and its peer as a user would meet them: whole processes, with the JVM's start. */
final class Scans {
    private static final int CHUNKS_PER_REGION = 1000;
    private static final int REGIONS = 40;

    private final Path root;
    private final Sample sample = Sample.current();

    Scans(Path root) {
        this.root = root;
    }

    ScanTimes run(int rounds, PrintWriter out) throws IOException {
        for (int i = 0; i < sample.size(); i++) {
            if (sample.tree(i).getList("sections").isEmpty()) {
                throw new NotApplicable("the peer's census reads only chunks from 1.18 on");
            }
        }
        Path all = copies(REGIONS);
        Path large = copies(ScanTimes.LARGE * REGIONS);
        var times = ScanTimes.empty(REGIONS * CHUNKS_PER_REGION);
        for (int round = 1; round <= rounds; round++) {
            out.printf("Scanning, round %d of %d%n", round, rounds);
            JsonObject expected =
                    time(Child.java(List.of(), AdventureCensus.class, List.of(all.toString())), times.adventure());
            requireSame(expected, 1, time(tagwalk(all, 1), times.oneThread()));
            requireSame(expected, 1, time(tagwalk(all, 2), times.twoThreads()));
            requireSame(expected, ScanTimes.LARGE, time(tagwalk(large, 1), times.largeOneThread()));
            requireSame(expected, ScanTimes.LARGE, time(tagwalk(large, 2), times.largeTwoThreads()));
        }
        return times;
    }

    /** Returns a folder of copies of one region, which repeats the sample's chunks. Past 40 they are hard links. */
    private Path copies(int count) throws IOException {
        var chunks = new TreeMap<Integer, byte[]>();
        for (int slot = 0; slot < CHUNKS_PER_REGION; slot++) {
            chunks.put(slot, sample.stored()[slot % sample.size()]);
        }
        Path folder = sample.scratch();
        for (int x = 0; x < count; x++) {
            Path file = folder.resolve("r." + x + ".0.mca");
            if (x < REGIONS) {
                PlainRegion.write(file, chunks);
            } else {
                Files.createLink(file, folder.resolve("r." + x % REGIONS + ".0.mca"));
            }
        }
        return folder;
    }

    /** The small heap shows that memory does not grow with the world. The peer has the JVM's default. */
    private ProcessBuilder tagwalk(Path regions, int threads) {
        var process = new ProcessBuilder(
                root.resolve("tagwalk").toString(), "scan", "--json", "--threads", "" + threads, regions.toString());
        process.environment().put("JAVA_OPTS", "-Xmx64m");
        return process;
    }

    private JsonObject time(ProcessBuilder process, List<Double> seconds) throws IOException {
        long start = System.nanoTime();
        Path output = Child.run(process, sample.scratch());
        seconds.add(Math.round((System.nanoTime() - start) / 1e6) / 1e3);
        return JsonParser.parseString(Files.readString(output)).getAsJsonObject();
    }

    private static void requireSame(JsonObject expected, int copies, JsonObject found) {
        for (String key : List.of("chunks", "blocks", "biomes")) {
            if (!times(expected.get(key), copies).equals(found.get(key))) {
                throw new AssertionError("wrong answer: tagwalk scan and adventure-nbt count other " + key);
            }
        }
    }

    private static JsonElement times(JsonElement counts, int factor) {
        if (!counts.isJsonObject()) {
            return new JsonPrimitive(counts.getAsLong() * factor);
        }
        var scaled = new JsonObject();
        counts.getAsJsonObject().asMap().forEach((name, count) -> scaled.add(name, times(count, factor)));
        return scaled;
    }
}
