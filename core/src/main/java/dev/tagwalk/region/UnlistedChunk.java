package dev.tagwalk.region;

import dev.tagwalk.internal.anvil.Header;
import dev.tagwalk.internal.anvil.RegionName;
import dev.tagwalk.internal.anvil.SectorAllocator;
import dev.tagwalk.internal.anvil.Storage;
import dev.tagwalk.stream.NbtException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;

/**
 * A sound chunk that is in a region file, though its header entry does not lead to it. {@link UnlistedChunks} finds
 * them. Immutable and thread-safe.
 */
public final class UnlistedChunk {
    /** What the header says about the chunk's position. */
    public enum Entry {
        /** That there is no chunk. The header is damaged, or a tool deleted the chunk by zeroing its entry. */
        ZEROED,
        /** That the chunk is where no chunk starts, or where another one does, or that it is shorter than it is. */
        WRONG,
        /** That the chunk is where a damaged one starts. This copy is then probably an earlier save. */
        DAMAGED_DATA
    }

    /** The first sector of the chunk or, if it is external, of a stub for it. */
    private final int firstSector;

    private final Path file;
    private final ChunkPosition position;
    private final Entry entry;
    private final long timestamp;
    private final int sectorCount;
    private final long lastUpdate;
    private final int copies;

    UnlistedChunk(Path file, StoredCopies.Copy copy, Entry entry, long timestamp, int copies) {
        this.file = file;
        this.entry = entry;
        this.timestamp = timestamp;
        this.copies = copies;
        position = Objects.requireNonNull(copy.position());
        firstSector = copy.start().sector();
        sectorCount = copy.start().sectorCount();
        lastUpdate = copy.lastUpdate();
    }

    /** Returns the position that the chunk's own data names. */
    public ChunkPosition position() {
        return position;
    }

    /** Returns what is wrong with the header entry of that position. */
    public Entry entry() {
        return entry;
    }

    long run() {
        return SectorAllocator.run(firstSector, sectorCount);
    }

    /** Returns the game tick at which the chunk was saved, or -1 if it does not say. Only terrain does. */
    public long lastUpdate() {
        return lastUpdate;
    }

    /** Returns how many sound copies could equally be the latest save. It is 1 unless the chunks do not tell. */
    public int copies() {
        return copies;
    }

    /**
     * Reads the chunk as it is stored, with the timestamp that the header has for its position. {@link
     * RegionWriter#putRaw} then lists it again. The file must not have changed since the search.
     */
    public RawChunk readRaw() throws IOException {
        try (Storage storage = Storage.open(file)) {
            return RawChunk.read(storage, position.x(), position.z(), rightEntry(), externalFile());
        }
    }

    /**
     * Reads the chunk into a buffer, and has it decoded. The file must not have changed since the search.
     *
     * @throws CorruptChunkException if it cannot be read or decoded
     */
    public void read(ChunkBuffer into, ChunkDecoder decoder) throws IOException {
        into.begin(file, true, position.x(), position.z());
        try (Storage storage = Storage.open(file)) {
            into.stored.entry = rightEntry();
            into.stored.readSectors(storage, rightEntry());
            if (into.stored.external) {
                into.stored.readExternal(externalFile());
            }
            into.decodeWith(decoder);
        } catch (NbtException e) {
            throw into.fail(e);
        }
    }

    private long rightEntry() {
        return Header.entry(timestamp, firstSector, Math.min(sectorCount, Header.MAX_COUNT));
    }

    private Path externalFile() {
        return file.resolveSibling(RegionName.externalName(position.x(), position.z()));
    }

    @Override
    public String toString() {
        return "chunk " + position.x() + ", " + position.z() + " at sector " + firstSector;
    }
}
