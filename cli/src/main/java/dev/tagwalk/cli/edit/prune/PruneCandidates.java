package dev.tagwalk.cli.edit.prune;

import dev.tagwalk.cli.edit.storage.RegionAddress;
import dev.tagwalk.cli.edit.storage.RegionContents;
import dev.tagwalk.cli.edit.storage.TargetWorld;
import dev.tagwalk.cli.world.Finding;
import dev.tagwalk.internal.anvil.Header;
import dev.tagwalk.region.CorruptChunkException;
import dev.tagwalk.region.RegionKind;
import dev.tagwalk.stream.NbtException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What {@code prune} has learned about the chunks of one region. It takes a few hundred bytes. */
final class PruneCandidates {
    final RegionAddress terrain;

    /** The chunks that have no reason to stay, so far. */
    final BitSet removable = new BitSet();

    /** The chunks that stay for a reason of their own, and so have a margin around them. */
    final BitSet anchors = new BitSet();

    final Map<KeepReason, Integer> kept = new EnumMap<>(KeepReason.class);
    final List<Finding> findings = new ArrayList<>();

    /** The removable chunks that have anything but air. */
    final BitSet withBlocks = new BitSet();

    /** How many chunks were generated to the end and are all air. */
    int voidChunks;

    private PruneCandidates(RegionAddress terrain) {
        this.terrain = terrain;
    }

    /** Reads a region. A chunk goes together with its entities and POI, so it stays if they cannot be read. */
    static PruneCandidates read(TargetWorld world, RegionAddress terrain, PlayerSignReader signs) {
        PruneCandidates candidates = new PruneCandidates(terrain);
        try (RegionContents chunks = candidates.open(world, RegionKind.TERRAIN);
                RegionContents entities = candidates.open(world, RegionKind.ENTITIES);
                RegionContents poi = candidates.open(world, RegionKind.POI)) {
            if (chunks == null) {
                candidates.anchors.set(0, Header.SLOTS); // Any of its slots may be in use.
                return candidates;
            }
            candidates.removable.or(chunks.slots);
            for (int slot : chunks.slots.stream().toArray()) {
                candidates.judge(slot, RegionKind.TERRAIN, () -> signs.terrain(chunks, slot));
                if (candidates.removable.get(slot) && entities != null && poi != null) {
                    candidates.withBlocks.set(slot, signs.hasBlocks());
                    candidates.voidChunks += signs.isVoid() ? 1 : 0;
                    candidates.judge(slot, RegionKind.ENTITIES, () -> signs.entities(entities, slot));
                    candidates.judge(slot, RegionKind.POI, () -> signs.poi(poi, slot));
                }
            }
            if (entities == null || poi == null) {
                candidates.keep(candidates.removable, KeepReason.UNREADABLE);
            }
        } catch (IOException e) {
            candidates.findings.add(Finding.ofRegion(terrain.selected(), e));
            candidates.keep(candidates.removable, KeepReason.UNREADABLE);
        }
        return candidates;
    }

    /** Returns null for a file that cannot be read or changed, and notes why. */
    private @Nullable RegionContents open(TargetWorld world, RegionKind kind) {
        RegionAddress region = terrain.withKind(kind);
        try {
            return world.openToChange(region);
        } catch (IOException | NbtException e) {
            findings.add(Finding.ofRegion(region.selected(), e));
            return null;
        }
    }

    private interface Judgement {
        @Nullable
        KeepReason run() throws IOException;
    }

    private void judge(int slot, RegionKind kind, Judgement judgement) throws IOException {
        KeepReason reason;
        try {
            reason = judgement.run();
        } catch (CorruptChunkException e) {
            findings.add(Finding.ofChunk(terrain.withKind(kind).selected(), e));
            reason = KeepReason.UNREADABLE;
        }
        if (reason != null && removable.get(slot)) {
            removable.clear(slot);
            anchors.set(slot);
            kept.merge(reason, 1, Integer::sum);
        }
    }

    /** Keeps those of some chunks that would otherwise be removed. */
    void keep(BitSet slots, KeepReason reason) {
        BitSet staying = (BitSet) removable.clone();
        staying.and(slots);
        if (!staying.isEmpty()) {
            removable.andNot(staying);
            kept.merge(reason, staying.cardinality(), Integer::sum);
            if (reason != KeepReason.MARGIN && reason != KeepReason.AREA) {
                anchors.or(staying);
            }
        }
    }
}
