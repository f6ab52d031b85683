package dev.tagwalk.benchmarks.report;

import static dev.tagwalk.benchmarks.report.Ratio.cost;
import static dev.tagwalk.benchmarks.report.Ratio.speedUp;

import dev.tagwalk.benchmarks.report.RatioPair.PeerBenchmarks;
import java.util.List;
import java.util.stream.Stream;

/**
 * Every ratio that a run reports. A line added here reaches {@code ratios.json}, the page and the regression gate, and
 * makes the ratio's benchmarks run together. Names are never changed, since scripts read them.
 */
public final class Ratios {
    private static final String INPUT = "-custom-input";
    private static final String OUTPUT = "-custom-output";

    private static final PeerBenchmarks PARSE = bothLibraries("Parse", "CustomInput", INPUT);
    private static final PeerBenchmarks WRITE = bothLibraries("Write", "CustomOutput", OUTPUT);
    private static final PeerBenchmarks BIND = adventure("Bind");
    private static final PeerBenchmarks COLD = adventure("Cold");
    private static final PeerBenchmarks LOAD = new PeerBenchmarks(
            List.of("Load.adventure", "Load.adventureZlib"), List.of("Load.adventureCustomInput"), INPUT);
    private static final PeerBenchmarks SAVE =
            new PeerBenchmarks(List.of("Save.adventure"), List.of("Save.adventureCustomOutput"), OUTPUT);
    private static final PeerBenchmarks ANVIL_LOAD = only("MinestomLoad.anvil");
    private static final PeerBenchmarks POLAR = only("MinestomWorld.polar", "MinestomWorld.polarStream");
    private static final PeerBenchmarks ANVIL_SAVE = only("MinestomEdit.anvil");

    static final RatioPair LOAD_JDK = RatioPair.of("load-jdk", "Load a chunk", "Load.tagwalkJdk", LOAD);
    static final RatioPair LOAD_NATIVE = RatioPair.of("load", "Load a chunk", "Load.tagwalk", LOAD);

    /** Against the peers, with no JVM flag. */
    static final List<RatioPair> NO_FLAG = List.of(
            LOAD_JDK,
            RatioPair.of("cold-jdk", "Load the first 1,000 chunks", "Cold.tagwalkJdk", COLD),
            RatioPair.of("cold-100-jdk", "Load the first 100 chunks", "Cold100.tagwalkJdk", adventure("Cold100")),
            RatioPair.of("cold-5000-jdk", "Load the first 5,000 chunks", "Cold5000.tagwalkJdk", adventure("Cold5000")),
            RatioPair.of("save", "Load, edit and save a chunk", "Save.tagwalk", SAVE),
            RatioPair.of("deflate", "Deflate a chunk", "Deflate.tagwalk", only("Deflate.jdk")),
            RatioPair.of("lz4-read", "Decompress an LZ4 chunk", "Lz4Read.tagwalk", only("Lz4Read.lz4Java")),
            RatioPair.of("lz4-write", "Compress a chunk as LZ4", "Lz4Write.tagwalk", only("Lz4Write.lz4Java")),
            RatioPair.of("minestom-load-jdk", "Load a chunk in Minestom", "MinestomLoad.tagwalkJdk", ANVIL_LOAD),
            RatioPair.of(
                    "minestom-polar-jdk",
                    "Load a whole world in Minestom, against Polar",
                    "MinestomWorld.tagwalkJdk",
                    POLAR),
            RatioPair.of(
                    "minestom-save-jdk", "Save an edited chunk in Minestom", "MinestomEdit.tagwalkJdk", ANVIL_SAVE),
            RatioPair.of(
                    "minestom-relight-jdk",
                    "Save a chunk in Minestom after an edit that casts a shadow",
                    "MinestomRelight.tagwalkJdk",
                    ANVIL_SAVE),
            RatioPair.of(
                    "minestom-resave-jdk",
                    "Save an unchanged chunk in Minestom",
                    "MinestomResave.tagwalkJdk",
                    only("MinestomResave.anvil")),
            RatioPair.of("skip", "Check a chunk's structure", "Skip.array", PARSE),
            RatioPair.of("visit", "Visit every tag", "Visit.array", PARSE),
            RatioPair.of("select", "Select three fields by path", "Select.tagwalk", PARSE),
            RatioPair.of("tree", "Build a chunk's tree", "Parse.tagwalk", PARSE),
            RatioPair.of("write", "Write a chunk's tree", "Write.tagwalk", WRITE),
            RatioPair.of("bind", "Read a player into records", "Bind.tagwalk", BIND));

    /** Against the peers, with native access. Only work that inflates is measured this way. */
    static final List<RatioPair> NATIVE = List.of(
            LOAD_NATIVE,
            RatioPair.of("cold", "Load the first 1,000 chunks", "Cold.tagwalk", COLD),
            RatioPair.of("minestom-load", "Load a chunk in Minestom", "MinestomLoad.tagwalk", ANVIL_LOAD),
            RatioPair.of("minestom-save", "Save an edited chunk in Minestom", "MinestomEdit.tagwalk", ANVIL_SAVE));

    /** The remaining published ratios. The arguments are the name, the meaning, the denominator and the numerators. */
    static final List<Ratio> OTHERS = List.of(
            cost(
                    "jdk-over-libdeflate",
                    "Inflating with no flag over with libdeflate",
                    "Inflate.tagwalk",
                    "Inflate.tagwalkJdk"),
            speedUp("zip-over-jdk", "`java.util.zip` over inflating with no flag", "Inflate.tagwalkJdk", "Inflate.jdk"),
            cost("load-over-inflate", "Loading over inflating, with libdeflate", "Inflate.tagwalk", "Load.tagwalk"),
            speedUp(
                    "load-over-head",
                    "A full load over reading `InhabitedTime`, with no flag",
                    "Head.tagwalk",
                    "Load.tagwalkJdk"),
            cost(
                    "load-jdk-over-inflate",
                    "Loading over inflating, with no flag",
                    "Inflate.tagwalkJdk",
                    "Load.tagwalkJdk"),
            speedUp(
                    "load-jdk-zlib-stream",
                    "A load through adventure-nbt's zlib stream over ours, with no flag",
                    "Load.tagwalkJdk",
                    "Load.adventureZlib"),
            speedUp(
                    "load-zlib-stream",
                    "A load through adventure-nbt's zlib stream over ours, with libdeflate",
                    "Load.tagwalk",
                    "Load.adventureZlib"),
            speedUp("load-zlib-over-lz4", "A load from zlib over one from LZ4", "LoadStoredAs.lz4", "Load.tagwalkJdk"),
            speedUp(
                    "load-zlib-over-uncompressed",
                    "A load from zlib over an uncompressed one",
                    "LoadStoredAs.uncompressed",
                    "Load.tagwalkJdk"),
            speedUp(
                    "data-input",
                    "adventure-nbt's tree of a chunk over ours, both from a `DataInputStream`",
                    "Parse.tagwalkDataInput",
                    "Parse.adventure"),
            speedUp(
                    "data-input-custom-input",
                    "adventure-nbt's tree of a chunk over ours, both from the lock-free `DataInput`",
                    "Parse.tagwalkCustomInput",
                    "Parse.adventureCustomInput"),
            speedUp(
                    "item-data-input-custom-input",
                    "adventure-nbt's tree of an item over ours, both from the lock-free `DataInput`",
                    "OnItem.readDataInput",
                    "OnItem.readAdventure"),
            cost("stream-over-slice", "Visiting a stream over visiting an array", "Visit.array", "Visit.stream"),
            cost(
                    "native-over-array",
                    "Visiting native memory over visiting an array",
                    "Visit.array",
                    "Visit.nativeSegment",
                    "Visit.agronaNative"),
            cost(
                    "mixed-over-array",
                    "Visiting after the JIT has seen every input and dialect, over before",
                    "Visit.array",
                    "Mixed.array"),
            // If these two times move together from round to round, the noise comes from the machine. If it came from
            // the JIT, they would move apart.
            cost("buffer-over-array", "A control: the same code twice, so 1", "Visit.array", "Visit.heapBuffer"));

    /** Whole processes, against the same jobs on adventure-nbt at its best. */
    static final List<Ratio> COMMANDS = List.of(
            speedUp("scan", "`scan`: count blocks and biomes", "Scan.tagwalk", "Scan.adventure"),
            speedUp("stats", "`stats`: sizes, statuses and time inhabited", "Stats.tagwalk", "Stats.adventure"));

    /** What the Minestom loader's syncs cost. That is mostly up to the disk, so the regression gate leaves these out. */
    static final List<Ratio> SYNCS = List.of(
            cost("minestom-sync", "Saving one chunk at a time", "MinestomEdit.tagwalkJdk", "MinestomSync.tagwalkJdk"),
            cost(
                    "minestom-sync-together",
                    "Saving 64 chunks together",
                    "MinestomEdit.tagwalkJdk",
                    "MinestomSyncTogether.tagwalkJdk"));

    /**
     * The time for each kind of input divided by the time for an array. These appear on the page, but not in
     * {@code ratios.json}.
     */
    static final List<Ratio> INPUTS = Stream.of(
                    "heapSegment",
                    "readOnlySegment",
                    "nativeSegment",
                    "mappedSegment",
                    "heapBuffer",
                    "directBuffer",
                    "agronaHeap",
                    "agronaNative",
                    "stream",
                    "channel")
            .map(input -> cost(input, "", "Visit.array", "Visit." + input))
            .toList();

    private Ratios() {}

    private static PeerBenchmarks bothLibraries(String type, String custom, String suffix) {
        List<String> usual = List.of(type + ".adventure", type + ".cloudburst");
        return new PeerBenchmarks(
                usual, usual.stream().map(name -> name + custom).toList(), suffix);
    }

    private static PeerBenchmarks adventure(String type) {
        return new PeerBenchmarks(List.of(type + ".adventure"), List.of(type + ".adventureCustomInput"), INPUT);
    }

    /** For a peer that cannot be given our input or output, so that its own way is its best. */
    private static PeerBenchmarks only(String... benchmarks) {
        return new PeerBenchmarks(List.of(), List.of(benchmarks), "");
    }

    /** Returns the ratios of {@code ratios.json}. */
    public static List<Ratio> published() {
        return Stream.concat(listed(), FeatureTable.ratios()).distinct().toList();
    }

    private static Stream<Ratio> listed() {
        Stream<Ratio> againstPeers =
                Stream.concat(NO_FLAG.stream(), NATIVE.stream()).flatMap(RatioPair::ratios);
        return Stream.concat(againstPeers, Stream.of(COMMANDS, OTHERS, SYNCS).flatMap(List::stream));
    }

    /** Returns one of the ratios that this class lists. */
    static Ratio named(String name) {
        return listed().filter(ratio -> ratio.name().equals(name)).findFirst().orElseThrow();
    }

    public static List<Ratio> all() {
        return Stream.concat(published().stream(), INPUTS.stream()).toList();
    }

    /** Returns whether a benchmark is Tagwalk's side of a published ratio, other than one that waits for the disk. */
    public static boolean isOurSide(String benchmark) {
        return published().stream()
                .filter(ratio -> !SYNCS.contains(ratio))
                .anyMatch(ratio -> ratio.under().equals(benchmark)
                        || (ratio.kind() == Ratio.Kind.COST && ratio.over().contains(benchmark)));
    }
}
