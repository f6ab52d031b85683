package dev.tagwalk.minestom;

import dev.tagwalk.region.RegionWriter;
import dev.tagwalk.stream.NbtException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Semaphore;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.minestom.server.instance.Chunk;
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
        try (var _ = areas.lock(snapshot.x(), snapshot.z(), false)) {
            if (save.isOutdated()) {
                return;
            }
            files.write(writer -> replace(chunk, snapshot, original, workspace, writer));
            save.noteWritten();
            InheritedTags.noteSaved(chunk, snapshot.tags());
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

    /** Writes the snapshot unless that would destroy something. Returns false if it is stored already. */
    private boolean replace(
            Chunk chunk,
            SaveSnapshot snapshot,
            @Nullable CompoundBinaryTag original,
            ChunkWorkspace workspace,
            RegionWriter writer)
            throws IOException {
        int x = snapshot.x();
        int z = snapshot.z();
        DecodedChunk stored = null;
        try {
            stored = workspace.read(writer, x, z, snapshot.dimension());
        } catch (NbtException e) {
            requireAccepted(List.of(Loss.ofUnreadable(x, z, e)), e);
        }
        LoadRecord load = LoadRecord.of(chunk, snapshot);
        if (stored != null && !stored.isEditable()) {
            Set<Loss> losses = new LinkedHashSet<>(stored.losses);
            losses.addAll(load.losses()); // A biome may have been registered after the fallback had replaced it.
            requireAccepted(losses, null);
        }
        if (stored != null) {
            reporter.warn(x, z, stored.harmless);
        }
        CompoundBinaryTag tags = InheritedTags.addTo(snapshot.tags(), chunk, original, stored);
        ChunkEncoder.Encoded encoded = workspace.encoder().encode(snapshot, tags, stored, load);
        if (encoded == null) {
            return false;
        }
        int size = encoded.writer().encode();
        writer.put(x, z, encoded.writer().array(), 0, size, options.compression());
        encoded.noteWritten(chunk, reporter);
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
