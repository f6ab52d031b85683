package dev.tagwalk.internal.anvil;

import dev.tagwalk.internal.io.Disk;
import dev.tagwalk.internal.io.FileClock;
import dev.tagwalk.internal.io.Pause;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * Notices when another program replaces, deletes or rewrites a region file that is open for writing, as restoring a
 * backup does. The world's lock keeps out only the game. The checks compare content, because a date is too coarse and
 * can be copied.
 */
public final class OutsideChanges {
    private final Path path;
    private final Disk.Handle file;
    private final FileClock folderClock;
    private final boolean linked;
    private final @Nullable Object identity;
    private final byte[] writtenHeader = new byte[Header.SIZE];
    /** A backup can have the same header as the file, and lack only the staged sectors. */
    private final long[] stagedChecksums = new long[Header.SLOTS];

    private final byte[] scratch = new byte[Header.SIZE];
    private final CRC32C crc = new CRC32C();
    private long folderVersion = FileClock.UNSETTLED;

    /** Watches a file that has just been opened. */
    public OutsideChanges(Path folder, Path path, Disk.Handle file) throws IOException {
        this.path = path;
        this.file = file;
        folderClock = new FileClock(folder);
        linked = Files.isSymbolicLink(path);
        identity = currentIdentity();
    }

    /** Notes the header that the file must have from now on. */
    public void headerWritten(byte[] header) {
        System.arraycopy(header, 0, writtenHeader, 0, Header.SIZE);
    }

    /** Returns whether the path leads to another file or none, or the file has a header that we did not write. */
    public boolean hasChanged() throws IOException {
        if (linked || !folderClock.isUnchangedSince(folderVersion)) {
            long version = folderClock.version();
            if (!Objects.equals(identity, currentIdentity())) {
                return true;
            }
            folderVersion = version;
        }
        file.read(0, scratch, Header.SIZE);
        return !Arrays.equals(scratch, writtenHeader);
    }

    /** Notes what a slot's new sectors hold, before any header names them. */
    public void sectorsStaged(int slot, long run) throws IOException {
        stagedChecksums[slot] = checksum(run);
    }

    /** Returns whether a slot's run still holds what was staged. */
    public boolean isIntact(int slot, long run) throws IOException {
        return checksum(run) == stagedChecksums[slot];
    }

    /** The same for several slots, with each slot's run. */
    public boolean areIntact(BitSet slots, long[] runs) throws IOException {
        for (int slot = slots.nextSetBit(0); slot >= 0; slot = slots.nextSetBit(slot + 1)) {
            if (!isIntact(slot, runs[slot])) {
                return false;
            }
        }
        return true;
    }

    private long checksum(long run) throws IOException {
        crc.reset();
        long end = (long) SectorAllocator.end(run) * Header.SECTOR;
        for (long at = SectorAllocator.position(run); at < end; at += scratch.length) {
            int length = (int) Math.min(end - at, scratch.length);
            file.read(at, scratch, length);
            crc.update(scratch, 0, length);
        }
        return crc.getValue();
    }

    /** Returns whether the file stays as it is for a moment, which one that is still being copied does not. */
    public boolean hasComeToRest() {
        FileClock clock = new FileClock(path);
        long before = clock.lastModified();
        Pause.millis(50);
        return clock.lastModified() == before;
    }

    /** Windows has no file keys. */
    private @Nullable Object currentIdentity() throws IOException {
        try {
            BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
            return Objects.requireNonNullElse(attributes.fileKey(), attributes.creationTime());
        } catch (NoSuchFileException e) {
            return null;
        }
    }
}
