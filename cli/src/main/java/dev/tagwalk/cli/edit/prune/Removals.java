package dev.tagwalk.cli.edit.prune;

import dev.tagwalk.cli.edit.change.Step;
import dev.tagwalk.cli.edit.storage.RegionAddress;
import dev.tagwalk.cli.edit.storage.RegionContents;
import dev.tagwalk.cli.edit.storage.RegionFiles;
import dev.tagwalk.region.ChunkPosition;
import dev.tagwalk.region.RegionKind;
import dev.tagwalk.region.RegionWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The steps that remove some chunks with their entities and POI, and exactly what they remove and free. */
final class Removals {

    final List<Step> steps = new ArrayList<>();

    /** The slots of the terrain chunks that go, by region. */
    final Map<RegionAddress, BitSet> terrain = new LinkedHashMap<>();

    long terrainChunks;
    long entityChunks;
    long poiChunks;

    /** By how much the world's files shrink. */
    long freedBytes;

    /** Plans to remove some slots of one file and to shrink it. With none, it finishes a shrink that was stopped. */
    void addChunks(RegionAddress region, RegionContents contents, BitSet wanted) throws IOException {
        BitSet slots = (BitSet) wanted.clone();
        slots.and(contents.slots);
        if (slots.isEmpty() && !contents.hasDeletedChunks()) {
            return;
        }
        List<ChunkPosition> chunks = slots.stream().mapToObj(region::chunk).toList();
        // Shrinking would give each overlapping entry a copy of its own, and hide the damage from repair.
        boolean shrink = contents.overlaps().isEmpty();
        long freed = shrink ? Files.size(region.file()) - RegionWriter.sizeAfterShrink(region.file(), chunks) : 0;
        if (slots.isEmpty() && freed <= 0) {
            return;
        }
        for (int slot : slots.stream().toArray()) {
            freed += contents.externalSize(slot);
        }
        add(Step.ChangeChunks.removing(region, slots, shrink), region, slots, freed);
    }

    /** Plans to remove a whole file, whatever is in it. */
    void addFile(RegionAddress region, RegionContents contents) throws IOException {
        long freed = Files.size(region.file());
        for (String name : RegionFiles.externalNames(region, region.folder())) {
            freed += Files.size(region.folder().resolve(name));
        }
        add(Step.ReplaceRegion.removing(region), region, contents.slots, freed);
    }

    private void add(Step step, RegionAddress region, BitSet slots, long freed) {
        steps.add(step);
        freedBytes += freed;
        switch (region.kind()) {
            case TERRAIN -> terrainChunks += slots.cardinality();
            case ENTITIES -> entityChunks += slots.cardinality();
            case POI -> poiChunks += slots.cardinality();
        }
        if (region.kind() == RegionKind.TERRAIN && !slots.isEmpty()) {
            terrain.put(region, slots);
        }
    }

    void add(Removals other) {
        steps.addAll(other.steps);
        terrain.putAll(other.terrain);
        terrainChunks += other.terrainChunks;
        entityChunks += other.entityChunks;
        poiChunks += other.poiChunks;
        freedBytes += other.freedBytes;
    }
}
