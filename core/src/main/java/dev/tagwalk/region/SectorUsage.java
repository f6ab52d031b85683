package dev.tagwalk.region;

import dev.tagwalk.internal.anvil.Header;
import dev.tagwalk.internal.anvil.RegionName;
import dev.tagwalk.internal.anvil.Storage;
import dev.tagwalk.region.CorruptChunkException.Problem;
import dev.tagwalk.stream.NbtException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Finds the sectors that a header gives to several chunks, and those that it gives to none. */
record SectorUsage(Storage storage, @Nullable Path file, RegionName name) {
    List<CorruptChunkException> find(ByteBuffer header) throws IOException {
        SortedMap<Integer, CorruptChunkException> found = new TreeMap<>();
        int furthest = -1;
        int furthestEnd = 0;
        for (int slot : Header.slotsBySector(header)) {
            long entry = Header.entry(header, slot);
            int first = Header.firstSector(entry);
            if (first < Header.SECTORS || Header.count(entry) == 0) {
                continue; // Reading it fails, which says more.
            }
            if (first < furthestEnd) {
                found.put(slot, describe(slot, furthest, first));
                found.putIfAbsent(furthest, describe(furthest, slot, first));
            }
            int end = first + sectorCount(entry);
            if (end > furthestEnd) {
                furthest = slot;
                furthestEnd = end;
            }
        }
        return List.copyOf(found.values());
    }

    long unusedBytes(ByteBuffer header) throws IOException {
        long size = storage.size();
        long unused = 0;
        long usedUpTo = Header.SIZE;
        for (int slot : Header.slotsBySector(header)) {
            long entry = Header.entry(header, slot);
            long start = Math.min(Header.position(entry), size);
            unused += Math.max(0, start - usedUpTo);
            usedUpTo = Math.max(usedUpTo, start + (long) sectorCount(entry) * Header.SECTOR);
        }
        return unused + Math.max(0, size - usedUpTo);
    }

    private int sectorCount(long entry) throws IOException {
        if (Header.count(entry) < Header.MAX_COUNT) {
            return Header.count(entry);
        }
        ByteBuffer length = ByteBuffer.allocate(4);
        storage.read(Header.position(entry), length, 0, 4);
        return Header.trueCount(entry, length.getInt(0), storage.size());
    }

    private CorruptChunkException describe(int slot, int other, int sector) {
        String found = "sector " + sector + " shared with chunk " + name.chunkX(other) + ", " + name.chunkZ(other);
        NbtException cause = new NbtException(NbtException.Kind.MALFORMED, "sectors of its own", found, "", -1);
        return new CorruptChunkException(Problem.OVERLAPPING, file, name.chunkX(slot), name.chunkZ(slot), cause);
    }
}
