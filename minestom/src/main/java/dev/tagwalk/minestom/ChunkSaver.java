package dev.tagwalk.minestom;

import dev.tagwalk.chunk.Cells;
import dev.tagwalk.chunk.ChunkWriter;
import dev.tagwalk.chunk.Section;
import dev.tagwalk.region.ChunkPosition;
import dev.tagwalk.region.RegionWriter;
import dev.tagwalk.stream.NbtException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Semaphore;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.minestom.server.instance.Chunk;
import net.minestom.server.instance.block.Block;
import org.jspecify.annotations.Nullable;

/**
 * Writes single chunks, and refuses when that would destroy data. A save first reads the stored chunk, to find the tags
 * to keep and the losses. So a save is refused even if this process never loaded the chunk. Safe for many threads.
 */
final class ChunkSaver {
    private final DimensionFiles files;
    private final ChunkWorkspace.Pool workspaces;
    private final LossReporter reporter;
    private final LoaderOptions options;
    private final SharedFlush flush;

    private final AreaLocks areas = new AreaLocks();
    /** Limits how many saves run at once, because each keeps a workspace while it waits for the disk. */
    private final Semaphore savers = new Semaphore(ChunkWorkspace.Pool.MAX_IDLE);

    ChunkSaver(
            DimensionFiles files,
            ChunkWorkspace.Pool workspaces,
            LossReporter reporter,
            LoaderOptions options,
            SharedFlush flush) {
        this.files = files;
        this.workspaces = workspaces;
        this.reporter = reporter;
        this.options = options;
        this.flush = flush;
    }

    /** Writes a chunk, but does not flush it. A placeholder is skipped. */
    void save(SaveOrder.Save save) {
        Chunk chunk = save.chunk;
        if (Placeholder.is(chunk)) {
            return;
        }
        SaveSnapshot snapshot;
        chunk.lockReadLock();
        try {
            save.noteCopying();
            snapshot = SaveSnapshot.of(chunk);
        } finally {
            chunk.unlockReadLock();
        }
        try (var _ = flush.beginWrite()) {
            savers.acquireUninterruptibly();
            try (ChunkWorkspace workspace = workspaces.take()) {
                write(save, snapshot, workspace);
            } finally {
                savers.release();
            }
        } catch (IOException e) {
            throw new UncheckedIOException("could not save chunk " + snapshot.x() + ", " + snapshot.z(), e);
        }
    }

    private void write(SaveOrder.Save save, SaveSnapshot snapshot, ChunkWorkspace workspace) throws IOException {
        Chunk chunk = save.chunk;
        CompoundBinaryTag original = originalTags(chunk, snapshot, workspace);
        // Most saves need no neighbour, so the first try locks them only when the light reaches one.
        for (boolean withNeighbours = false, done = false; !done; withNeighbours = true) {
            try (AreaLocks.Area area = areas.lock(snapshot.x(), snapshot.z(), withNeighbours)) {
                if (save.isOutdated()) {
                    return;
                }
                done = files.write(regions -> replace(chunk, snapshot, original, workspace, regions, area));
                if (done) {
                    save.noteWritten();
                    InheritedTags.noteSaved(chunk, snapshot.tags());
                }
            }
        }
    }

    /** Returns the tags of the chunk that this one was copied from, or null if it has none but the stored chunk. */
    private @Nullable CompoundBinaryTag originalTags(Chunk chunk, SaveSnapshot snapshot, ChunkWorkspace workspace)
            throws IOException {
        if (InheritedTags.wasLoaded(snapshot.tags())) {
            return null;
        }
        Placeholder.refuseIfUnmarked(chunk);
        Chunk original = InheritedTags.originalOf(chunk);
        if (original != null) {
            return TagMerge.current(original.tagHandler());
        }
        DimensionFiles origin = InheritedTags.originalFiles(chunk);
        if (origin == null || origin.hasSameFiles(files)) {
            return null;
        }
        // The original's loader may be closed, and must not be left with open files if it is idle.
        try (DimensionFiles reopened = origin.reopen()) {
            DecodedChunk stored =
                    reopened.read(source -> workspace.read(source, snapshot.x(), snapshot.z(), snapshot.dimension()));
            return stored == null ? null : stored.tags;
        } catch (NbtException e) {
            requireAccepted(List.of(Loss.ofUnreadable(snapshot.x(), snapshot.z(), e)), e);
            return null;
        }
    }

    /**
     * Writes the snapshot unless that would destroy something, or it is stored already. Returns false, with nothing
     * written, if its light needs neighbours that another save has locked.
     */
    private boolean replace(
            Chunk chunk,
            SaveSnapshot snapshot,
            @Nullable CompoundBinaryTag original,
            ChunkWorkspace workspace,
            RegionWriter regions,
            AreaLocks.Area area)
            throws IOException {
        ChunkPosition at = new ChunkPosition(snapshot.x(), snapshot.z());
        LoadRecord load = LoadRecord.of(chunk, snapshot);
        DecodedChunk stored = readStored(snapshot, workspace, regions);
        if (stored != null && !stored.isEditable()) {
            if (chunk.isReadOnly() && hasSameBlocks(snapshot, stored, workspace.buffer)) {
                return true; // It loaded read-only, and an autosave should not fail for that.
            }
            Set<Loss> losses = new LinkedHashSet<>(stored.losses);
            losses.addAll(load.losses()); // A biome may have been registered after the fallback had replaced it.
            requireAccepted(losses, null);
        }
        CompoundBinaryTag tags = InheritedTags.addTo(snapshot.tags(), chunk, original, stored);
        ChunkEncoder.Encoded encoded = workspace.encoder().encode(snapshot, tags, stored, load);
        ChunkWriter out = encoded.writer();

        boolean storedUnlit = stored != null && !encoded.blocksChanged() && !stored.hasLight();
        ServerLight server = new ServerLight(chunk, snapshot, storedUnlit);
        StoredNeighbours neighbours =
                new StoredNeighbours(regions, workspace, snapshot.dimension(), at, area::tryAddNeighbours);
        new SavedLight(chunk, snapshot, stored, out)
                .write(encoded.blocksChanged(), server, neighbours, workspace.buffer.cells);
        if (neighbours.wereBusy()) {
            return false;
        }
        if (encoded.edited() || out.hasChanges()) {
            int size = out.encode();
            byte[] nbt = out.array();
            // The neighbours go first. If they fail, the next save finds the same changes, and updates them again.
            if (neighbours.haveChanged()) {
                nbt = Arrays.copyOf(nbt, size);
                neighbours.save(out, regions, options.compression());
            }
            regions.put(at.x(), at.z(), nbt, 0, size, options.compression());
            encoded.noteWritten(chunk, reporter);
        }
        server.noteSaved();
        return true;
    }

    /** Returns the stored chunk, or null if it is absent, or cannot be read and that loss is accepted. */
    private @Nullable DecodedChunk readStored(SaveSnapshot snapshot, ChunkWorkspace workspace, RegionWriter regions)
            throws IOException {
        try {
            DecodedChunk stored = workspace.read(regions, snapshot.x(), snapshot.z(), snapshot.dimension());
            if (stored != null) {
                reporter.warn(snapshot.x(), snapshot.z(), stored.harmless);
            }
            return stored;
        } catch (NbtException e) {
            requireAccepted(List.of(Loss.ofUnreadable(snapshot.x(), snapshot.z(), e)), e);
            return null;
        }
    }

    /** The server's own code can set blocks even in a read-only chunk. */
    private static boolean hasSameBlocks(SaveSnapshot snapshot, DecodedChunk stored, PaletteBuffer buffer) {
        int[] cells = new int[PaletteBuffer.BLOCK_CELLS];
        for (int y = stored.dimension.minSection(); y < stored.dimension.maxSection(); y++) {
            Section section = stored.view.sectionAt(y);
            Cells blocks = section == null ? null : section.blocks();
            if (blocks == null) {
                Arrays.fill(cells, Block.AIR.stateId());
            } else {
                stored.unpack(blocks, true, cells);
            }
            buffer.unpack(snapshot.sectionAt(y).blocks());
            if (!Arrays.equals(cells, buffer.cells)) {
                return false;
            }
        }
        return true;
    }

    private void requireAccepted(Collection<Loss> losses, @Nullable NbtException cause) {
        List<Loss> refused = new ArrayList<>(losses);
        refused.removeIf(options.accepted());
        if (!refused.isEmpty()) {
            throw LossException.refusingToSave(refused, cause);
        }
    }
}
