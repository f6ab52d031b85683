package dev.tagwalk.cli.find;

import static java.util.stream.Collectors.joining;

import dev.tagwalk.chunk.Cells;
import dev.tagwalk.chunk.ChunkResolver;
import dev.tagwalk.chunk.ChunkView;
import dev.tagwalk.chunk.Section;
import dev.tagwalk.cli.find.BlockQuery.Verdict;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * One thread's search for blocks. As a resolver, it numbers the states that match and gives the others negative ids.
 */
final class BlockSearch implements ChunkResolver {
    /** The cells of a section that hold one state. A cell is 256y + 16z + x, counted from the lowest corner. */
    record BlockMatches(BlockPosition corner, String state, BitSet cells) {}

    private static final int CELLS = 4096;
    private static final int OTHER = -1;
    private static final int NUMERIC_IDS = -2;
    private static final int NAMES = -3;
    private static final int OMITTED_PROPERTIES = -4;

    private final List<BlockQuery.Named> named = new ArrayList<>();
    private final List<BlockQuery.Numeric> numeric = new ArrayList<>();
    private final List<String> states = new ArrayList<>();
    private final Map<String, Integer> stateIds = new HashMap<>();
    private final int[] ids = new int[CELLS];

    BlockSearch(List<BlockQuery> queries) {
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
            Verdict verdict = query.match(name, properties);
            if (verdict == Verdict.YES) {
                return idOf(properties.isEmpty() ? name : name + spell(properties));
            }
            id = verdict == Verdict.UNKNOWN ? OMITTED_PROPERTIES : id;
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
        if (named.stream().anyMatch(BlockQuery.Named::isEverything)) {
            return idOf(number + ":" + data);
        }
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

    /** Searches a chunk that was read with this resolver, given where the game puts it. */
    void search(ChunkView chunk, int chunkX, int chunkZ, Set<SearchGap> gaps, Consumer<BlockMatches> found) {
        for (int i = 0; i < chunk.sectionCount(); i++) {
            Section section = chunk.section(i);
            Cells blocks = section.blocks();
            if (blocks != null && paletteMatches(blocks, gaps)) {
                BlockPosition corner = new BlockPosition(16L * chunkX, 16L * section.y(), 16L * chunkZ);
                cellsByState(blocks).forEach((state, cells) -> found.accept(new BlockMatches(corner, state, cells)));
            }
        }
    }

    /** Also takes note of the entries that cannot be compared. */
    private boolean paletteMatches(Cells blocks, Set<SearchGap> gaps) {
        boolean matches = false;
        for (int entry = 0; entry < blocks.paletteSize(); entry++) {
            switch (blocks.paletteId(entry)) {
                case OTHER -> {}
                case NUMERIC_IDS -> gaps.add(SearchGap.NUMBERED_BLOCKS);
                case NAMES -> gaps.add(SearchGap.NAMED_BLOCKS);
                case OMITTED_PROPERTIES -> gaps.add(SearchGap.OMITTED_PROPERTIES);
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
