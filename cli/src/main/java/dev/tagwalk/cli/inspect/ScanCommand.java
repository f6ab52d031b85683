package dev.tagwalk.cli.inspect;

import dev.tagwalk.chunk.ChunkPart;
import dev.tagwalk.chunk.ChunkReader;
import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.console.Escapes;
import dev.tagwalk.cli.console.Formats;
import dev.tagwalk.cli.console.StandardOutput;
import dev.tagwalk.cli.console.Subcommand;
import dev.tagwalk.cli.world.BlockCounts;
import dev.tagwalk.cli.world.SelectedRegion;
import dev.tagwalk.cli.world.WorldOptions;
import dev.tagwalk.cli.world.WorldScan;
import dev.tagwalk.compress.DeflateEngine;
import dev.tagwalk.region.ChunkBuffer;
import dev.tagwalk.region.ChunkDecoder;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.concurrent.Executor;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "scan", description = "Count the blocks and biomes of worlds or region files.")
public final class ScanCommand implements Subcommand {
    @Mixin
    final WorldOptions options = new WorldOptions();

    @Option(names = "--finished", description = "Leave out the chunks that the game has not finished generating.")
    boolean finishedOnly;

    private final class Counter implements WorldScan.Worker {
        final BlockCounts census = new BlockCounts();
        final ChunkReader reader = new ChunkReader(census, EnumSet.of(ChunkPart.BLOCKS, ChunkPart.BIOMES));
        long unfinished;

        @Override
        public ChunkDecoder decoder(SelectedRegion region) {
            return reader;
        }

        @Override
        public void accept(SelectedRegion region, ChunkBuffer chunk, Executor reports) {
            boolean finished = reader.view().isTerrainComplete();
            unfinished += finished ? 0 : 1;
            if (finished || !finishedOnly) {
                census.add(reader.view());
            }
        }
    }

    @Override
    public void run(Console console) {
        WorldScan sweep = new WorldScan(console, options.select(true), options.threads);
        long start = System.nanoTime();
        List<Counter> counters = sweep.run("Scanning", Counter::new);
        double seconds = (System.nanoTime() - start) / 1e9;

        Map<String, Long> blocks = new TreeMap<>();
        Map<String, Long> biomes = new TreeMap<>();
        counters.forEach(counter -> counter.census.addTo(blocks, biomes));
        long unfinished =
                counters.stream().mapToLong(counter -> counter.unfinished).sum();
        long counted = finishedOnly ? sweep.chunks - unfinished : sweep.chunks;
        StandardOutput out = console.out;
        if (options.json) {
            out.append("{\n").append(sweep.jsonMembers(counted)).append(",\n  \"unfinished\": " + unfinished);
            printJson(out, "blocks", blocks);
            printJson(out, "biomes", biomes);
            out.line("\n}");
        } else {
            printTable(out, "Block", "Count", blocks);
            printTable(out, "Biome", "Cells", biomes);
            out.line(Formats.count(counted, "chunk") + " in " + Formats.count(sweep.regions.size(), "region") + ", "
                    + describeUnread(sweep));
            if (unfinished > 0) {
                out.line(Formats.count(unfinished, "unfinished chunk")
                        + (finishedOnly ? " left out" : " included; --finished leaves them out"));
            }
            printSpeed(out, sweep, seconds);
        }
    }

    private static void printJson(StandardOutput out, String key, Map<String, Long> counts) {
        out.append(",\n  \"" + key + "\": {");
        String separator = "\n    ";
        for (Map.Entry<String, Long> entry : counts.entrySet()) {
            out.append(separator + Escapes.json(entry.getKey()) + ": " + entry.getValue());
            separator = ",\n    ";
        }
        out.append(counts.isEmpty() ? "}" : "\n  }");
    }

    private static void printTable(StandardOutput out, String title, String unit, Map<String, Long> counts) {
        if (counts.isEmpty()) {
            return;
        }
        long total = counts.values().stream().mapToLong(count -> count).sum();
        int longest = counts.keySet().stream().mapToInt(String::length).max().orElse(0);
        String row = "%-" + Math.clamp(longest, title.length(), 52) + "s  %17s  %7s";
        out.line(row.formatted(title, unit, "Share"));
        counts.entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .forEach(entry -> out.line(row.formatted(
                        Escapes.printable(entry.getKey()),
                        Formats.number(entry.getValue()),
                        share(entry.getValue(), total))));
        out.line("");
    }

    private static String share(long count, long total) {
        double percent = 100.0 * count / total;
        return percent < 0.01 ? "<0.01%" : String.format(Locale.ROOT, "%.2f%%", percent);
    }

    private static void printSpeed(StandardOutput out, WorldScan sweep, double seconds) {
        out.line(String.format(
                Locale.ROOT,
                "%.2f s on %s: %,.0f chunks/s, inflater: %s",
                seconds,
                Formats.count(sweep.threads, "thread"),
                sweep.chunks / seconds,
                DeflateEngine.preferred() == DeflateEngine.JDK ? "JDK" : "libdeflate"));
    }

    private static String describeUnread(WorldScan sweep) {
        StringJoiner parts = new StringJoiner(", ").setEmptyValue("0 corrupt");
        if (sweep.corrupt > 0) {
            parts.add(Formats.number(sweep.corrupt) + " corrupt");
        }
        if (sweep.unsupportedChunks > 0) {
            parts.add(Formats.count(sweep.unsupportedChunks, "unsupported chunk"));
        }
        if (sweep.unsupportedFiles > 0) {
            parts.add(Formats.count(sweep.unsupportedFiles, "unsupported file"));
        }
        if (sweep.unreadable.size() > sweep.unsupportedFiles) {
            parts.add(Formats.count(sweep.unreadable.size() - sweep.unsupportedFiles, "unreadable file"));
        }
        return parts.toString();
    }
}
