package dev.tagwalk.benchmarks;

import com.google.gson.Gson;
import dev.tagwalk.benchmarks.support.AdventureRegions;
import dev.tagwalk.benchmarks.support.AdventureRegions.Chunk;
import dev.tagwalk.benchmarks.support.ChunkCoordinates;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import net.kyori.adventure.nbt.BinaryTagIO;
import net.kyori.adventure.nbt.CompoundBinaryTag;

/**
 * A dry {@code tagwalk prune --inhabited-below 60s --json} for an overworld from 1.18 on, written on adventure-nbt at
 * its best. That library cannot stop early, so it inflates and parses all of each chunk.
 */
public final class AdventurePrune {
    public static final int SECONDS = 60;
    private static final int TICKS = 20 * SECONDS;
    private static final int MARGIN = 2;
    private static final int SPAWN_RADIUS = 2;
    private static final Comparator<ChunkCoordinates> BY_X_THEN_Z =
            Comparator.comparingInt(ChunkCoordinates::x).thenComparingInt(ChunkCoordinates::z);

    /** A chunk that was barely visited. */
    private record Candidate(ChunkCoordinates position, int storedSize) {}

    private final List<Candidate> candidates = new ArrayList<>();

    /** For each region, the slots of the chunks to keep, including the margins around them. */
    private final Map<Long, BitSet> kept = new HashMap<>();

    private int chunks;

    private AdventurePrune() {}

    /** Takes the world's folder. */
    public static void main(String[] args) throws IOException {
        System.out.println(of(Path.of(args[0])));
    }

    /** Returns JSON whose every member is also in the command's. */
    public static String of(Path world) throws IOException {
        var prune = new AdventurePrune();
        CompoundBinaryTag level = BinaryTagIO.reader()
                .read(world.resolve("level.dat"), BinaryTagIO.Compression.GZIP)
                .getCompound("Data");
        prune.keepAround(level.getInt("SpawnX") >> 4, level.getInt("SpawnZ") >> 4, SPAWN_RADIUS + MARGIN);
        AdventureRegions.forEach(world.resolve("region"), true, prune::add);

        var regions = new TreeMap<ChunkCoordinates, List<int[]>>(BY_X_THEN_Z);
        long removed = 0;
        long bytes = 0;
        for (Candidate candidate : prune.candidates) {
            ChunkCoordinates at = candidate.position();
            if (!prune.keptIn(at).get(at.slot())) {
                regions.computeIfAbsent(
                                new ChunkCoordinates(
                                        at.x() >> ChunkCoordinates.REGION_SHIFT,
                                        at.z() >> ChunkCoordinates.REGION_SHIFT),
                                _ -> new ArrayList<>())
                        .add(new int[] {at.x(), at.z()});
                removed++;
                bytes += candidate.storedSize();
            }
        }
        var lists =
                regions.values().stream().map(list -> Map.of("removed", list)).toList();
        return new Gson()
                .toJson(Map.of("regions", lists, "chunks", prune.chunks, "removed", removed, "removedBytes", bytes));
    }

    private void add(Chunk chunk) {
        chunks++;
        long ticks = chunk.root().getLong("InhabitedTime", -1);
        if (ticks >= 0 && ticks < TICKS) {
            candidates.add(new Candidate(chunk.position(), chunk.storedSize()));
        } else {
            keepAround(chunk.position().x(), chunk.position().z(), MARGIN);
        }
    }

    private void keepAround(int centreX, int centreZ, int radius) {
        for (int x = centreX - radius; x <= centreX + radius; x++) {
            for (int z = centreZ - radius; z <= centreZ + radius; z++) {
                var at = new ChunkCoordinates(x, z);
                keptIn(at).set(at.slot());
            }
        }
    }

    private BitSet keptIn(ChunkCoordinates chunk) {
        return kept.computeIfAbsent(
                ((long) (chunk.x() >> ChunkCoordinates.REGION_SHIFT) << 32)
                        + (chunk.z() >> ChunkCoordinates.REGION_SHIFT),
                _ -> new BitSet());
    }
}
