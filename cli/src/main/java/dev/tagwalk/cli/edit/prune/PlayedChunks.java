package dev.tagwalk.cli.edit.prune;

import dev.tagwalk.cli.edit.storage.RegionAddress;
import dev.tagwalk.cli.edit.storage.RegionContents;
import dev.tagwalk.cli.edit.storage.TargetWorld;
import dev.tagwalk.region.CorruptChunkException;
import dev.tagwalk.region.Dimension;
import dev.tagwalk.region.RegionKind;
import java.io.IOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Tells the chunks that were played from those that the game has only generated, by the signs that {@code prune} goes
 * by. A look from a distance is not play, and nor is a player's position: whoever finds that a build is gone logs out
 * right there.
 */
public final class PlayedChunks {
    /** One minute. */
    private static final long TICKS = 1200;

    private final TargetWorld world;
    private final PlayerSignReader signs = new PlayerSignReader(TICKS);
    private final Map<Dimension, Boolean> countsTime = new HashMap<>();
    private @Nullable Boolean anyTime;

    public PlayedChunks(TargetWorld world) {
        this.world = world;
    }

    /** Returns those of some slots that were not played. What cannot be read or has no time counts as played. */
    public BitSet onlyGenerated(RegionAddress terrain, BitSet slots) throws IOException {
        BitSet generated = new BitSet();
        if (slots.isEmpty() || !countsTime(terrain.dimension())) {
            return generated;
        }
        try (RegionContents chunks = new RegionContents(terrain);
                RegionContents entities = new RegionContents(terrain.withKind(RegionKind.ENTITIES));
                RegionContents poi = new RegionContents(terrain.withKind(RegionKind.POI))) {
            for (int slot : slots.stream().toArray()) {
                try {
                    KeepReason reason = signs.terrain(chunks, slot);
                    generated.set(
                            slot,
                            chunks.slots.get(slot)
                                    && (reason == null || reason == KeepReason.END)
                                    && signs.entities(entities, slot) == null
                                    && signs.poi(poi, slot) == null);
                } catch (CorruptChunkException _) {
                    generated.clear(slot);
                }
            }
        }
        return generated;
    }

    private boolean countsTime(Dimension dimension) throws IOException {
        if (!countsTime.containsKey(dimension)) {
            countsTime.put(dimension, TimeCounting.doubt(world, dimension) == null && hasAnyTime());
        }
        return Boolean.TRUE.equals(countsTime.get(dimension));
    }

    /** Returns whether any chunk of the world shows that its server counts time. The first one ends the search. */
    private boolean hasAnyTime() throws IOException {
        if (anyTime == null) {
            PlayerSignReader visited = new PlayerSignReader(1);
            anyTime = world.regions().stream()
                    .filter(region -> region.kind() == RegionKind.TERRAIN)
                    .anyMatch(region ->
                            PruneCandidates.read(world, region, visited).kept.containsKey(KeepReason.INHABITED));
        }
        return anyTime;
    }
}
