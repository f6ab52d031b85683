package dev.tagwalk.cli.find;

import dev.tagwalk.chunk.ChunkPart;
import dev.tagwalk.chunk.ChunkReader;
import dev.tagwalk.chunk.ChunkView;
import dev.tagwalk.cli.find.BlockSearch.BlockMatches;
import dev.tagwalk.cli.world.SelectedRegion;
import dev.tagwalk.cli.world.WorldScan;
import dev.tagwalk.region.ChunkBuffer;
import dev.tagwalk.region.ChunkDecoder;
import dev.tagwalk.region.RegionKind;
import dev.tagwalk.stream.NbtCursor;
import java.util.EnumSet;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One thread's search of terrain and entity chunks. Entities and items are first searched while a chunk is decoded, so
 * that damage among them counts as that chunk's. If there are matches, a second search reports them one by one. Keeping
 * them from the first would fill the heap in a chunk with tens of thousands of entities.
 */
final class ChunkSearch implements WorldScan.Worker {
    private final Queries queries;
    private final MatchPrinter printer;
    private final GapCounts gaps;
    private final BlockSearch blocks;
    private final ChunkReader reader;

    private RegionKind kind = RegionKind.TERRAIN;
    private boolean hasHolderMatches;
    private final Set<SearchGap> chunkGaps = EnumSet.noneOf(SearchGap.class);

    ChunkSearch(Queries queries, MatchPrinter printer, GapCounts gaps) {
        this.queries = queries;
        this.printer = printer;
        this.gaps = gaps;
        blocks = new BlockSearch(queries);
        Set<ChunkPart> parts = EnumSet.noneOf(ChunkPart.class);
        if (!queries.blocks.isEmpty()) {
            parts.add(ChunkPart.BLOCKS);
        }
        if (!queries.items.isEmpty()) {
            parts.add(ChunkPart.BLOCK_ENTITIES);
        }
        reader = new ChunkReader(blocks, parts);
    }

    @Override
    public ChunkDecoder decoder(SelectedRegion region) {
        return stored -> decode(region, stored);
    }

    private void decode(SelectedRegion region, ChunkBuffer stored) {
        kind = queries.onlyBlocks() ? RegionKind.TERRAIN : region.kindOf(stored);
        if (kind == RegionKind.TERRAIN) {
            reader.decode(stored);
        } else {
            kind.declarePosition(stored);
        }
        hasHolderMatches = false;
        chunkGaps.clear();
        if (!queries.onlyBlocks()) {
            searchHolders(region, stored, _ -> hasHolderMatches = true);
        }
    }

    @Override
    public @Nullable ChunkView decodedBlocks() {
        return kind == RegionKind.TERRAIN && !queries.blocks.isEmpty() ? reader.view() : null;
    }

    @Override
    public void accept(SelectedRegion region, ChunkBuffer stored, Executor reports) {
        if (kind == RegionKind.TERRAIN && !queries.blocks.isEmpty()) {
            Consumer<BlockMatches> report = matches -> reports.execute(() -> printer.print(matches, region));
            blocks.search(reader.view(), chunkX(stored), chunkZ(stored), chunkGaps, report);
        }
        if (hasHolderMatches) {
            searchHolders(region, stored, match -> reports.execute(() -> printer.print(match, region.file())));
        }
        gaps.add(chunkGaps);
    }

    private void searchHolders(SelectedRegion region, ChunkBuffer stored, Consumer<ObjectMatch> found) {
        ObjectSearch search = new ObjectSearch(queries, found);
        if (kind == RegionKind.TERRAIN) {
            if (!queries.items.isEmpty()) {
                NbtCursor list = reader.view().blockEntities();
                search.searchBlockEntities(list, chunkX(stored), chunkZ(stored), region.dimension());
            }
            search.searchEntities(reader.view().tags(), region.dimension());
        } else {
            NbtCursor root = stored.cursor();
            root.beginCompound();
            search.searchEntities(root, region.dimension());
        }
        chunkGaps.addAll(search.gaps);
    }

    /** The game loads a misplaced chunk where it is stored. Otherwise the chunk knows more than a renamed file does. */
    private int chunkX(ChunkBuffer stored) {
        return stored.isMisplaced() ? stored.x() : reader.view().x();
    }

    private int chunkZ(ChunkBuffer stored) {
        return stored.isMisplaced() ? stored.z() : reader.view().z();
    }
}
