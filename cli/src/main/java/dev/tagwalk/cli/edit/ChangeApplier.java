package dev.tagwalk.cli.edit;

import dev.tagwalk.NbtOutput;
import dev.tagwalk.cli.console.ProgressDisplay;
import dev.tagwalk.region.Dimension;
import dev.tagwalk.region.Durability;
import dev.tagwalk.region.RegionKind;
import dev.tagwalk.region.RegionWriter;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/**
 * The second phase of {@code prune} and {@code repair}. Each chunk that the undo folder has saved is replaced in the
 * world by its written copy, or removed if it has none.
 */
record ChangeApplier(OldUndoFolder undo, boolean shrink, ProgressDisplay progress) {
    private static final int HEADER_BYTES = 8192;

    /** Returns by how much the region files have shrunk. */
    long apply(Collection<Dimension> dimensions) throws IOException {
        long freed = 0;
        for (Dimension dimension : dimensions) {
            // Terrain goes last. If a prune is stopped, the next one then still finds the chunks that it had begun.
            for (RegionKind kind : List.of(RegionKind.POI, RegionKind.ENTITIES, RegionKind.TERRAIN)) {
                try (Stream<RegionAddress> regions = undo.regions(dimension, kind)) {
                    for (var each = regions.iterator(); each.hasNext(); ) {
                        freed += apply(each.next());
                    }
                }
            }
        }
        return freed;
    }

    /** Returns by how much the region's file has shrunk. */
    private long apply(RegionAddress region) throws IOException {
        long size = Files.size(region.file());
        try (RegionContents before = new RegionContents(region, undo.before(region));
                RegionContents written = new RegionContents(region, undo.written(region))) {
            requireSaved(region, before);
            if (before.headerDamage != null) {
                replaceFile(region, written);
            } else {
                changeChunks(region, before, written);
            }
            progress.advance(Files.size(before.path));
            return size - Files.size(region.file());
        }
    }

    /**
     * Replaces the file in one step. If it were emptied first, a stopped run would leave a region that looks healthy.
     */
    private void replaceFile(RegionAddress region, RegionContents written) throws IOException {
        if (written.slots.isEmpty()) {
            NbtOutput.replace(region.file(), out -> out.write(new byte[HEADER_BYTES]));
        } else {
            WorldChange.copyWholeFile(region, undo.written(region), region.folder());
        }
    }

    private void changeChunks(RegionAddress region, RegionContents before, RegionContents written) throws IOException {
        try (RegionWriter writer = RegionWriter.open(region.folder(), Durability.ON_FLUSH)) {
            for (int slot = 0; slot < RegionAddress.SLOTS; slot++) {
                if (written.slots.get(slot)) {
                    writer.putRaw(written.requireRaw(slot));
                } else if (before.slots.get(slot)) {
                    writer.delete(region.chunk(slot).x(), region.chunk(slot).z());
                }
            }
            if (shrink) {
                writer.shrinkRegion(region.x(), region.z());
            }
        }
    }

    /** The last check before a region changes: the undo folder must give back exactly what the world has now. */
    private static void requireSaved(RegionAddress region, RegionContents before) throws IOException {
        boolean same = before.headerDamage == null || Files.mismatch(region.file(), before.path) < 0;
        try (RegionContents current = new RegionContents(region)) {
            for (int slot : before.slots.stream().toArray()) {
                same &= before.requireRaw(slot).hasSameBytes(current.raw(slot));
            }
        }
        if (!same) {
            throw new FileSystemException(
                    region.file().toString(),
                    null,
                    "it differs from its copy in the undo folder, and is left as it is");
        }
    }
}
