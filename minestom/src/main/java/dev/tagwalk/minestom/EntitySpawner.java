package dev.tagwalk.minestom;

import dev.tagwalk.stream.NbtException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import net.kyori.adventure.nbt.BinaryTag;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.kyori.adventure.nbt.ListBinaryTag;
import net.minestom.server.MinecraftServer;
import net.minestom.server.entity.Entity;
import net.minestom.server.entity.EntityType;
import net.minestom.server.event.instance.InstanceChunkLoadEvent;
import net.minestom.server.event.instance.InstanceChunkUnloadEvent;
import net.minestom.server.instance.Chunk;
import net.minestom.server.instance.Instance;
import org.jspecify.annotations.Nullable;

/**
 * Reads a chunk's entities while it loads, and spawns its decorations once it is in its instance. The other entities go
 * to the user's callback. Nothing is ever written. Safe for many threads.
 */
final class EntitySpawner {
    private record StoredEntity(CompoundBinaryTag tag, int dataVersion) {}

    private final DimensionFiles files;
    private final LossReporter reporter;
    private final boolean decorations;
    private final @Nullable BiConsumer<? super Instance, ? super CompoundBinaryTag> callback;

    /** The entities of the chunks that are on their way from the loader to their instance. */
    private final Map<Chunk, List<StoredEntity>> arriving = Collections.synchronizedMap(new WeakHashMap<>());

    private final Set<Instance> watched = Collections.newSetFromMap(new WeakHashMap<>());

    EntitySpawner(
            DimensionFiles files,
            LossReporter reporter,
            boolean decorations,
            @Nullable BiConsumer<? super Instance, ? super CompoundBinaryTag> callback) {
        this.files = files;
        this.reporter = reporter;
        this.decorations = decorations;
        this.callback = callback;
    }

    /**
     * Reads the entities of a chunk that was just loaded. Before 1.17 they are among its tags, and there they stay until
     * the game next loads the chunk, even in a world that was upgraded.
     */
    void read(Chunk chunk, CompoundBinaryTag chunkTags, ChunkWorkspace workspace) {
        if (!decorations && callback == null) {
            return;
        }
        List<StoredEntity> found = new ArrayList<>();
        Set<BinaryTag> uuids = new HashSet<>();
        for (CompoundBinaryTag holder : List.of(readEntityChunk(chunk, workspace), chunkTags)) {
            for (String list : List.of("Entities", "entities")) {
                collect(holder.getList(list), holder.getInt("DataVersion"), uuids, found);
            }
        }
        if (!found.isEmpty()) {
            watch(chunk.getInstance());
            arriving.put(chunk, found);
        }
    }

    /** Entities are never saved, so a failure here costs only the sight of them. */
    private CompoundBinaryTag readEntityChunk(Chunk chunk, ChunkWorkspace workspace) {
        int x = chunk.getChunkX();
        int z = chunk.getChunkZ();
        CompoundBinaryTag stored = null;
        try {
            stored = files.readEntities(source -> workspace.readTags(source, x, z));
        } catch (NbtException e) {
            Loss loss = Loss.ofUnreadable(x, z, e);
            reporter.logOnce(loss.detail(), () -> "The entities of " + loss + ". Such chunks load without them.");
        } catch (IOException e) {
            MinecraftServer.getExceptionManager()
                    .handleException(
                            new UncheckedIOException("could not load the entities of chunk " + x + ", " + z, e));
        }
        return stored != null ? stored : CompoundBinaryTag.empty();
    }

    /** Passengers are stored inside their vehicle. Of two entities with one UUID, the game keeps the first. */
    private static void collect(ListBinaryTag list, int dataVersion, Set<BinaryTag> uuids, List<StoredEntity> found) {
        for (BinaryTag entry : list) {
            if (entry instanceof CompoundBinaryTag tag && (tag.get("UUID") == null || uuids.add(tag.get("UUID")))) {
                found.add(new StoredEntity(tag, dataVersion));
                collect(tag.getList("Passengers"), dataVersion, uuids, found);
            }
        }
    }

    /** Only the listeners hold the spawned entities, so that a loader keeps no instance alive. */
    private synchronized void watch(Instance instance) {
        if (watched.add(instance)) {
            Map<Chunk, List<Entity>> spawned = new ConcurrentHashMap<>();
            instance.eventNode().addListener(InstanceChunkLoadEvent.class, event -> spawn(event.getChunk(), spawned));
            // Minestom removes only those that are still in the chunk. One that was moved would be doubled.
            instance.eventNode().addListener(InstanceChunkUnloadEvent.class, event -> {
                List<Entity> leaving = spawned.remove(event.getChunk());
                if (leaving != null) {
                    leaving.forEach(Entity::remove);
                }
            });
        }
    }

    private void spawn(Chunk chunk, Map<Chunk, List<Entity>> spawned) {
        List<DecorationReader.Decoration> built = new ArrayList<>();
        List<CompoundBinaryTag> others = new ArrayList<>();
        for (StoredEntity stored : Objects.requireNonNullElse(arriving.remove(chunk), List.<StoredEntity>of())) {
            EntityType type = decorations ? DecorationReader.typeOf(stored.tag()) : null;
            DecorationReader.Decoration decoration = type == null ? null : build(chunk, type, stored);
            if (decoration != null) {
                built.add(decoration);
            } else {
                others.add(stored.tag());
            }
        }
        Instance instance = chunk.getInstance();
        if (!built.isEmpty()) {
            // Unloading holds this monitor too. An entity that came after it would load the chunk again.
            synchronized (instance) {
                if (chunk.isLoaded()) {
                    spawned.put(
                            chunk,
                            built.stream()
                                    .map(DecorationReader.Decoration::entity)
                                    .toList());
                    for (DecorationReader.Decoration decoration : built) {
                        var _ = decoration.entity().setInstance(instance, decoration.place());
                    }
                }
            }
        }
        others.forEach(tag -> offer(chunk, tag));
    }

    private void offer(Chunk chunk, CompoundBinaryTag tag) {
        try {
            if (callback != null && chunk.isLoaded()) {
                callback.accept(chunk.getInstance(), tag);
            }
        } catch (RuntimeException e) {
            MinecraftServer.getExceptionManager().handleException(e);
        }
    }

    private DecorationReader.@Nullable Decoration build(Chunk chunk, EntityType type, StoredEntity stored) {
        try {
            StoredItems items =
                    new StoredItems(stored.dataVersion(), chunk.getInstance().registries(), reporter);
            return new DecorationReader(chunk, items).read(type, stored.tag());
        } catch (RuntimeException e) {
            String why = " is not shown, because " + e.getMessage() + ".";
            reporter.logOnce(
                    type.name() + why,
                    () -> "chunk " + chunk.getChunkX() + ", " + chunk.getChunkZ() + ": a " + type.name() + why);
            return null;
        }
    }
}
