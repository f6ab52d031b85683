package dev.tagwalk.benchmarks;

import com.google.gson.Gson;
import dev.tagwalk.benchmarks.support.AdventureRegions;
import dev.tagwalk.benchmarks.support.AdventureRegions.Chunk;
import dev.tagwalk.benchmarks.support.PeerRegionFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import net.kyori.adventure.nbt.CompoundBinaryTag;

/**
 * The figures of {@code tagwalk stats --json} for an overworld's terrain from 1.18 on, written on adventure-nbt at
 * its best. It leaves out what is in the most crowded chunks, which is a little less work than the command's.
 */
public final class AdventureStats {
    private static final int TOP = 5;
    private static final long[] TICK_LIMITS = {20, 1200, 12_000, 72_000, 720_000, Long.MAX_VALUE};

    private final Map<String, Long> statuses = new HashMap<>();
    private final Map<Integer, Long> dataVersions = new HashMap<>();

    /** For each class of time inhabited, and then for an unknown time. */
    private final long[] chunksByTime = new long[TICK_LIMITS.length + 1];

    private final long[] bytesByTime = new long[TICK_LIMITS.length + 1];
    private final PriorityQueue<Integer> largest = new PriorityQueue<>();
    private final PriorityQueue<Integer> mostBlockEntities = new PriorityQueue<>();
    private long chunks;
    private long sectors;
    private long blockEntities;

    private AdventureStats() {}

    /** Takes the world's folder. */
    public static void main(String[] args) throws IOException {
        System.out.println(of(Path.of(args[0])));
    }

    /** Returns JSON whose every member is also in the command's. */
    public static String of(Path world) throws IOException {
        var stats = new AdventureStats();
        List<Long> files = AdventureRegions.forEach(world.resolve("region"), stats::add);
        long bytes = files.stream().mapToLong(size -> size).sum();
        var json = new HashMap<String, Object>();
        json.put("chunks", stats.chunks);
        json.put("bytes", bytes);
        json.put("wastedBytes", bytes - PeerRegionFile.SECTOR * (2L * files.size() + stats.sectors));
        json.put("blockEntities", stats.blockEntities);
        json.put("statuses", stats.statuses);
        json.put("dataVersions", stats.dataVersions);
        json.put(
                "inhabited",
                IntStream.range(0, stats.chunksByTime.length)
                        .mapToObj(i -> Map.of("chunks", stats.chunksByTime[i], "bytes", stats.bytesByTime[i]))
                        .toList());
        json.put("largest", ranking(stats.largest, "bytes"));
        json.put("mostBlockEntities", ranking(stats.mostBlockEntities, "count"));
        return new Gson().toJson(json);
    }

    private static List<Map<String, Integer>> ranking(PriorityQueue<Integer> amounts, String name) {
        return amounts.stream()
                .sorted(Comparator.reverseOrder())
                .map(amount -> Map.of(name, amount))
                .toList();
    }

    private void add(Chunk chunk) {
        CompoundBinaryTag root = chunk.root();
        chunks++;
        sectors += chunk.sectors();
        statuses.merge(root.getString("Status", root.getString("status", "none")), 1L, Long::sum);
        dataVersions.merge(root.getInt("DataVersion"), 1L, Long::sum);
        long ticks = root.getLong("InhabitedTime", -1);
        int time = 0;
        while (time < TICK_LIMITS.length && (ticks < 0 || ticks >= TICK_LIMITS[time])) {
            time++;
        }
        chunksByTime[time]++;
        bytesByTime[time] += chunk.storedSize();
        int blocks = root.getList("block_entities").size();
        blockEntities += blocks;
        rank(largest, chunk.storedSize());
        rank(mostBlockEntities, blocks);
    }

    private static void rank(PriorityQueue<Integer> best, int amount) {
        if (amount > (best.size() < TOP ? 0 : best.element())) {
            best.add(amount);
            if (best.size() > TOP) {
                best.remove();
            }
        }
    }
}
