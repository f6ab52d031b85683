package dev.tagwalk.cli.find;

import static java.util.stream.Collectors.joining;

import dev.tagwalk.chunk.Cells;
import dev.tagwalk.chunk.ChunkResolver;
import dev.tagwalk.chunk.ChunkView;
import dev.tagwalk.chunk.Section;
import dev.tagwalk.cli.find.BlockQuery.Verdict;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One thread's search for blocks. A state matches as it is stored, or as the game would call it today. The second
 * depends on the chunk's data version, so this resolver only numbers the states, and they are judged afterwards.
 */
final class BlockSearch implements ChunkResolver {
    /** The cells of a section that hold one state. A cell is 256y + 16z + x, counted from the lowest corner. */
    record BlockMatches(BlockPosition corner, String state, BitSet cells) {}

    /** A block as it is stored. Before 1.13 it has no name, and has a number and a data value instead. */
    private record State(@Nullable String name, Map<String, String> properties, int number, int data) {
        String text() {
            return name == null ? number + ":" + data : properties.isEmpty() ? name : name + spell(properties);
        }
    }

    /** What the queries make of a state: a match with its text, a gap, or neither. */
    private record Result(@Nullable String match, @Nullable SearchGap gap) {}

    private static final int CELLS = 4096;
    private static final Result NO_MATCH = new Result(null, null);

    private final Queries queries;
    private final List<BlockQuery.Named> named = new ArrayList<>();
    private final List<BlockQuery.Numeric> numeric = new ArrayList<>();
    private final List<State> states = new ArrayList<>();
    private final Map<State, Integer> stateIds = new HashMap<>();

    /** By data version, and then by id. An entry is null until a chunk of that version has the state. */
    private final Map<Integer, List<@Nullable Result>> results = new HashMap<>();

    private final int[] ids = new int[CELLS];

    BlockSearch(Queries queries) {
        this.queries = queries;
        for (BlockQuery query : queries.blocks) {
            switch (query) {
                case BlockQuery.Named block -> named.add(block);
                case BlockQuery.Numeric block -> numeric.add(block);
            }
        }
    }

    @Override
    public int block(String name, Map<String, String> properties) {
        return idOf(new State(name, properties, 0, 0));
    }

    private static String spell(Map<String, String> properties) {
        return properties.entrySet().stream()
                .map(property -> property.getKey() + "=" + property.getValue())
                .collect(joining(",", "[", "]"));
    }

    @Override
    public int numericBlock(int number, int data) {
        return idOf(new State(null, Map.of(), number, data));
    }

    @Override
    public int biome(String name) {
        return 0;
    }

    private int idOf(State state) {
        return stateIds.computeIfAbsent(state, _ -> {
            states.add(state);
            return states.size() - 1;
        });
    }

    /** Searches a chunk that was read with this resolver, given where the game puts it. */
    void search(ChunkView chunk, int chunkX, int chunkZ, Set<SearchGap> gaps, Consumer<BlockMatches> found) {
        List<@Nullable Result> known = results.computeIfAbsent(chunk.dataVersion(), _ -> new ArrayList<>());
        for (int i = 0; i < chunk.sectionCount(); i++) {
            Section section = chunk.section(i);
            Cells blocks = section.blocks();
            if (blocks != null && paletteMatches(blocks, chunk.dataVersion(), known, gaps)) {
                BlockPosition corner = new BlockPosition(16L * chunkX, 16L * section.y(), 16L * chunkZ);
                cellsByState(blocks, corner, known)
                        .forEach((state, cells) -> found.accept(new BlockMatches(corner, state, cells)));
            }
        }
    }

    /** Judges the entries that are new, and takes note of those that cannot be compared. */
    private boolean paletteMatches(Cells blocks, int dataVersion, List<@Nullable Result> known, Set<SearchGap> gaps) {
        while (known.size() < states.size()) {
            known.add(null);
        }
        boolean matches = false;
        for (int entry = 0; entry < blocks.paletteSize(); entry++) {
            int id = blocks.paletteId(entry);
            Result result = known.get(id);
            if (result == null) {
                result = judge(states.get(id), dataVersion);
                known.set(id, result);
            }
            matches |= result.match != null;
            if (result.gap != null) {
                gaps.add(result.gap);
            }
        }
        return matches;
    }

    private Result judge(State state, int dataVersion) {
        if (state.name == null) {
            if (named.stream().anyMatch(BlockQuery.Named::isEverything)
                    || numeric.stream().anyMatch(query -> query.matches(state.number, state.data))) {
                return new Result(state.text(), null);
            }
            return numeric.isEmpty() ? new Result(null, SearchGap.NUMBERED_BLOCKS) : NO_MATCH;
        } else if (named.isEmpty()) {
            return new Result(null, SearchGap.NAMED_BLOCKS);
        }
        State today = states.get(ChunkResolver.withRenames(this, dataVersion).block(state.name, state.properties));
        Set<Verdict> verdicts = EnumSet.noneOf(Verdict.class);
        for (BlockQuery.Named query : named) {
            verdicts.add(query.match(state.name, state.properties));
            verdicts.add(query.match(Objects.requireNonNull(today.name), today.properties));
        }
        if (verdicts.contains(Verdict.YES)) {
            return new Result(state.text(), null);
        }
        return verdicts.contains(Verdict.UNKNOWN) ? new Result(null, SearchGap.OMITTED_PROPERTIES) : NO_MATCH;
    }

    /** Sorted by name, since ids depend on which chunks this thread happened to get. */
    private Map<String, BitSet> cellsByState(Cells blocks, BlockPosition corner, List<@Nullable Result> known) {
        Map<String, BitSet> found = new TreeMap<>();
        blocks.unpack(ids);
        for (int cell = 0; cell < CELLS; cell++) {
            String match = Objects.requireNonNull(known.get(ids[cell])).match;
            if (match != null && queries.isInBounds(corner.x() + (cell & 15), corner.z() + (cell >> 4 & 15))) {
                found.computeIfAbsent(match, _ -> new BitSet(CELLS)).set(cell);
            }
        }
        return found;
    }
}
