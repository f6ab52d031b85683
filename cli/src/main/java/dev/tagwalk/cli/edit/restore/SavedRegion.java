package dev.tagwalk.cli.edit.restore;

import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.edit.change.UndoFolder;
import dev.tagwalk.cli.edit.change.UndoFolder.Form;
import dev.tagwalk.cli.edit.change.UndoIndex;
import dev.tagwalk.cli.edit.storage.RegionAddress;
import dev.tagwalk.cli.edit.storage.RegionContents;
import dev.tagwalk.cli.edit.storage.RegionFiles;
import dev.tagwalk.internal.anvil.Header;
import dev.tagwalk.region.ChunkBuffer;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** What an undo folder has of one region: the chunks as they were, and what the run put in their place. */
final class SavedRegion implements Closeable {
    final Path beforeFolder;
    final Path writtenFolder;
    final RegionContents before;
    final RegionContents written;

    /** Whether the run replaced the file as a whole. */
    final boolean wholeFile;

    private final RegionAddress region;
    private final UndoFolder undo;
    private final UndoIndex.Entry entry;

    /** Opens the copies. With no entry, the run did not change this region. */
    SavedRegion(RegionAddress region, UndoFolder undo, UndoIndex.@Nullable Entry listed) throws IOException {
        this.region = region;
        this.undo = undo;
        entry = listed != null ? listed : new UndoIndex.Entry(Form.CHUNKS, new BitSet(), null);
        // A run that stopped before it changed anything may have left copies that its index does not list.
        beforeFolder = listed != null ? undo.before(region, entry.form()) : undo.root();
        writtenFolder = listed != null ? undo.written(region, entry.form()) : undo.root();
        before = new RegionContents(region, beforeFolder);
        try {
            written = new RegionContents(region, writtenFolder);
        } catch (IOException | RuntimeException e) {
            before.close();
            throw e;
        }
        // Release 1.1.0 replaced a file as a whole if the old or the new one had a damaged header.
        wholeFile = entry.form() == Form.WHOLE
                || (entry.checksum() == null && (before.headerDamage != null || written.headerDamage != null));
    }

    /** Returns the slots that the run changed. */
    BitSet changedSlots() throws IOException {
        if (!wholeFile) {
            return entry.checksum() == null ? before.slots : entry.slots();
        }
        BitSet changed = new BitSet();
        for (int slot = 0; slot < Header.SLOTS; slot++) {
            changed.set(slot, !before.hasSameChunk(written, slot));
        }
        return changed;
    }

    /** Returns the slots that shared sectors with another. Only a whole copy shows that. */
    BitSet overlappingSlots() throws IOException {
        BitSet slots = new BitSet();
        if (entry.form() != Form.CHUNKS) {
            before.overlaps().forEach(overlap -> slots.set(Header.slot(overlap.x(), overlap.z())));
        }
        return slots;
    }

    /** Stops the run if the copy has damage that the world did not have, as after an interrupted transfer. */
    void requireIntact() throws IOException {
        Long checksum = entry.checksum();
        if (checksum == null) {
            requireIntactWithoutChecksum();
        } else if (checksum != RegionFiles.checksum(region, beforeFolder)) {
            throw UndoIndex.damaged(before.path, "this file, or an external chunk of it, is missing or has changed");
        }
    }

    /** Release 1.1.0 also kept a whole copy of each damaged file, which shows what damage the world had. */
    private void requireIntactWithoutChecksum() throws IOException {
        ChunkBuffer buffer = new ChunkBuffer();
        try (RegionContents original = new RegionContents(region, undo.before(region, Form.DAMAGED))) {
            if (before.headerDamage != null && !RegionFiles.same(before.path, original.path)) {
                throw UndoIndex.damaged(before.path, Failure.reason(before.headerDamage));
            }
            for (int slot : before.slots.stream().toArray()) {
                var damage = before.findDamagedBytes(slot, buffer);
                if (damage != null && !before.hasSameChunk(original, slot)) {
                    throw UndoIndex.damaged(
                            before.path, "chunk " + damage.x() + ", " + damage.z() + ": " + damage.reason());
                }
            }
        }
    }

    @Override
    public void close() throws IOException {
        try (before) {
            written.close();
        }
    }
}
