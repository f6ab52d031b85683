package dev.tagwalk.cli.inspect;

import dev.tagwalk.chunk.ChunkPart;
import dev.tagwalk.chunk.ChunkReader;
import dev.tagwalk.chunk.ChunkView;
import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.console.Formats;
import dev.tagwalk.cli.console.JsonWriter;
import dev.tagwalk.cli.console.StandardOutput;
import dev.tagwalk.cli.console.Subcommand;
import dev.tagwalk.cli.console.TextTable;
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
import java.util.TreeMap;
import java.util.concurrent.Executor;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "scan",
        description = "Count the blocks and biomes of worlds or region files.",
        footer = {"  tagwalk scan world", "  tagwalk scan backup.zip --dimension nether --json"})
public final class ScanCommand implements Subcommand {

    private final class Counter implements WorldScan.Worker {
        final BlockCounts census = new BlockCounts();
        final ChunkReader reader = new ChunkReader(census, EnumSet.of(ChunkPart.BLOCKS, ChunkPart.BIOMES));
        long unfinished;

        @Override
        public ChunkDecoder decoder(SelectedRegion region) {
            return reader;
        }

        @Override
        public ChunkView decodedBlocks() {
            return reader.view();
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

    @Mixin
    private final WorldOptions options = new WorldOptions();

    @Option(names = "--finished", description = "Leave out the chunks that the game has not finished generating.")
    private boolean finishedOnly;

    @Override
    public void run(Console console) {
        WorldScan scan = new WorldScan(console, options.select(console, true), options.threads);
        long start = System.nanoTime();
        List<Counter> counters = scan.run("Scanning", Counter::new);
        double seconds = (System.nanoTime() - start) / 1e9;

        Map<String, Long> blocks = new TreeMap<>();
        Map<String, Long> biomes = new TreeMap<>();
        counters.forEach(counter -> counter.census.addTo(blocks, biomes));
        long unfinished =
                counters.stream().mapToLong(counter -> counter.unfinished).sum();
        long counted = finishedOnly ? scan.chunks - unfinished : scan.chunks;
        StandardOutput out = console.out;
        if (options.json) {
            JsonWriter json = new JsonWriter(out).beginObject();
            scan.writeTotals(json, counted);
            json.put("unfinished", unfinished).name("blocks").beginObject();
            blocks.forEach(json::put);
            json.end().name("biomes").beginObject();
            biomes.forEach(json::put);
            json.end().end();
        } else {
            printTable(out, "Block", "Count", blocks);
            printTable(out, "Biome", "Cells", biomes);
            out.line(Formats.count(counted, "chunk") + " in " + Formats.count(scan.regions.size(), "region") + ", "
                    + scan.describeUnread());
            if (unfinished > 0) {
                out.line(Formats.count(unfinished, "unfinished chunk")
                        + (finishedOnly ? " left out" : " included; --finished leaves them out"));
            }
            printSpeed(out, scan, seconds);
        }
    }

    private static void printTable(StandardOutput out, String title, String unit, Map<String, Long> counts) {
        long total = counts.values().stream().mapToLong(count -> count).sum();
        TextTable table = new TextTable(title, ">" + unit, ">Share");
        counts.entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .forEach(entry -> table.add(
                        entry.getKey(), Formats.number(entry.getValue()), Formats.share(entry.getValue(), total)));
        table.print(out);
    }

    private static void printSpeed(StandardOutput out, WorldScan scan, double seconds) {
        out.line(String.format(
                Locale.ROOT,
                "%.2f s on %s: %,.0f chunks/s, inflater: %s",
                seconds,
                Formats.count(scan.threads, "thread"),
                scan.chunks / seconds,
                DeflateEngine.preferred() == DeflateEngine.JAVA ? "Java" : "libdeflate"));
    }
}
