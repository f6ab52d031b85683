package dev.tagwalk.benchmarks.report;

import static dev.tagwalk.benchmarks.report.Ratio.cost;
import static dev.tagwalk.benchmarks.report.Ratio.speedUp;

import dev.tagwalk.benchmarks.report.Matchup.Peers;
import java.util.List;
import java.util.stream.Stream;

/**
 * Every ratio that a run reports. A line added here reaches {@code ratios.json}, the page and the regression gate, and
 * makes the ratio's benchmarks run together. Names are never changed, since scripts read them.
 */
public final class Ratios {
    private static final String INPUT = "-custom-input";

    private static final Peers PARSE = bothLibraries("Parse", "CustomInput", INPUT);
    private static final Peers SELECT = bothLibraries("Select", "CustomInput", INPUT);
    private static final Peers WRITE = bothLibraries("Write", "CustomOutput", "-custom-output");
    private static final Peers BIND = adventure("Bind");
    private static final Peers COLD = adventure("Cold");
    private static final Peers LOAD =
            new Peers(List.of("Load.adventure", "Load.adventureZlib"), List.of("Load.adventureCustomInput"), INPUT);
    private static final Peers ANVIL_LOAD = new Peers(List.of("MinestomLoad.anvil"), List.of(), "");
    private static final Peers ANVIL_SAVE = new Peers(List.of("MinestomSave.anvil"), List.of(), "");

    static final Matchup LOAD_JDK = Matchup.of("load-jdk", "Load a chunk", "Load.tagwalkJdk", LOAD);
    static final Matchup LOAD_NATIVE = Matchup.of("load", "Load a chunk", "Load.tagwalk", LOAD);

    /** Against the peers, with no JVM flag. The README shows the headline ones, in this order. */
    static final List<Matchup> NO_FLAG = List.of(
            LOAD_JDK.headline(),
            Matchup.of("cold-jdk", "Load the first 1,000 chunks", "Cold.tagwalkJdk", COLD)
                    .headline(),
            Matchup.of("minestom-load-jdk", "Load a chunk in Minestom", "MinestomLoad.tagwalkJdk", ANVIL_LOAD)
                    .headline(),
            Matchup.of("minestom-save-jdk", "Save a chunk in Minestom", "MinestomSave.tagwalkJdk", ANVIL_SAVE),
            Matchup.of("skip", "Check a chunk's structure", "Skip.array", PARSE).headline(),
            Matchup.of("visit", "Visit every tag", "Visit.array", PARSE).headline(),
            Matchup.of("select", "Select three fields by path", "Select.tagwalk", SELECT),
            Matchup.of("tree", "Build a chunk's tree", "Parse.tagwalk", PARSE).headline(),
            Matchup.of("write", "Write a chunk's tree", "Write.tagwalk", WRITE).headline(),
            Matchup.of("bind", "Read a player into records", "Bind.tagwalk", BIND)
                    .headline());

    /** The same for the work that inflates or deflates, with native access. */
    static final List<Matchup> NATIVE = List.of(
            LOAD_NATIVE.headline(),
            Matchup.of("cold", "Load the first 1,000 chunks", "Cold.tagwalk", COLD)
                    .headline(),
            Matchup.of("minestom-load", "Load a chunk in Minestom", "MinestomLoad.tagwalk", ANVIL_LOAD)
                    .headline(),
            Matchup.of("minestom-save", "Save a chunk in Minestom", "MinestomSave.tagwalk", ANVIL_SAVE));

    /** Each takes a name, a meaning, the benchmark below the line, and those above it. */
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
            cost("buffer-over-array", "A control: the same code twice, so 1", "Visit.array", "Visit.heapBuffer"));

    /** Each kind of input over an array. These are only charted. */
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

    private static Peers bothLibraries(String type, String custom, String suffix) {
        List<String> usual = List.of(type + ".adventure", type + ".cloudburst");
        return new Peers(usual, usual.stream().map(name -> name + custom).toList(), suffix);
    }

    private static Peers adventure(String type) {
        return new Peers(List.of(type + ".adventure"), List.of(type + ".adventureCustomInput"), INPUT);
    }

    /** Returns the ratios of {@code ratios.json}. */
    public static List<Ratio> published() {
        Stream<Ratio> againstPeers =
                Stream.concat(NO_FLAG.stream(), NATIVE.stream()).flatMap(Matchup::ratios);
        return Stream.concat(againstPeers, OTHERS.stream()).toList();
    }

    public static List<Ratio> all() {
        return Stream.concat(published().stream(), INPUTS.stream()).toList();
    }

    /** Returns whether a benchmark is Tagwalk's side of a published ratio. */
    public static boolean isOurSide(String benchmark) {
        return published().stream()
                .anyMatch(ratio -> ratio.under().equals(benchmark)
                        || (ratio.kind() == Ratio.Kind.COST && ratio.over().contains(benchmark)));
    }
}
