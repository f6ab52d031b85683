package dev.tagwalk.cli.inspect;

import dev.tagwalk.cli.console.Formats;
import dev.tagwalk.cli.console.JsonWriter;
import dev.tagwalk.cli.console.StandardOutput;
import dev.tagwalk.cli.console.TextTable;
import dev.tagwalk.cli.inspect.ChunkRanking.Entry;
import dev.tagwalk.cli.inspect.WorldStatistics.Tally;
import dev.tagwalk.cli.world.WorldScan;
import dev.tagwalk.region.RegionKind;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Prints a world's statistics, as tables or as JSON. */
final class StatsReport {
    /** One for each class of {@link WorldStatistics#TIME_LIMITS}. */
    private static final List<String> TIME_LABELS = List.of(
            "under 1 s", "1 s to 1 min", "1 to 10 min", "10 min to 1 h", "1 to 10 h", "10 h or more", "unknown");

    private final WorldStatistics stats;
    private final WorldScan scan;
    private final Tally all = new Tally();
    private final long terrainChunks;

    /** In the order in which they were read, with null for regions outside any dimension. */
    private final Set<@Nullable String> dimensions = new LinkedHashSet<>();

    StatsReport(WorldStatistics stats, WorldScan scan) {
        this.stats = stats;
        this.scan = scan;
        scan.regions.forEach(region -> dimensions.add(region.dimension()));
        long chunks = 0;
        for (String dimension : dimensions) {
            all.add(stats.total(dimension));
            chunks += stats.part(dimension, RegionKind.TERRAIN).chunks;
        }
        terrainChunks = chunks;
    }

    private Map<String, Tally> statuses() {
        Map<String, Tally> commonestFirst = new LinkedHashMap<>();
        new TreeMap<>(stats.statuses)
                .entrySet().stream()
                        .sorted(Comparator.comparingLong(entry -> -entry.getValue().chunks))
                        .forEach(entry -> commonestFirst.put(entry.getKey(), entry.getValue()));
        return commonestFirst;
    }

    void printTables(StandardOutput out) {
        TextTable parts = new TextTable("Dimension", "Holds", ">Regions", ">Chunks", ">Size", ">Wasted");
        for (String dimension : dimensions) {
            for (RegionKind kind : RegionKind.values()) {
                Tally tally = stats.part(dimension, kind);
                if (tally.regions > 0 || tally.chunks > 0) {
                    parts.add(
                            nameOf(dimension),
                            Formats.of(kind),
                            Formats.number(tally.regions),
                            Formats.number(tally.chunks),
                            Formats.bytes(tally.bytes),
                            Formats.bytes(tally.wastedBytes));
                }
            }
        }
        parts.print(out);

        printShares(out, "Status", statuses());
        Map<String, Tally> versions = new LinkedHashMap<>();
        new TreeMap<>(stats.dataVersions)
                .forEach((version, tally) -> versions.put(version == 0 ? "none" : version.toString(), tally));
        printShares(out, "Data version", versions);
        Map<String, Tally> times = new LinkedHashMap<>();
        for (int i = 0; i < TIME_LABELS.size(); i++) {
            times.put(TIME_LABELS.get(i), stats.inhabited.get(i));
        }
        printShares(out, "Time inhabited", times);

        TextTable largest = new TextTable(">Largest", "Dimension", "Chunk", "Teleport to", "Holds");
        stats.largest
                .bestFirst()
                .forEach(entry -> addRow(largest, Formats.bytes(entry.amount()), entry, Formats.of(entry.kind())));
        largest.print(out);
        printCounts(out, ">Entities", stats.mostEntities);
        printCounts(out, ">Block entities", stats.mostBlockEntities);

        out.line(Formats.count(terrainChunks, "terrain chunk") + " with " + Formats.number(stats.entities)
                + (stats.entities == 1 ? " entity and " : " entities and ") + Formats.number(stats.blockEntities)
                + (stats.blockEntities == 1 ? " block entity, " : " block entities, ") + scan.describeUnread());
        out.line(Formats.bytes(all.bytes) + " in " + Formats.count(all.regions, "region") + ": "
                + partOfAll(all.wastedBytes) + " wasted between chunks, " + partOfAll(stats.paddingBytes)
                + " padding to 4 KiB sectors");
    }

    private String partOfAll(long bytes) {
        return Formats.bytes(bytes) + " (" + Formats.share(bytes, all.bytes) + ")";
    }

    private void printShares(StandardOutput out, String title, Map<String, Tally> tallies) {
        TextTable table = new TextTable(title, ">Chunks", ">Share", ">Compressed");
        tallies.forEach((name, tally) -> {
            if (tally.chunks > 0) {
                table.add(
                        name,
                        Formats.number(tally.chunks),
                        Formats.share(tally.chunks, terrainChunks),
                        Formats.bytes(tally.bytes));
            }
        });
        table.print(out);
    }

    private static void printCounts(StandardOutput out, String title, ChunkRanking ranking) {
        TextTable table = new TextTable(title, "Dimension", "Chunk", "Teleport to", "Commonest");
        for (Entry entry : ranking.bestFirst()) {
            EntityGroups.Group group = entry.commonest();
            addRow(
                    table,
                    Formats.number(entry.amount()),
                    entry,
                    group == null ? "" : Formats.number(group.count()) + " " + group.id());
        }
        table.print(out);
    }

    private static void addRow(TextTable table, String amount, Entry entry, String remark) {
        String teleport = entry.blockX() + " " + Objects.toString(entry.blockY(), "~") + " " + entry.blockZ();
        table.add(amount, nameOf(entry.region().dimension()), entry.x() + "," + entry.z(), teleport, remark);
    }

    private static String nameOf(@Nullable String dimension) {
        return Objects.requireNonNullElse(dimension, "-");
    }

    void writeJson(JsonWriter json) {
        scan.writeTotals(json.beginObject(), terrainChunks);
        writeSizes(json, all).put("paddingBytes", stats.paddingBytes);
        json.put("entities", stats.entities).put("blockEntities", stats.blockEntities);
        json.name("dimensions").beginArray();
        dimensions.forEach(dimension -> writeDimension(json, dimension));
        json.end().name("statuses").beginObject();
        statuses().forEach((status, tally) -> json.put(status, tally.chunks));
        json.end().name("dataVersions").beginObject();
        new TreeMap<>(stats.dataVersions).forEach((version, tally) -> json.put(version.toString(), tally.chunks));
        json.end().name("inhabited").beginArray();
        for (int i = 0; i <= WorldStatistics.UNKNOWN_TIME; i++) {
            Integer from = i == WorldStatistics.UNKNOWN_TIME
                    ? null
                    : Integer.valueOf(i == 0 ? 0 : WorldStatistics.TIME_LIMITS.get(i - 1));
            Integer below = i < WorldStatistics.LONGER ? WorldStatistics.TIME_LIMITS.get(i) : null;
            json.beginRow().putNullable("fromSeconds", from).putNullable("belowSeconds", below);
            json.put("chunks", stats.inhabited.get(i).chunks)
                    .put("bytes", stats.inhabited.get(i).bytes)
                    .end();
        }
        json.end();
        writeRanking(json.name("largest"), "bytes", stats.largest);
        writeRanking(json.name("mostEntities"), "count", stats.mostEntities);
        writeRanking(json.name("mostBlockEntities"), "count", stats.mostBlockEntities);
        json.end();
    }

    private void writeDimension(JsonWriter json, @Nullable String dimension) {
        json.beginObject().put("dimension", dimension);
        json.put("chunks", stats.part(dimension, RegionKind.TERRAIN).chunks);
        writeSizes(json, stats.total(dimension));
        for (RegionKind kind : RegionKind.values()) {
            Tally tally = stats.part(dimension, kind);
            writeSizes(json.name(Formats.of(kind)).beginRow().put("chunks", tally.chunks), tally)
                    .end();
        }
        json.end();
    }

    private static JsonWriter writeSizes(JsonWriter json, Tally tally) {
        return json.put("regions", tally.regions).put("bytes", tally.bytes).put("wastedBytes", tally.wastedBytes);
    }

    private static void writeRanking(JsonWriter json, String amountName, ChunkRanking ranking) {
        json.beginArray();
        for (Entry entry : ranking.bestFirst()) {
            json.beginRow().put(amountName, entry.amount()).put("x", entry.x()).put("z", entry.z());
            json.put("blockX", entry.blockX())
                    .putNullable("blockY", entry.blockY())
                    .put("blockZ", entry.blockZ());
            EntityGroups.Group group = entry.commonest();
            if (group != null) {
                json.put("commonest", group.id()).put("commonestCount", group.count());
            }
            entry.region().writeTo(json.put("kind", Formats.of(entry.kind())));
            json.end();
        }
        json.end();
    }
}
