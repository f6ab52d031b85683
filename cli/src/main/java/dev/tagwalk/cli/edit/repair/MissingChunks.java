package dev.tagwalk.cli.edit.repair;

import dev.tagwalk.cli.console.Formats;
import dev.tagwalk.cli.edit.repair.ChunkExaminer.Facts;
import dev.tagwalk.cli.edit.repair.RepairReport.Remedy;
import dev.tagwalk.cli.edit.storage.RegionAddress;
import dev.tagwalk.cli.edit.storage.RegionContents;
import dev.tagwalk.cli.world.Finding;
import dev.tagwalk.region.RegionKind;
import java.io.IOException;
import java.util.BitSet;
import java.util.Map;
import java.util.TreeMap;

/**
 * Finds what the backup has and the world lacks at one place: first in its terrain, then in its entities and POI. Such
 * chunks may have been deleted on purpose, so they are added only on request.
 */
final class MissingChunks {
    private static final String ON_REQUEST = "unless it was deleted on purpose, add --add-missing";

    private final RepairRequest request;

    /** The terrain chunks that the world has, or will have. */
    private final BitSet terrain = new BitSet();

    private final BitSet addedTerrain = new BitSet();
    private boolean terrainFileLost;

    MissingChunks(RepairRequest request) {
        this.request = request;
    }

    /**
     * Reports what is missing, and returns the slots to take from the backup.
     *
     * @param known the slots that the world lists, holds unlisted, or marks as deleted
     * @param fileLost whether the world's file is missing or empty
     */
    BitSet find(
            RegionAddress region,
            RegionContents spare,
            BitSet known,
            boolean fileLost,
            ChunkExaminer examiner,
            RepairReport report)
            throws IOException {
        BitSet lacking = (BitSet) spare.slots.clone();
        lacking.andNot(known);
        if (region.kind() == RegionKind.TERRAIN) {
            terrainFileLost = fileLost;
        } else if (fileLost) {
            lacking.and(terrain);
        } else {
            // The game clears these chunks when they become empty, so only those that went with their terrain count.
            lacking.and(terrainFileLost ? new BitSet() : addedTerrain);
        }
        Map<Integer, Facts> copies = new TreeMap<>();
        for (int slot : lacking.stream().toArray()) {
            copies.put(slot, examiner.examine(new ChunkCopy.Listed(spare, slot), region.kind()));
        }
        if (copies.values().stream().allMatch(copy -> copy.stub() != null)) {
            return new BitSet(); // The game generates these as it would have.
        }
        BitSet sound = new BitSet();
        copies.forEach((slot, copy) -> sound.set(slot, copy.error() == null));
        boolean asOne = fileLost && !sound.isEmpty();
        if (asOne) {
            long stubs =
                    copies.values().stream().filter(copy -> copy.stub() != null).count();
            String cause = "the backup has this region, with " + Formats.count(sound.cardinality(), "chunk")
                    + (stubs == 0 ? "" : " (" + Formats.number(stubs) + " unfinished)") + ", and the world lacks it";
            add(Finding.missing(region.file(), region.dimension().id(), null, cause), report);
        }
        copies.forEach((slot, copy) -> {
            String what = copy.stub() == null ? "this chunk" : "an unfinished stub of this chunk";
            Finding finding = Finding.missing(
                    region.file(),
                    region.dimension().id(),
                    region.chunk(slot),
                    "the backup has " + what + ", and the world lacks it");
            if (copy.error() != null) {
                report.add(
                        finding,
                        Remedy.LEFT,
                        "the backup's copy cannot be used: " + copy.error().reason());
            } else if (!asOne) {
                add(finding, report);
            }
        });
        if (!request.addMissing()) {
            return new BitSet();
        }
        if (region.kind() == RegionKind.TERRAIN) {
            addedTerrain.or(sound);
        }
        return sound;
    }

    private void add(Finding finding, RepairReport report) {
        report.add(finding, request.addMissing() ? Remedy.ADDED : Remedy.LEFT, request.addMissing() ? "" : ON_REQUEST);
    }

    /** Takes the terrain chunks that the world will have after the repair. */
    void setTerrain(BitSet slots) {
        terrain.or(slots);
    }
}
