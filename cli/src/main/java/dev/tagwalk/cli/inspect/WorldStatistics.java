package dev.tagwalk.cli.inspect;

import dev.tagwalk.cli.inspect.ChunkRanking.Entry;
import dev.tagwalk.cli.world.SelectedRegion;
import dev.tagwalk.cli.world.WorldScan;
import dev.tagwalk.internal.anvil.Header;
import dev.tagwalk.region.ChunkBuffer;
import dev.tagwalk.region.ChunkDecoder;
import dev.tagwalk.region.ChunkPosition;
import dev.tagwalk.region.RegionFile;
import dev.tagwalk.region.RegionKind;
import dev.tagwalk.stream.NbtException;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** What {@code stats} has counted. Each thread fills its own, and they are then merged. */
final class WorldStatistics implements WorldScan.Worker {
    private static final int TICKS_PER_SECOND = 20;

    /** The upper ends of the classes of time inhabited, in seconds. After them come "longer" and "unknown". */
    static final List<Integer> TIME_LIMITS = List.of(1, 60, 600, 3600, 36_000);

    static final int LONGER = TIME_LIMITS.size();
    static final int UNKNOWN_TIME = LONGER + 1;

    /** Counts for some of a world's regions or chunks. */
    static final class Tally {
        long regions;
        long chunks;
        long bytes;
        long wastedBytes;

        void add(Tally other) {
            regions += other.regions;
            chunks += other.chunks;
            bytes += other.bytes;
            wastedBytes += other.wastedBytes;
        }
    }

    /** By dimension, which is null if the folders do not tell, and then by kind. Here, bytes are those of the files. */
    private final Map<@Nullable String, Map<RegionKind, Tally>> parts = new HashMap<>();

    // These three are of terrain chunks, and their bytes are the chunks' compressed sizes.
    final Map<String, Tally> statuses = new HashMap<>();
    final Map<Integer, Tally> dataVersions = new HashMap<>();
    final List<Tally> inhabited = new ArrayList<>();

    final ChunkRanking largest;
    final ChunkRanking mostEntities;
    final ChunkRanking mostBlockEntities;
    long entities;
    long blockEntities;
    long paddingBytes;

    private final ChunkSummary summary = new ChunkSummary();

    /** Takes how many chunks each ranking keeps. */
    WorldStatistics(int top) {
        largest = new ChunkRanking(top);
        mostEntities = new ChunkRanking(top);
        mostBlockEntities = new ChunkRanking(top);
        for (int i = 0; i <= UNKNOWN_TIME; i++) {
            inhabited.add(new Tally());
        }
    }

    @Override
    public void opened(SelectedRegion region, RegionFile file, Executor reports) throws IOException {
        Tally part = part(region.dimension(), region.kind() != null ? region.kind() : kindOfFirstChunk(file));
        part.regions++;
        part.bytes += Files.size(region.file());
        part.wastedBytes += file.unusedBytes();
    }

    private static RegionKind kindOfFirstChunk(RegionFile file) throws IOException {
        ChunkBuffer chunk = new ChunkBuffer();
        for (ChunkPosition position : file.chunks()) {
            try {
                if (file.read(position.x(), position.z(), chunk)) {
                    return RegionKind.ofChunk(chunk);
                }
            } catch (NbtException _) {
                // The scan will report this chunk.
            }
        }
        return RegionKind.TERRAIN;
    }

    /** Returns the counts for the regions of one kind in one dimension. */
    Tally part(@Nullable String dimension, RegionKind kind) {
        return tally(kindsOf(dimension), kind);
    }

    private static <K> Tally tally(Map<K, Tally> tallies, K key) {
        return tallies.computeIfAbsent(key, _ -> new Tally());
    }

    private Map<RegionKind, Tally> kindsOf(@Nullable String dimension) {
        return parts.computeIfAbsent(dimension, _ -> new EnumMap<>(RegionKind.class));
    }

    @Override
    public ChunkDecoder decoder(SelectedRegion region) {
        return summary;
    }

    @Override
    public void accept(SelectedRegion region, ChunkBuffer chunk, Executor reports) {
        RegionKind kind = region.kindOf(chunk);
        int size = chunk.storedSize();
        Tally part = part(region.dimension(), kind);
        part.chunks++;
        part.bytes += chunk.isExternal() ? size : 0;
        paddingBytes += Math.floorMod(-(Header.PREFIX + (chunk.isExternal() ? 0 : size)), Header.SECTOR);
        if (kind == RegionKind.TERRAIN) {
            count(tally(statuses, Objects.requireNonNullElse(summary.status, "none")), size);
            count(tally(dataVersions, summary.dataVersion), size);
            count(inhabited.get(timeClass(summary.inhabitedTicks)), size);
        }
        entities += summary.entities;
        blockEntities += summary.blockEntities;
        if (largest.mayAdmit(size)) {
            largest.add(new Entry(size, region, kind, chunk.x(), chunk.z(), null));
        }
        rankByCount(mostEntities, summary.entities, region, kind, chunk);
        rankByCount(mostBlockEntities, summary.blockEntities, region, kind, chunk);
    }

    private static void count(Tally tally, int size) {
        tally.chunks++;
        tally.bytes += size;
    }

    private static int timeClass(long ticks) {
        if (ticks < 0) {
            return UNKNOWN_TIME;
        }
        int index = 0;
        while (index < LONGER && ticks / TICKS_PER_SECOND >= TIME_LIMITS.get(index)) {
            index++;
        }
        return index;
    }

    private void rankByCount(
            ChunkRanking ranking, int count, SelectedRegion region, RegionKind kind, ChunkBuffer chunk) {
        if (ranking.mayAdmit(count) && ranking.admits(new Entry(count, region, kind, chunk.x(), chunk.z(), null))) {
            EntityGroups groups = ChunkSummary.describe(chunk, ranking.equals(mostBlockEntities));
            ranking.add(new Entry(count, region, kind, chunk.x(), chunk.z(), groups.commonest()));
        }
    }

    /** Adds another thread's counts to these. */
    void add(WorldStatistics other) {
        other.parts.forEach((dimension, kinds) -> merge(kinds, kindsOf(dimension)));
        merge(other.statuses, statuses);
        merge(other.dataVersions, dataVersions);
        for (int i = 0; i < inhabited.size(); i++) {
            inhabited.get(i).add(other.inhabited.get(i));
        }
        largest.addAll(other.largest);
        mostEntities.addAll(other.mostEntities);
        mostBlockEntities.addAll(other.mostBlockEntities);
        entities += other.entities;
        blockEntities += other.blockEntities;
        paddingBytes += other.paddingBytes;
    }

    private static <K> void merge(Map<K, Tally> from, Map<K, Tally> into) {
        from.forEach((key, more) -> tally(into, key).add(more));
    }

    /** Returns the counts for all kinds of region in one dimension. */
    Tally total(@Nullable String dimension) {
        Tally total = new Tally();
        kindsOf(dimension).values().forEach(total::add);
        return total;
    }
}
