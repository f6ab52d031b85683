package dev.tagwalk.minestom;

import dev.tagwalk.chunk.ChunkView;
import dev.tagwalk.chunk.ChunkWriter;
import dev.tagwalk.compress.Compression;
import dev.tagwalk.region.ChunkPosition;
import dev.tagwalk.region.ChunkSource;
import dev.tagwalk.region.RegionWriter;
import dev.tagwalk.stream.NbtException;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The stored chunks around one whose light is being updated. They are read when the light first reaches them, into the
 * workspace, so the chunk that it held is no longer valid. For one thread.
 */
final class StoredNeighbours implements LightUpdate.Neighbours {
    private final ChunkSource source;
    private final ChunkWorkspace workspace;
    private final InstanceDimension dimension;
    private final ChunkPosition centre;
    private final BooleanSupplier lock;
    private final Map<ChunkPosition, Optional<LightColumn>> columns = new LinkedHashMap<>();

    private boolean busy;

    /** Takes a function that tries to lock the neighbours. It is called before each is read. */
    StoredNeighbours(
            ChunkSource source,
            ChunkWorkspace workspace,
            InstanceDimension dimension,
            ChunkPosition centre,
            BooleanSupplier lock) {
        this.source = source;
        this.workspace = workspace;
        this.dimension = dimension;
        this.centre = centre;
        this.lock = lock;
    }

    @Override
    public @Nullable LightColumn at(int offsetX, int offsetZ) {
        return columns.computeIfAbsent(new ChunkPosition(centre.x() + offsetX, centre.z() + offsetZ), this::read)
                .orElse(null);
    }

    /** Returns whether they could not be locked. The update then lacks their light, and must be done again. */
    boolean wereBusy() {
        return busy;
    }

    private Optional<LightColumn> read(ChunkPosition at) {
        busy = busy || !lock.getAsBoolean();
        try {
            ChunkView view = busy ? null : workspace.readView(source, at.x(), at.z(), dimension);
            return Optional.ofNullable(view)
                    .filter(found -> found.x() == at.x() && found.z() == at.z())
                    .map(found -> LightColumn.of(found, dimension))
                    .filter(LightColumn::hasStoredLight);
        } catch (IOException | NbtException e) {
            return Optional.empty(); // Its own load reports that. It must not keep the edits here from being saved.
        }
    }

    boolean haveChanged() {
        return columns.values().stream().flatMap(Optional::stream).anyMatch(LightColumn::hasChanged);
    }

    /** Saves the light that has changed. Nothing else in those chunks does. */
    void save(ChunkWriter out, RegionWriter regions, Compression compression) throws IOException {
        for (Map.Entry<ChunkPosition, Optional<LightColumn>> entry : columns.entrySet()) {
            LightColumn column =
                    entry.getValue().filter(LightColumn::hasChanged).orElse(null);
            ChunkPosition at = entry.getKey();
            ChunkView view = column == null ? null : workspace.readView(regions, at.x(), at.z(), dimension);
            if (column != null && view != null && ChunkWriter.canEdit(view)) {
                column.writeChanges(out.edit(view).confirmLight());
                int size = out.encode();
                regions.put(at.x(), at.z(), out.array(), 0, size, compression);
            }
        }
    }
}
