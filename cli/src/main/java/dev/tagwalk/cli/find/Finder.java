package dev.tagwalk.cli.find;

import static java.util.stream.Collectors.joining;

import dev.tagwalk.chunk.Cells;
import dev.tagwalk.chunk.ChunkPart;
import dev.tagwalk.chunk.ChunkReader;
import dev.tagwalk.chunk.ChunkResolver;
import dev.tagwalk.chunk.ChunkView;
import dev.tagwalk.chunk.Section;
import dev.tagwalk.cli.find.BlockQuery.Match;
import dev.tagwalk.cli.world.SelectedRegion;
import dev.tagwalk.cli.world.WorldScan;
import dev.tagwalk.region.ChunkBuffer;
import dev.tagwalk.region.ChunkDecoder;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Executor;
import java.util.function.Consumer;

/** One thread's search for blocks. As a resolver, it numbers the states that match and gives the others negative ids. */
final class Finder implements WorldScan.Worker, ChunkResolver {
    /** Where a section holds one state. The position is that of its lowest corner, and a cell is 256y + 16z + x. */
    record Hits(SelectedRegion region, long x, int y, long z, String state, BitSet cells) {}

    /** Why a chunk's blocks cannot be compared with the queries. */
    enum Gap {
        NUMERIC_IDS,
        NAMES,
        OMITTED_PROPERTIES
    }

    private static final int CELLS = 4096;
    private static final int OTHER = -1;
    private static final int NUMERIC_IDS = -2;
    private static final int NAMES = -3;
    private static final int OMITTED_PROPERTIES = -4;

    /** How many chunks had each gap. */
    final Map<Gap, Long> gaps = new EnumMap<>(Gap.class);
    /** How many chunks had any. */
    long unsearched;

    private final List<BlockQuery.Named> named = new ArrayList<>();
    private final List<BlockQuery.Numeric> numeric = new ArrayList<>();
    private final Consumer<Hits> printer;
    private final ChunkReader reader = new ChunkReader(this, EnumSet.of(ChunkPart.BLOCKS));
    private final List<String> states = new ArrayList<>();
    private final Map<String, Integer> stateIds = new HashMap<>();
    private final Set<Gap> chunkGaps = EnumSet.noneOf(Gap.class);
    private final int[] ids = new int[CELLS];

    Finder(List<BlockQuery> queries, Consumer<Hits> printer) {
        this.printer = printer;
        for (BlockQuery query : queries) {
            switch (query) {
                case BlockQuery.Named block -> named.add(block);
                case BlockQuery.Numeric block -> numeric.add(block);
            }
        }
    }

    @Override
    public int block(String name, Map<String, String> properties) {
        int id = named.isEmpty() ? NAMES : OTHER;
        for (BlockQuery.Named query : named) {
            Match match = query.match(name, properties);
            if (match == Match.YES) {
                return idOf(properties.isEmpty() ? name : name + spell(properties));
            }
            id = match == Match.UNKNOWN ? OMITTED_PROPERTIES : id;
        }
        return id;
    }

    private static String spell(Map<String, String> properties) {
        return properties.entrySet().stream()
                .map(property -> property.getKey() + "=" + property.getValue())
                .collect(joining(",", "[", "]"));
    }

    @Override
    public int numericBlock(int number, int data) {
        if (numeric.isEmpty()) {
            return NUMERIC_IDS;
        }
        return numeric.stream().anyMatch(query -> query.matches(number, data)) ? idOf(number + ":" + data) : OTHER;
    }

    @Override
    public int biome(String name) {
        return OTHER;
    }

    private int idOf(String state) {
        return stateIds.computeIfAbsent(state, _ -> {
            states.add(state);
            return states.size() - 1;
        });
    }

    @Override
    public ChunkDecoder decoder(SelectedRegion region) {
        return reader;
    }

    @Override
    public void accept(SelectedRegion region, ChunkBuffer stored, Executor reports) {
        ChunkView chunk = reader.view();
        // The game loads a misplaced chunk where it is stored. Otherwise the chunk knows more than a renamed file does.
        long x = 16L * (stored.isMisplaced() ? stored.x() : chunk.x());
        long z = 16L * (stored.isMisplaced() ? stored.z() : chunk.z());
        chunkGaps.clear();
        for (int i = 0; i < chunk.sectionCount(); i++) {
            Section section = chunk.section(i);
            Cells blocks = section.blocks();
            if (blocks != null && paletteMatches(blocks)) {
                int y = 16 * section.y();
                cellsByState(blocks).forEach((state, cells) -> {
                    Hits hits = new Hits(region, x, y, z, state, cells);
                    reports.execute(() -> printer.accept(hits));
                });
            }
        }
        if (!chunkGaps.isEmpty()) {
            unsearched++;
            chunkGaps.forEach(gap -> gaps.merge(gap, 1L, Long::sum));
        }
    }

    /** Also takes note of the entries that cannot be compared. */
    private boolean paletteMatches(Cells blocks) {
        boolean matches = false;
        for (int entry = 0; entry < blocks.paletteSize(); entry++) {
            switch (blocks.paletteId(entry)) {
                case OTHER -> {}
                case NUMERIC_IDS -> chunkGaps.add(Gap.NUMERIC_IDS);
                case NAMES -> chunkGaps.add(Gap.NAMES);
                case OMITTED_PROPERTIES -> chunkGaps.add(Gap.OMITTED_PROPERTIES);
                default -> matches = true;
            }
        }
        return matches;
    }

    /** Sorted by name, since ids depend on which chunks this thread happened to get. */
    private Map<String, BitSet> cellsByState(Cells blocks) {
        Map<String, BitSet> found = new TreeMap<>();
        blocks.unpack(ids);
        for (int cell = 0; cell < CELLS; cell++) {
            if (ids[cell] >= 0) {
                found.computeIfAbsent(states.get(ids[cell]), _ -> new BitSet(CELLS))
                        .set(cell);
            }
        }
        return found;
    }
}
