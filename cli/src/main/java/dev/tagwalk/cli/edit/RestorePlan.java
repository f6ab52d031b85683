package dev.tagwalk.cli.edit;

import dev.tagwalk.cli.world.WorldPaths;
import dev.tagwalk.region.Durability;
import dev.tagwalk.region.RawChunk;
import dev.tagwalk.region.RegionWriter;
import dev.tagwalk.stream.NbtException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.util.BitSet;

/** Compares one region file of a world with an undo folder, and puts its chunks back. */
final class RestorePlan implements Closeable {
    final RegionAddress region;

    /** The slots that differ from the undo folder. */
    final BitSet restoring = new BitSet();

    /** The slots that hold neither what the undone run found nor what it wrote, and so were saved since. */
    final BitSet played = new BitSet();

    /** The slots whose current chunk would be lost, unless it is saved first. */
    private final BitSet replacing = new BitSet();

    private final RegionContents before;
    private final RegionContents current;

    /** Whether the run replaced a file with a damaged header, and that file is to come back whole. */
    private boolean wholeFile;

    /** Throws an {@link NbtException} if the world's file cannot take the chunks. */
    RestorePlan(RegionAddress region, UndoFolder undo) throws IOException {
        this.region = region;
        before = new RegionContents(region, undo.before(region));
        try {
            current = new RegionContents(region);
        } catch (IOException | NbtException e) {
            before.close();
            throw e;
        }
        try (RegionContents written = new RegionContents(region, undo.written(region))) {
            compare(written);
        } catch (IOException | NbtException e) {
            close();
            throw e;
        }
    }

    private void compare(RegionContents written) throws IOException {
        boolean damaged = before.headerDamage != null;
        wholeFile = damaged && (Files.notExists(current.path) || Files.mismatch(before.path, current.path) >= 0);
        if (current.headerDamage != null && (wholeFile || !before.slots.isEmpty())) {
            throw current.headerDamage;
        }
        for (int slot : (wholeFile ? current.slots : before.slots).stream().toArray()) {
            RawChunk old = before.raw(slot);
            RawChunk now = current.raw(slot);
            if (now == null) {
                restoring.set(slot);
            } else if (old != null && old.hasSameBytes(now)) {
                // A power cut can leave a header with a chunk's old place and its new timestamp.
                restoring.set(slot, old.timestamp() != now.timestamp());
            } else {
                restoring.set(slot);
                replacing.set(slot);
                played.set(slot, !now.hasSameBytes(written.raw(slot)));
            }
        }
    }

    /** Leaves these slots as they are. */
    void skip(BitSet slots) {
        if (wholeFile && restoring.intersects(slots)) {
            wholeFile = false;
            restoring.clear();
        }
        restoring.andNot(slots);
        replacing.and(restoring);
    }

    boolean restoresWholeFile() {
        return wholeFile;
    }

    /** Saves the chunks that are about to be replaced, so that the restore can itself be undone. */
    void saveReplaced(WorldChange change) throws IOException {
        if (wholeFile || !restoring.isEmpty()) {
            change.requireWritable(region);
        }
        change.saveOld(region, current, replacing);
        if (!wholeFile) {
            change.saveNew(region, before, replacing);
        }
    }

    void apply() throws IOException {
        if (!wholeFile && restoring.isEmpty()) {
            return;
        }
        try (RegionWriter writer = RegionWriter.open(region.folder(), Durability.ON_FLUSH)) {
            for (int slot : restoring.stream().toArray()) {
                if (wholeFile) {
                    writer.delete(region.chunk(slot).x(), region.chunk(slot).z());
                } else {
                    writer.putRaw(before.requireRaw(slot));
                }
            }
        }
        if (wholeFile) {
            current.close(); // Windows cannot replace a file that is open.
            WorldChange.copyWholeFile(region, WorldPaths.parent(before.path), region.folder());
        }
    }

    @Override
    public void close() throws IOException {
        try (before) {
            current.close();
        }
    }
}
