package dev.tagwalk.benchmarks.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The ratio of every feature to its fastest peer, on an item, a player and a chunk. */
final class FeatureTable {
    private static final List<String> INPUTS = List.of("Item", "Player", "Chunk");
    private static final String[] READERS = {"readAdventure", "readCloudburst"};
    private static final String[] WRITERS = {"writeAdventure", "writeCloudburst"};

    /** A row's ratios, one for each input. */
    private record Row(String work, List<Ratio> ratios) {}

    private static final List<Row> ROWS = List.of(
            feature("Parse SNBT", "parseSnbt", "parseSnbtAdventure"),
            feature("Print SNBT", "printSnbt", "printSnbtAdventure"),
            feature("Java tree from an array", "read", READERS),
            feature("Java tree from a stream", "readStream", READERS),
            feature("Java tree from a `DataInput`", "readDataInput", READERS),
            feature("Java network tree from an array", "readNetwork", READERS),
            feature("Java network tree from a direct Netty buffer", "readNetty", READERS),
            feature("Bedrock tree, disk", "readBedrock", "readBedrockCloudburst"),
            feature("Bedrock tree, network", "readVarints", "readVarintsCloudburst"),
            feature("Tree from a gzipped file", "readFile", "readFileAdventure"),
            feature("Records from an array", "readRecords", READERS),
            feature("One value by path", "readPath", READERS),
            feature("adventure-nbt's tree, by `AdventureNbt`", "readBinaryTag", "readAdventure"),
            feature("Write Java to an array", "write", WRITERS),
            feature("Write Java to a `DataOutput`", "writeDataOutput", WRITERS),
            feature("Write Java network to an array", "writeNetwork", WRITERS),
            feature("Write Java network to a direct Netty buffer", "writeNetty", WRITERS),
            feature("Write Bedrock, disk", "writeBedrock", "writeBedrockCloudburst"),
            feature("Write Bedrock, network", "writeVarints", "writeVarintsCloudburst"),
            feature("Write a gzipped file's bytes", "writeFile", "writeFileAdventure"),
            feature("Write records", "writeRecords", WRITERS),
            feature("Write adventure-nbt's tree, by `AdventureNbt`", "writeBinaryTag", "writeAdventure"),
            compression("Inflate", "inflate", "inflateJdk", "zip-over-jdk"),
            compression("Deflate", "deflate", "deflateJdk", "deflate"),
            compression("Decompress LZ4", "unpackLz4", "unpackLz4Java", "lz4-read"),
            compression("Compress as LZ4", "packLz4", "packLz4Java", "lz4-write"));

    private FeatureTable() {}

    private static Row feature(String work, String ours, String... peers) {
        return new Row(
                work,
                INPUTS.stream()
                        .map(input -> ratio(input, "On" + input, work, ours, peers))
                        .toList());
    }

    /** On chunks, the compressions have benchmarks and ratios of their own. */
    private static Row compression(String work, String ours, String peer, String onChunks) {
        Stream<Ratio> small =
                INPUTS.stream().limit(2).map(input -> ratio(input, input + "Compression", work, ours, peer));
        return new Row(
                work, Stream.concat(small, Stream.of(Ratios.named(onChunks))).toList());
    }

    private static Ratio ratio(String input, String type, String work, String ours, String... peers) {
        String name = (input + "-" + ours.replaceAll("(?=[A-Z])", "-")).toLowerCase(Locale.ROOT);
        return Ratio.speedUp(
                name,
                work,
                type + "." + ours,
                Stream.of(peers).map(peer -> type + "." + peer).toArray(String[]::new));
    }

    static Stream<Ratio> ratios() {
        return ROWS.stream().flatMap(row -> row.ratios.stream());
    }

    static ReportTable of(RunScores results) {
        var table = new ReportTable("Times as fast as the fastest peer", ">Item", ">Player", ">Chunk");
        for (Row row : ROWS) {
            var cells = new ArrayList<>(List.of(row.work));
            row.ratios.forEach(ratio ->
                    cells.add(ratio.estimate(results).map(Estimate::text).orElse("")));
            if (cells.stream().skip(1).anyMatch(cell -> !cell.isEmpty())) {
                table.row(cells.toArray(String[]::new));
            }
        }
        return table;
    }
}
