package dev.tagwalk.cli.edit.restore;

import dev.tagwalk.cli.edit.change.Step;
import dev.tagwalk.cli.edit.storage.RegionAddress;
import dev.tagwalk.cli.edit.storage.RegionContents;
import dev.tagwalk.cli.edit.storage.RegionFiles;
import dev.tagwalk.internal.anvil.Header;
import dev.tagwalk.region.RawChunk;
import dev.tagwalk.region.RegionKind;
import dev.tagwalk.stream.NbtException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Compares one region file of a world with an undo folder, and works out how to put its chunks back. */
final class RegionUndo {
    final RegionAddress region;

    /** The slots that differ from what the undone run found. */
    final BitSet restoring = new BitSet();

    /** The slots that hold neither what the undone run found nor what it wrote, and so were saved since. */
    final BitSet savedSince = new BitSet();

    /** The slots whose chunk the undone run removed. */
    final BitSet removedByRun = new BitSet();

    private final BitSet present;
    private final BitSet saved;
    private final Path beforeFolder;

    /** Whether the old file takes the place of the world's, byte for byte. */
    private boolean wholeFile;

    /** Whether a damaged header leaves no other way, or overlapping entries would each get a copy of their own. */
    private final boolean wholeOrNothing;

    /** Throws an {@link NbtException} if the world's file cannot take the chunks. */
    RegionUndo(RegionAddress region, SavedRegion undo) throws IOException {
        this.region = region;
        beforeFolder = undo.beforeFolder;
        saved = undo.before.slots;
        try (RegionContents current = new RegionContents(region)) {
            present = current.slots;
            BitSet changed = undo.changedSlots();
            wholeOrNothing = (undo.wholeFile && (undo.before.headerDamage != null || current.headerDamage != null))
                    || undo.overlappingSlots().intersects(changed);
            if ((undo.wholeFile || wholeOrNothing) && RegionFiles.same(region, region.folder(), beforeFolder)) {
                return;
            }
            boolean asWritten = undo.wholeFile && RegionFiles.same(current.path, undo.written.path);
            if (current.headerDamage != null && !asWritten && (undo.wholeFile || !changed.isEmpty())) {
                throw current.headerDamage;
            }
            wholeFile = asWritten || wholeOrNothing;
            for (int slot = 0; slot < Header.SLOTS; slot++) {
                if (changed.get(slot) || (wholeFile && present.get(slot))) {
                    compare(slot, current, undo);
                    removedByRun.set(slot, changed.get(slot) && saved.get(slot) && !undo.written.slots.get(slot));
                }
            }
        }
    }

    private void compare(int slot, RegionContents current, SavedRegion undo) throws IOException {
        RawChunk old = undo.before.raw(slot);
        RawChunk now = current.raw(slot);
        if (now == null) {
            restoring.set(slot, old != null);
            // The game clears an entity chunk when the last entity has left it.
            savedSince.set(slot, old != null && undo.written.slots.get(slot) && region.kind() != RegionKind.TERRAIN);
        } else if (old != null && old.hasSameBytes(now)) {
            // A power cut can leave a header with a chunk's old place and its new timestamp.
            restoring.set(slot, old.timestamp() != now.timestamp());
        } else {
            restoring.set(slot);
            savedSince.set(slot, !now.hasSameBytes(undo.written.raw(slot)));
        }
    }

    /** Leaves these slots as they are. */
    void skip(BitSet slots) {
        if (restoring.intersects(slots)) {
            wholeFile = false;
            restoring.andNot(wholeOrNothing ? restoring : slots);
        }
    }

    /** Also removes what the world has in these slots and the undo folder lacks. */
    void clear(BitSet slots) {
        slots.stream().filter(slot -> present.get(slot) && !saved.get(slot)).forEach(restoring::set);
    }

    boolean restoresWholeFile() {
        return wholeFile;
    }

    /** Returns null if there is nothing to do. */
    @Nullable
    Step step() {
        if (wholeFile) {
            return Step.ReplaceRegion.copying(region, beforeFolder);
        }
        return restoring.isEmpty() ? null : Step.ChangeChunks.copying(region, restoring, saved, beforeFolder);
    }
}
