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
    private static final PeerBenchmarks SELECT = bothLibraries("Select", "CustomInput", INPUT);
    private static final PeerBenchmarks WRITE = bothLibraries("Write", "CustomOutput", OUTPUT);
    private static final PeerBenchmarks BIND = adventure("Bind");
    private static final PeerBenchmarks COLD = adventure("Cold");
    private static final PeerBenchmarks LOAD = new PeerBenchmarks(
            List.of("Load.adventure", "Load.adventureZlib"), List.of("Load.adventureCustomInput"), INPUT);
    private static final PeerBenchmarks SAVE =
            new PeerBenchmarks(List.of("Save.adventure"), List.of("Save.adventureCustomOutput"), OUTPUT);
    private static final PeerBenchmarks ANVIL_LOAD = only("MinestomLoad.anvil");
    private static final PeerBenchmarks POLAR = new PeerBenchmarks(
            List.of("MinestomWorld.polar"), List.of("MinestomWorld.polar", "MinestomWorld.polarStream"), "-best");
    private static final PeerBenchmarks ANVIL_SAVE = only("MinestomEdit.anvil");

    static final RatioPair DEFLATE = RatioPair.of("deflate", "Deflate a chunk", "Deflate.tagwalk", only("Deflate.jdk"))
            .headline();

    static final RatioPair LOAD_JDK = RatioPair.of("load-jdk", "Load a chunk", "Load.tagwalkJdk", LOAD);
    static final RatioPair LOAD_NATIVE = RatioPair.of("load", "Load a chunk", "Load.tagwalk", LOAD);

    /** Against the peers, with no JVM flag. The README shows the headline ones, in this order. */
    static final List<RatioPair> NO_FLAG = List.of(
            LOAD_JDK.headline(),
            RatioPair.of("cold-jdk", "Load the first 1,000 chunks", "Cold.tagwalkJdk", COLD)
                    .headline(),
            RatioPair.of("cold-100-jdk", "Load the first 100", "Cold100.tagwalkJdk", only("Cold100.adventure")),
            RatioPair.of("cold-5000-jdk", "Load the first 5,000", "Cold5000.tagwalkJdk", only("Cold5000.adventure")),
            RatioPair.of("save", "Load, edit and save a chunk", "Save.tagwalk", SAVE)
                    .headline(),
            DEFLATE,
            RatioPair.of("lz4-read", "Decompress an LZ4 chunk", "Lz4Read.tagwalk", only("Lz4Read.lz4Java")),
            RatioPair.of("lz4-write", "Compress a chunk as LZ4", "Lz4Write.tagwalk", only("Lz4Write.lz4Java")),
            RatioPair.of("minestom-load-jdk", "Load a chunk in Minestom", "MinestomLoad.tagwalkJdk", ANVIL_LOAD)
                    .headline(),
            RatioPair.of(
                    "minestom-polar-jdk",
                    "Load a whole world in Minestom, against Polar",
                    "MinestomWorld.tagwalkJdk",
                    POLAR),
            RatioPair.of("minestom-save-jdk", "Save an edited chunk in Minestom", "MinestomEdit.tagwalkJdk", ANVIL_SAVE)
                    .headline(),
            RatioPair.of(
                    "minestom-relight-jdk",
                    "The same if the edit casts a shadow",
                    "MinestomRelight.tagwalkJdk",
                    ANVIL_SAVE),
            RatioPair.of(
                            "minestom-resave-jdk",
                            "Save an unchanged chunk in Minestom",
                            "MinestomResave.tagwalkJdk",
                            only("MinestomResave.anvil"))
                    .headline(),
            RatioPair.of("skip", "Check a chunk's structure", "Skip.array", PARSE)
                    .headline(),
            RatioPair.of("visit", "Visit every tag", "Visit.array", PARSE).headline(),
            RatioPair.of("select", "Select three fields by path", "Select.tagwalk", SELECT),
            RatioPair.of("tree", "Build a chunk's tree", "Parse.tagwalk", PARSE).headline(),
            RatioPair.of("write", "Write a chunk's tree", "Write.tagwalk", WRITE)
                    .headline(),
            RatioPair.of("bind", "Read a player into records", "Bind.tagwalk", BIND)
                    .headline());

    /** Against the peers, with native access. Only work that inflates is measured this way. */
    static final List<RatioPair> NATIVE = List.of(
            LOAD_NATIVE.headline(),
            RatioPair.of("cold", "Load the first 1,000 chunks", "Cold.tagwalk", COLD)
                    .headline(),
            RatioPair.of("minestom-load", "Load a chunk in Minestom", "MinestomLoad.tagwalk", ANVIL_LOAD)
                    .headline(),
            RatioPair.of("minestom-save", "Save an edited chunk in Minestom", "MinestomEdit.tagwalk", ANVIL_SAVE));

    /** The remaining published ratios. The arguments are the name, the meaning, the denominator and the numerators. */
    static final List<Ratio> OTHERS = List.of(
            cost(
                            "jdk-over-libdeflate",
                            "Inflating with no flag over with libdeflate",
                            "Inflate.tagwalk",
                            "Inflate.tagwalkJdk")
                    .headline(),
            speedUp("zip-over-jdk", "`java.util.zip` over inflating with no flag", "Inflate.tagwalkJdk", "Inflate.jdk"),
            cost("load-over-inflate", "Loading over inflating, with libdeflate", "Inflate.tagwalk", "Load.tagwalk")
                    .headline(),
            speedUp(
                            "load-over-head",
                            "A full load over reading `InhabitedTime`, with no flag",
                            "Head.tagwalk",
                            "Load.tagwalkJdk")
                    .headline(),
            cost("load-jdk-over-inflate", "The same with no flag", "Inflate.tagwalkJdk", "Load.tagwalkJdk"),
            speedUp(
                    "load-jdk-zlib-stream",
                    "adventure-nbt's zlib stream over our load",
                    "Load.tagwalkJdk",
                    "Load.adventureZlib"),
            speedUp("load-zlib-stream", "The same with libdeflate", "Load.tagwalk", "Load.adventureZlib"),
            speedUp("load-zlib-over-lz4", "A load from zlib over one from LZ4", "LoadStoredAs.lz4", "Load.tagwalkJdk"),
            speedUp(
                    "load-zlib-over-uncompressed",
                    "A load from zlib over an uncompressed one",
                    "LoadStoredAs.uncompressed",
                    "Load.tagwalkJdk"),
            speedUp(
                    "data-input",
                    "adventure-nbt over our tree, both from a `DataInputStream`",
                    "Parse.tagwalkDataInput",
                    "Parse.adventure"),
            speedUp(
                    "data-input-custom-input",
                    "The same from the lock-free `DataInput`",
                    "Parse.tagwalkCustomInput",
                    "Parse.adventureCustomInput"),
            speedUp(
                    "item-data-input-custom-input",
                    "The same for one item",
                    "Item.treeCustomInput",
                    "Item.adventureCustomInput"),
            cost("stream-over-slice", "A stream over an array", "Visit.array", "Visit.stream"),
            cost(
                    "native-over-array",
                    "Native memory over an array",
                    "Visit.array",
                    "Visit.nativeSegment",
                    "Visit.agronaNative"),
            cost("mixed-over-array", "A JIT that has seen every input and dialect", "Visit.array", "Mixed.array"),
            // If these two times move together from round to round, the noise comes from the machine. If it came from
            // the JIT, they would move apart.
            cost("buffer-over-array", "A control: the same code twice, so 1", "Visit.array", "Visit.heapBuffer"));

    /** What the Minestom loader's syncs cost. That is mostly up to the disk, so the regression gate leaves these out. */
    static final List<Ratio> SYNCS = List.of(
            cost("minestom-sync", "Saving one chunk at a time", "MinestomEdit.tagwalkJdk", "MinestomSync.tagwalkJdk"),
            cost(
                    "minestom-sync-together",
                    "Saving 64 chunks together",
                    "MinestomEdit.tagwalkJdk",
                    "MinestomSyncTogether.tagwalkJdk"));

    /**
     * The time for each kind of input divided by the time for an array. These appear in a chart, but not in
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

    private static PeerBenchmarks only(String peer) {
        return new PeerBenchmarks(List.of(peer), List.of(), "");
    }

    /** Returns the ratios of {@code ratios.json}. */
    public static List<Ratio> published() {
        return Stream.concat(listed(), FeatureTable.ratios()).distinct().toList();
    }

    private static Stream<Ratio> listed() {
        Stream<Ratio> againstPeers =
                Stream.concat(NO_FLAG.stream(), NATIVE.stream()).flatMap(RatioPair::ratios);
        return Stream.concat(againstPeers, Stream.concat(OTHERS.stream(), SYNCS.stream()));
    }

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
