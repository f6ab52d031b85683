package dev.tagwalk.cli.world;

import dev.tagwalk.chunk.ChunkView;
import dev.tagwalk.chunk.ChunkWarning;
import dev.tagwalk.region.ChunkBuffer;
import dev.tagwalk.region.ChunkDecoder;
import dev.tagwalk.region.ChunkPosition;
import dev.tagwalk.region.CorruptChunkException;
import dev.tagwalk.region.RegionFile;
import dev.tagwalk.region.UnlistedChunk;
import dev.tagwalk.region.UnlistedChunks;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One thread's part of {@code check}, and of the search with which {@code repair} begins. The scan itself reports the
 * chunks that cannot be read or have lost blocks. This reports everything else.
 */
public final class ChunkChecker implements WorldScan.Worker {
    private final ChunkVerifier verifier = new ChunkVerifier();
    private final UnlistedChunks unlisted = new UnlistedChunks();
    private final Consumer<Finding> listener;

    public ChunkChecker(Consumer<Finding> listener) {
        this.listener = listener;
    }

    @Override
    public void opened(SelectedRegion region, RegionFile file, Executor reports) throws IOException {
        for (CorruptChunkException overlap : file.overlaps()) {
            send(Finding.ofChunk(region, overlap), reports);
        }
        if (region.mayBeTerrain()) {
            for (UnlistedChunk chunk : unlisted.findZeroed(region.file())) {
                send(Finding.ofChunk(region, chunk), reports);
            }
        }
    }

    @Override
    public ChunkDecoder decoder(SelectedRegion region) {
        return chunk -> verifier.examine(chunk, region.kind());
    }

    @Override
    public @Nullable ChunkView decodedBlocks() {
        return verifier.terrain();
    }

    @Override
    public void accept(SelectedRegion region, ChunkBuffer chunk, Executor reports) {
        CorruptChunkException misplaced = verifier.misplacement(chunk);
        if (misplaced != null) {
            send(Finding.ofChunk(region, misplaced), reports);
        }
        ChunkPosition position = new ChunkPosition(chunk.x(), chunk.z());
        for (ChunkFlaw flaw : verifier.flaws()) {
            if (flaw.kind() != ChunkFlaw.Kind.LOST_BLOCKS) {
                send(Finding.ofChunk(region, position, flaw), reports);
            }
        }
        // A fault that repeats in every section counts once for its chunk.
        Set<String> groups = new HashSet<>();
        for (ChunkWarning warning : verifier.warnings()) {
            if (groups.add(warning.group())) {
                send(Finding.ofChunk(region, position, warning), reports);
            }
        }
    }

    private void send(Finding finding, Executor reports) {
        reports.execute(() -> listener.accept(finding));
    }
}
