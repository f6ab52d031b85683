package dev.tagwalk.minestom;

import dev.tagwalk.chunk.ChunkWarning;
import dev.tagwalk.compress.Compression;
import dev.tagwalk.region.CorruptChunkException;
import dev.tagwalk.region.RegionWriter;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtWriter;
import java.io.IOException;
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
import java.util.function.Consumer;
import java.util.function.Predicate;
import net.minestom.server.instance.Chunk;
import net.minestom.server.instance.Instance;
import org.jspecify.annotations.Nullable;

/**
 * Loads and saves single chunks, and decides when not to. A save reads the stored chunk first. That gives it the tags to
 * keep, and it needs no memory of a load to know what it would destroy. Safe for many threads.
 */
final class ChunkStore {
    /**
     * The one thing that the stored chunk cannot tell: a biome that it names may have been registered only after the
     * fallback took its place. This goes by chunk rather than by loader, because an instance's loader can be replaced.
     */
    private static final Map<Chunk, Set<Loss>> LOST_AT_LOAD = Collections.synchronizedMap(new WeakHashMap<>());

    private final DimensionFiles files;
    private final ChunkWorkspace.Pool workspaces;
    private final Compression compression;
    private final Consumer<? super Loss> listener;
    private final Predicate<? super Loss> accepted;
    private final LossReporter log;

    /** One lock per chunk, held from the snapshot until the write ends, so an old save never replaces a newer one. */
    private final ReentrantLock[] saving = new ReentrantLock[256];
    /** Saves wait for the disk, and would each hold a workspace meanwhile. */
    private final Semaphore savers = new Semaphore(ChunkWorkspace.Pool.MAX_IDLE);

    ChunkStore(
            DimensionFiles files,
            ChunkWorkspace.Pool workspaces,
            Compression compression,
            Consumer<? super Loss> listener,
            Predicate<? super Loss> accepted,
            LossReporter log) {
        this.files = files;
        this.workspaces = workspaces;
        this.compression = compression;
        this.listener = listener;
        this.accepted = accepted;
        this.log = log;
        Arrays.setAll(saving, _ -> new ReentrantLock());
    }

    @Nullable
    Chunk load(Instance instance, int x, int z) throws IOException {
        await(savingLock(x, z));
        InstanceDimension dimension = InstanceDimension.of(instance);
        try (ChunkWorkspace workspace = workspaces.take()) {
            DecodedChunk stored;
            try {
                stored = files.read(source -> workspace.read(source, x, z, dimension));
            } catch (NbtException e) {
                Loss loss = unreadable(x, z, e);
                listener.accept(loss);
                requireAccepted("load", List.of(loss), e);
                return null;
            }
            if (stored == null) {
                return null;
            }
            stored.losses.forEach(listener);
            logHarmless(stored, x, z);
            Chunk chunk = instance.getChunkSupplier().createChunk(instance, x, z);
            workspace.filler.fill(stored, chunk);
            if (!stored.losses.isEmpty()) {
                LOST_AT_LOAD.put(chunk, stored.losses);
            }
            return chunk;
        }
    }

    void save(Chunk chunk) throws IOException {
        ReentrantLock lock = savingLock(chunk.getChunkX(), chunk.getChunkZ());
        SaveSnapshot snapshot = lockAndCopy(chunk, lock);
        savers.acquireUninterruptibly();
        try (ChunkWorkspace workspace = workspaces.take()) {
            Set<Loss> lostAtLoad = LOST_AT_LOAD.getOrDefault(chunk, Set.of());
            if (files.write(writer -> replace(snapshot, lostAtLoad, workspace, writer))) {
                LOST_AT_LOAD.remove(chunk);
            }
        } finally {
            savers.release();
            lock.unlock();
        }
    }

    /** Waits for neither lock while it holds the other: the caller may have the chunk's, and so may a server tick. */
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

    /** Returns whether there was a chunk to replace. */
    private boolean replace(SaveSnapshot chunk, Set<Loss> lostAtLoad, ChunkWorkspace workspace, RegionWriter writer)
            throws IOException {
        DecodedChunk stored = null;
        boolean present = true;
        try {
            stored = workspace.read(writer, chunk.x(), chunk.z(), chunk.dimension());
            present = stored != null;
        } catch (NbtException e) {
            requireAccepted("save over", List.of(unreadable(chunk.x(), chunk.z(), e)), e);
        }
        if (stored != null) {
            Set<Loss> losses = new LinkedHashSet<>(stored.losses);
            losses.addAll(lostAtLoad);
            requireAccepted("save over", losses, null);
            logHarmless(stored, chunk.x(), chunk.z());
        }
        NbtWriter nbt = workspace.encoder().encode(chunk, stored != null && stored.hasCurrentLayout() ? stored : null);
        writer.put(chunk.x(), chunk.z(), nbt.array(), 0, (int) nbt.size(), compression);
        return present;
    }

    private void logHarmless(DecodedChunk stored, int x, int z) {
        for (ChunkWarning warning : stored.harmless) {
            log.warn(x, z, warning);
        }
    }

    private void requireAccepted(String verb, Collection<Loss> losses, @Nullable NbtException cause) {
        List<Loss> refused = new ArrayList<>(losses);
        refused.removeIf(accepted);
        if (!refused.isEmpty()) {
            throw LossException.refusing(verb, refused, cause);
        }
    }

    private static Loss unreadable(int x, int z, NbtException error) {
        boolean sound = error.kind() == NbtException.Kind.UNSUPPORTED || error.kind() == NbtException.Kind.LIMIT;
        String reason = error instanceof CorruptChunkException corrupt ? corrupt.reason() : error.getMessage();
        return new Loss(x, z, sound ? Loss.Kind.UNSUPPORTED : Loss.Kind.CORRUPT, String.valueOf(reason));
    }

    private ReentrantLock savingLock(int x, int z) {
        return saving[(z & 15) << 4 | (x & 15)];
    }

    @SuppressWarnings("LockNotBeforeTry") // Nothing runs while it is held.
    private static void await(ReentrantLock lock) {
        if (lock.isLocked()) {
            lock.lock();
            lock.unlock();
        }
    }
}
