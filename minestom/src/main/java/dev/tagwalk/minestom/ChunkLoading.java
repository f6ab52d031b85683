package dev.tagwalk.minestom;

import dev.tagwalk.region.ChunkPosition;
import dev.tagwalk.stream.NbtException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Set;
import net.minestom.server.MinecraftServer;
import net.minestom.server.instance.Chunk;
import net.minestom.server.instance.Instance;
import org.jspecify.annotations.Nullable;

/** Loads single chunks, and decides what each loss means for them. Safe for many threads. */
final class ChunkLoading {
    private static final String READ_ONLY = "Until then, such chunks are read-only, because edits could not be saved."
            + " To play on them without saving, build the loader with template(true).";

    private final DimensionFiles files;
    private final ChunkWorkspace.Pool workspaces;
    private final LossReporter reporter;
    private final LoaderOptions options;
    private final EntitySpawner entities;

    ChunkLoading(
            DimensionFiles files,
            ChunkWorkspace.Pool workspaces,
            LossReporter reporter,
            LoaderOptions options,
            EntitySpawner entities) {
        this.files = files;
        this.workspaces = workspaces;
        this.reporter = reporter;
        this.options = options;
        this.entities = entities;
    }

    @Nullable
    Chunk load(Instance instance, int x, int z) {
        InstanceDimension dimension = InstanceDimension.of(instance);
        try (ChunkWorkspace workspace = workspaces.take()) {
            DecodedChunk stored;
            try {
                stored = files.read(source -> workspace.read(source, x, z, dimension));
            } catch (NbtException e) {
                return replaceUnreadable(instance, Loss.ofUnreadable(x, z, e), e);
            } catch (IOException e) {
                return replaceAfterIoError(instance, x, z, e);
            }
            Placeholder.noteReplaced(instance, x, z);
            if (stored == null) {
                return null;
            }
            boolean readOnly = !stored.losses.isEmpty() && reportLosses(stored);
            reporter.warn(x, z, stored.harmless);
            if (!stored.blockEntities.isEmpty() && OldFormats.isOld(stored.view.dataVersion())) {
                OldFormats.report(stored.view.dataVersion(), reporter);
            }
            Chunk chunk = instance.getChunkSupplier().createChunk(instance, x, z);
            chunk.lockWriteLock();
            try {
                workspace.filler.fill(stored, chunk);
                LoadRecord.note(chunk, stored);
                if (readOnly) {
                    chunk.setReadOnly(true);
                }
            } finally {
                chunk.unlockWriteLock();
            }
            if (stored.tags.getBoolean(MissingLight.TAG)) {
                addMissingLight(chunk, stored, workspace);
                ServerLight.noteLoaded(chunk);
            } else if (stored.hasLight()) {
                ServerLight.noteLoaded(chunk);
            }
            entities.read(chunk, stored.tags, workspace);
            return chunk;
        }
    }

    private void addMissingLight(Chunk chunk, DecodedChunk stored, ChunkWorkspace workspace) {
        LightColumn column = LightColumn.of(stored.view, stored.dimension);
        ChunkPosition at = new ChunkPosition(chunk.getChunkX(), chunk.getChunkZ());
        try {
            files.read(source -> {
                MissingLight.add(
                        chunk, column, new StoredNeighbours(source, workspace, stored.dimension, at, () -> true));
                return chunk;
            });
        } catch (IOException e) {
            MinecraftServer.getExceptionManager().handleException(e);
        }
    }

    /** Returns whether the losses would refuse a save. */
    private boolean reportLosses(DecodedChunk stored) {
        Set<Loss> blocking = stored.blockingLosses();
        boolean refused = false;
        for (Loss loss : stored.losses) {
            if (options.template()) {
                reporter.report(
                        loss, loss.changesWhatLoads() ? "Until then, such chunks load as far as they can." : null);
            } else if (!blocking.contains(loss)) {
                reporter.report(loss, "Until then, players do not see it, but a save keeps it.");
            } else if (options.accepted().test(loss)) {
                reporter.report(loss, "The loss is accepted, so a save makes it permanent.");
            } else {
                reporter.report(loss, READ_ONLY);
                refused = true;
            }
        }
        return refused;
    }

    /** Returns a placeholder, or null so that Minestom generates the chunk, or throws. */
    private @Nullable Chunk replaceUnreadable(Instance instance, Loss loss, NbtException error) {
        if (options.accepted().test(loss)) {
            Placeholder.noteReplaced(instance, loss.chunkX(), loss.chunkZ());
            reporter.report(
                    loss, error, "The loss is accepted, so such chunks are generated, and a save replaces them.");
            return null;
        } else if (options.placeholders()) {
            reporter.report(loss, error, "Until then, such chunks load as empty placeholders that are never saved.");
            return Placeholder.create(instance, loss.chunkX(), loss.chunkZ());
        }
        reporter.report(loss, error, "Until then, such chunks fail to load, because placeholders are off.");
        throw LossException.refusingToLoad(loss, error);
    }

    /** The chunk itself may be sound, so this is not a loss, and cannot be accepted. */
    private Chunk replaceAfterIoError(Instance instance, int x, int z, IOException error) {
        UncheckedIOException failure = new UncheckedIOException("could not load chunk " + x + ", " + z, error);
        if (!options.placeholders()) {
            throw failure;
        }
        MinecraftServer.getExceptionManager().handleException(failure);
        return Placeholder.create(instance, x, z);
    }
}
