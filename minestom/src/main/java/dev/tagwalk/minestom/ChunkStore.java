package dev.tagwalk.minestom;

import dev.tagwalk.chunk.ChunkWarning;
import dev.tagwalk.compress.Compression;
import dev.tagwalk.region.CorruptChunkException;
import dev.tagwalk.region.RegionWriter;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Predicate;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.minestom.server.MinecraftServer;
import net.minestom.server.instance.Chunk;
import net.minestom.server.instance.Instance;
import org.jspecify.annotations.Nullable;

/**
 * Loads and saves single chunks, and refuses when that would destroy data. A save first reads the stored chunk, to find
 * the tags to keep and the losses. So a save is refused even if this process never loaded the chunk. Safe for many
 * threads.
 */
final class ChunkStore {
    private static final int LOCK_GRID = 16;

    /**
     * The losses that each chunk had when it was loaded. A save would miss one kind without them: a biome that was
     * registered after the fallback had replaced it. The map is static because an instance's loader can be replaced.
     */
    private static final Map<Chunk, Set<Loss>> LOST_AT_LOAD = Collections.synchronizedMap(new WeakHashMap<>());

    private final DimensionFiles files;
    private final ChunkWorkspace.Pool workspaces;
    private final Compression compression;
    private final LossReporter reporter;
    private final Predicate<? super Loss> accepted;
    private final boolean placeholders;

    /**
     * A chunk's lock is held from its snapshot until the write ends, so an older save never replaces a newer one.
     * Chunks that are a multiple of {@link #LOCK_GRID} apart share a lock.
     */
    private final ReentrantLock[] saving = new ReentrantLock[LOCK_GRID * LOCK_GRID];
    /** Limits how many saves run at once, because each keeps a workspace while it waits for the disk. */
    private final Semaphore savers = new Semaphore(ChunkWorkspace.Pool.MAX_IDLE);

    ChunkStore(
            DimensionFiles files,
            ChunkWorkspace.Pool workspaces,
            Compression compression,
            LossReporter reporter,
            Predicate<? super Loss> accepted,
            boolean placeholders) {
        this.files = files;
        this.workspaces = workspaces;
        this.compression = compression;
        this.reporter = reporter;
        this.accepted = accepted;
        this.placeholders = placeholders;
        Arrays.setAll(saving, _ -> new ReentrantLock());
    }

    @Nullable
    Chunk load(Instance instance, int x, int z) {
        await(savingLock(x, z)); // A save in progress must reach the file first.
        InstanceDimension dimension = InstanceDimension.of(instance);
        try (ChunkWorkspace workspace = workspaces.take()) {
            DecodedChunk stored;
            try {
                stored = files.read(source -> workspace.read(source, x, z, dimension));
            } catch (NbtException e) {
                return replaceUnreadable(instance, unreadable(x, z, e), e);
            } catch (IOException e) {
                return replaceAfterIoError(instance, x, z, e);
            }
            Placeholder.noteReplaced(instance, x, z);
            if (stored == null) {
                return null;
            }
            for (Loss loss : stored.losses) {
                reporter.report(loss, "Such chunks are loaded, but not saved unless the loss is accepted.");
            }
            logHarmless(stored, x, z);
            Chunk chunk = instance.getChunkSupplier().createChunk(instance, x, z);
            workspace.filler.fill(stored, chunk);
            if (!stored.losses.isEmpty()) {
                LOST_AT_LOAD.put(chunk, stored.losses);
            }
            return chunk;
        }
    }

    /** Returns a placeholder, or null so that Minestom generates the chunk, or throws. */
    private @Nullable Chunk replaceUnreadable(Instance instance, Loss loss, NbtException error) {
        if (accepted.test(loss)) {
            Placeholder.noteReplaced(instance, loss.chunkX(), loss.chunkZ());
            reporter.report(loss, "The loss is accepted, so such chunks are generated, and a save replaces them.");
            return null;
        } else if (placeholders) {
            reporter.report(loss, "Until then, such chunks load as empty placeholders that are never saved.");
            return Placeholder.create(instance, loss.chunkX(), loss.chunkZ());
        }
        reporter.report(loss, "Until then, such chunks fail to load; TagwalkLoader.of gives placeholders instead.");
        throw LossException.refusingToLoad(loss, error);
    }

    /** The chunk itself may be sound, so this is not a loss, and cannot be accepted. */
    private Chunk replaceAfterIoError(Instance instance, int x, int z, IOException error) {
        UncheckedIOException failure = new UncheckedIOException("could not load chunk " + x + ", " + z, error);
        if (!placeholders) {
            throw failure;
        }
        MinecraftServer.getExceptionManager().handleException(failure);
        return Placeholder.create(instance, x, z);
    }

    void save(Chunk chunk) throws IOException {
        ReentrantLock lock = savingLock(chunk.getChunkX(), chunk.getChunkZ());
        SaveSnapshot snapshot = lockAndCopy(chunk, lock);
        savers.acquireUninterruptibly();
        try (ChunkWorkspace workspace = workspaces.take()) {
            CompoundBinaryTag original = originalTags(chunk, snapshot, workspace);
            if (files.write(writer -> replace(chunk, snapshot, original, workspace, writer))) {
                LOST_AT_LOAD.remove(chunk);
            }
            InheritedTags.noteSaved(chunk, snapshot.tags());
        } finally {
            savers.release();
            lock.unlock();
        }
    }

    /**
     * Takes the save lock and returns a snapshot. It never waits for the save lock while it holds the chunk's lock, or
     * the reverse. That could deadlock, because the caller or a server tick may already hold the chunk's lock.
     */
    private static SaveSnapshot lockAndCopy(Chunk chunk, ReentrantLock lock) {
        while (true) {
            chunk.lockReadLock();
            try {
                if (lock.tryLock()) {
                    return copyOrUnlock(chunk, lock);
                }
            } finally {
                chunk.unlockReadLock();
            }
            await(lock);
        }
    }

    private static SaveSnapshot copyOrUnlock(Chunk chunk, ReentrantLock lock) {
        try {
            return SaveSnapshot.of(chunk);
        } catch (RuntimeException | Error e) {
            lock.unlock();
            throw e;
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
            requireAccepted(List.of(unreadable(snapshot.x(), snapshot.z(), e)), e);
            return null;
        }
    }

    /** Writes the snapshot unless that would destroy something. Returns whether a chunk was stored there before. */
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
        boolean present = true;
        try {
            stored = workspace.read(writer, x, z, snapshot.dimension());
            present = stored != null;
        } catch (NbtException e) {
            requireAccepted(List.of(unreadable(x, z, e)), e);
        }
        if (stored != null) {
            Set<Loss> losses = new LinkedHashSet<>(stored.losses);
            losses.addAll(lostAtLoad(chunk, snapshot));
            requireAccepted(losses, null);
            logHarmless(stored, x, z);
        }
        CompoundBinaryTag tags = InheritedTags.addTo(snapshot.tags(), chunk, original, stored);
        NbtWriter nbt = workspace.encoder().encode(snapshot, tags, stored);
        writer.put(x, z, nbt.array(), 0, (int) nbt.size(), compression);
        return present;
    }

    /** A copy lacks whatever its original lacked. */
    private static Set<Loss> lostAtLoad(Chunk chunk, SaveSnapshot snapshot) {
        Chunk original = InheritedTags.wasLoaded(snapshot.tags()) ? null : InheritedTags.originalOf(chunk);
        return LOST_AT_LOAD.getOrDefault(original != null ? original : chunk, Set.of());
    }

    private void logHarmless(DecodedChunk stored, int x, int z) {
        for (ChunkWarning warning : stored.harmless) {
            reporter.warn(x, z, warning);
        }
    }

    private void requireAccepted(Collection<Loss> losses, @Nullable NbtException cause) {
        List<Loss> refused = new ArrayList<>(losses);
        refused.removeIf(accepted);
        if (!refused.isEmpty()) {
            throw LossException.refusingToSave(refused, cause);
        }
    }

    private static Loss unreadable(int x, int z, NbtException error) {
        boolean undamaged = error.kind() == NbtException.Kind.UNSUPPORTED || error.kind() == NbtException.Kind.LIMIT;
        String reason = error instanceof CorruptChunkException corrupt ? corrupt.reason() : error.getMessage();
        return new Loss(x, z, undamaged ? Loss.Kind.UNSUPPORTED : Loss.Kind.CORRUPT, String.valueOf(reason));
    }

    private ReentrantLock savingLock(int x, int z) {
        return saving[Math.floorMod(z, LOCK_GRID) * LOCK_GRID + Math.floorMod(x, LOCK_GRID)];
    }

    @SuppressWarnings("LockNotBeforeTry") // Nothing runs while it is held.
    private static void await(ReentrantLock lock) {
        if (lock.isLocked()) {
            lock.lock();
            lock.unlock();
        }
    }
}
