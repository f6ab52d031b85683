package dev.tagwalk.cli.edit;

import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.region.ChunkBuffer;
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

    private final UndoFolder undo;
    private final RegionContents before;
    private final RegionContents current;

    /** Whether the undo folder's file replaces the world's as a whole, because one of them has a damaged header. */
    private boolean wholeFile;

    /** Throws an {@link NbtException} if the world's file cannot take the chunks. */
    RestorePlan(RegionAddress region, UndoFolder undo) throws IOException {
        this.region = region;
        this.undo = undo;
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
        if (current.headerDamage == null) {
            wholeFile = before.headerDamage != null;
        } else if (!before.slots.isEmpty() && current.isSameFileAs(written)) {
            wholeFile = true; // The run was a restore, which brought this damaged file back.
        } else if (!before.slots.isEmpty() || (before.headerDamage != null && !current.isSameFileAs(before))) {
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

    /** Stops the run if the undo folder has damage that the world did not have, as after an interrupted copy. */
    void requireIntactUndo(ChunkBuffer buffer) throws IOException {
        try (RegionContents original = new RegionContents(region, undo.damaged(region))) {
            if (before.headerDamage != null && !before.isSameFileAs(original)) {
                throw damagedUndo(Failure.reason(before.headerDamage));
            }
            for (int slot : before.slots.stream().toArray()) {
                var damage = before.findDamagedBytes(slot, buffer);
                if (damage != null && !before.requireRaw(slot).hasSameBytes(original.raw(slot))) {
                    throw damagedUndo("chunk " + damage.x() + ", " + damage.z() + ": " + damage.reason());
                }
            }
        }
    }

    private Failure damagedUndo(String reason) {
        return Failure.of(
                before.path,
                "the undo folder is damaged: " + reason
                        + "; nothing was changed. Use another copy of it, or move this file away to restore the rest");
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
    void saveReplaced(WorldChange change, ChunkBuffer buffer) throws IOException {
        if (wholeFile || !restoring.isEmpty()) {
            change.requireWritable(region);
        }
        if (wholeFile && current.headerDamage != null) {
            change.saveWholeFile(region);
        }
        for (int slot : replacing.stream().toArray()) {
            if (current.findDamagedBytes(slot, buffer) != null) {
                change.saveDamagedFile(region);
                break;
            }
        }
        change.saveOld(region, current, replacing);
        if (wholeFile) {
            change.saveNewFile(region, undo.before(region));
        } else {
            change.saveNew(region, before, replacing);
        }
    }

    void apply() throws IOException {
        if (wholeFile) {
            replaceFile();
        } else if (!restoring.isEmpty()) {
            try (RegionWriter writer = RegionWriter.open(region.folder(), Durability.ON_FLUSH)) {
                for (int slot : restoring.stream().toArray()) {
                    writer.putRaw(before.requireRaw(slot));
                }
            }
        }
    }

    /** The region's file changes in one step. The external files that only the replaced one used are deleted last. */
    private void replaceFile() throws IOException {
        RegionWriter.open(region.folder(), Durability.ON_FLUSH).close(); // It creates a missing folder durably.
        current.close(); // Windows cannot replace a file that is open.
        WorldChange.copyWholeFile(region, undo.before(region), region.folder());
        for (int slot : replacing.stream().toArray()) {
            String external = region.externalName(slot);
            if (Files.notExists(undo.before(region).resolve(external))) {
                Files.deleteIfExists(region.folder().resolve(external));
            }
        }
    }

    @Override
    public void close() throws IOException {
        try (before) {
            current.close();
        }
    }
}
