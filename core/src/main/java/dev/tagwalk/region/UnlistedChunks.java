package dev.tagwalk.region;

import dev.tagwalk.internal.anvil.ChunkStart;
import dev.tagwalk.internal.anvil.Header;
import dev.tagwalk.internal.anvil.RegionName;
import dev.tagwalk.internal.anvil.SectorAllocator;
import dev.tagwalk.internal.anvil.Storage;
import dev.tagwalk.internal.io.Pause;
import dev.tagwalk.region.StoredCopies.Copy;
import dev.tagwalk.region.UnlistedChunk.Entry;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds the sound chunks in a region file that its header does not lead to, by the positions that they name. Of several
 * copies of a chunk it takes the newest by {@code LastUpdate}. The time is linear in the file's size.
 *
 * <p>What is normal in a healthy file is not returned: other copies of a chunk whose entry is right, chunks that {@link
 * RegionWriter#delete} deleted, and entity and POI chunks without an entry. The game clears those when they become
 * empty, so bringing one back would duplicate its entities.
 *
 * <p>Reuse it, since it has a buffer. It belongs to one thread at a time.
 */
public final class UnlistedChunks {
    /** Long enough for a server to sync a chunk and write its entry. */
    private static final int SAVE_MILLIS = 50;

    private final ChunkBuffer buffer = ChunkBuffer.forHeadReads();

    /** Creates a finder with the default limits. */
    public UnlistedChunks() {}

    /**
     * Returns the terrain chunks at which no entry starts, in the order of their entries. {@link
     * RegionWriter#shrinkRegion} keeps them.
     */
    public List<UnlistedChunk> find(Path file) throws IOException {
        return search(file, RegionKind.TERRAIN, Scope.UNLISTED, _ -> {});
    }

    /**
     * As {@link #find}, but only those whose entry is {@linkplain Entry#ZEROED zeroed}. It reads only the sectors that no
     * entry claims.
     */
    public List<UnlistedChunk> findZeroed(Path file) throws IOException {
        return search(file, RegionKind.TERRAIN, Scope.ZEROED, _ -> {});
    }

    /**
     * As {@link #find}, for any kind of region, and also returns the chunks to which only another chunk's entry leads.
     * It reads at least the start of every chunk.
     *
     * @param verifier throws an {@code NbtException} for a chunk that does not count as sound, although its checksum is
     *     right and it is whole NBT. It is given chunks whose {@code x()} and {@code z()} mean nothing.
     */
    public List<UnlistedChunk> findAll(Path file, RegionKind kind, ChunkDecoder verifier) throws IOException {
        return search(file, kind, Scope.ALL, verifier);
    }

    private enum Scope {
        ZEROED,
        UNLISTED,
        ALL
    }

    /**
     * Returns the runs of sectors that a writer must keep, besides those that a header lists. They hold the chunks that
     * {@link #find} gives, and those that may be sound but cannot be read. Nothing tells whether one of the latter is
     * only an old copy.
     */
    static List<Long> runsToKeep(ByteBuffer header, Storage storage, Path file) throws IOException {
        Search search = new UnlistedChunks().prepare(header, storage, file, kindOf(file), Scope.UNLISTED, _ -> {});
        List<Long> runs = new ArrayList<>();
        search.run(false).values().forEach(chunk -> runs.add(chunk.run()));
        search.unreadable().forEach(start -> runs.add(SectorAllocator.run(start.sector(), start.sectorCount())));
        return runs;
    }

    /** As {@link #runsToKeep}, for terrain only. If no free sector starts as a chunk does, it reads nothing else. */
    static List<Long> runsInFreeSectors(Path file, ByteBuffer header) throws IOException {
        if (kindOf(file) != RegionKind.TERRAIN) {
            return List.of();
        }
        try (Storage storage = Storage.open(file)) {
            return ChunkStart.findInFreeSectors(storage, header).isEmpty()
                    ? List.of()
                    : runsToKeep(header, storage, file);
        }
    }

    /** Takes a file for terrain, unless its folder says otherwise. */
    private static RegionKind kindOf(Path file) {
        return Objects.requireNonNullElse(RegionKind.ofFolder(file.resolveSibling("")), RegionKind.TERRAIN);
    }

    private List<UnlistedChunk> search(Path file, RegionKind kind, Scope scope, ChunkDecoder verifier)
            throws IOException {
        try (Storage storage = Storage.open(file)) {
            ByteBuffer header = Header.read(storage);
            SortedMap<Integer, UnlistedChunk> found =
                    prepare(header, storage, file, kind, scope, verifier).run(scope == Scope.ALL);
            // A running server writes a chunk first, and then its entry.
            if (!found.isEmpty() && storage.isLive()) {
                Pause.millis(SAVE_MILLIS);
            }
            ByteBuffer now = Header.read(storage);
            found.keySet().removeIf(slot -> Header.entry(now, slot) != Header.entry(header, slot));
            return List.copyOf(found.values());
        }
    }

    private Search prepare(
            ByteBuffer header, Storage storage, Path file, RegionKind kind, Scope scope, ChunkDecoder verifier)
            throws IOException {
        BitSet wanted = new BitSet();
        for (int slot = 0; slot < Header.SLOTS; slot++) {
            long entry = Header.entry(header, slot);
            boolean inScope = Header.isPresent(entry) ? scope != Scope.ZEROED : kind == RegionKind.TERRAIN;
            wanted.set(slot, inScope && Header.timestamp(entry) != Header.DELETED);
        }
        NavigableMap<Integer, ChunkStart> starts = wanted.isEmpty()
                ? new TreeMap<>()
                : scope == Scope.ZEROED ? ChunkStart.findInFreeSectors(storage, header) : ChunkStart.findAll(storage);
        StoredCopies copies = new StoredCopies(storage, starts, file, kind, buffer, verifier);
        return new Search(file, header, wanted, copies);
    }

    /** One search of one file. */
    private static final class Search {
        private final Path file;
        private final @Nullable RegionName name;
        private final ByteBuffer header;
        private final BitSet wanted;
        private final StoredCopies copies;
        /** The sectors at which an entry starts. */
        private final Set<Integer> listed = new HashSet<>();

        private final Map<Integer, Boolean> rightEntries = new HashMap<>();
        private final SortedMap<Integer, List<Copy>> candidates = new TreeMap<>();

        Search(Path file, ByteBuffer header, BitSet wanted, StoredCopies copies) {
            this.file = file;
            this.header = header;
            this.wanted = wanted;
            this.copies = copies;
            name = RegionName.parse(file);
            Arrays.stream(Header.slotsBySector(header))
                    .forEach(slot -> listed.add(Header.firstSector(Header.entry(header, slot))));
        }

        SortedMap<Integer, UnlistedChunk> run(boolean includeListed) throws IOException {
            Map<Integer, ChunkStart> stubsById = new TreeMap<>();
            int soundUpTo = 0;
            for (ChunkStart start : copies.starts.values()) {
                if (start.sector() < soundUpTo) {
                    continue; // It only looks like a chunk, and is data inside another.
                }
                if (copies.coversAnother(start) && copies.inline(start) != null) {
                    soundUpTo = start.end();
                }
                if (includeListed || !listed.contains(start.sector())) {
                    if (start.isStub()) {
                        stubsById.putIfAbsent(start.id(), start);
                    } else {
                        considerInline(start);
                    }
                }
            }
            for (ChunkStart stub : stubsById.values()) {
                considerExternal(stub);
            }
            SortedMap<Integer, UnlistedChunk> found = new TreeMap<>();
            for (Map.Entry<Integer, List<Copy>> each : candidates.entrySet()) {
                found.put(each.getKey(), newest(each.getKey(), each.getValue()));
            }
            return found;
        }

        /** After {@link #run}, returns the chunks that no entry starts at, and that are unsupported or too large. */
        List<ChunkStart> unreadable() {
            return copies.unreadable.stream()
                    .filter(start -> !listed.contains(start.sector()))
                    .toList();
        }

        private void considerInline(ChunkStart start) throws IOException {
            int slot = slotOf(copies.position(start));
            if (slot >= 0 && wanted.get(slot) && !isOwn(slot, start) && !hasRightEntry(slot)) {
                add(slot, copies.inline(start));
            }
        }

        /** A stub names no position, so it may stand for any external file of the region. */
        private void considerExternal(ChunkStart stub) throws IOException {
            for (int slot : name == null ? new int[0] : wanted.stream().toArray()) {
                Copy copy = copies.external(stub, positionOf(slot));
                if (copy != null && !hasRightEntry(slot)) {
                    add(slot, copy);
                }
            }
        }

        private void add(int slot, @Nullable Copy copy) {
            if (copy != null && slotOf(copy.position()) == slot) {
                candidates.computeIfAbsent(slot, _ -> new ArrayList<>()).add(copy);
            }
        }

        /** Returns -1 for no position, or one in another region. */
        private int slotOf(@Nullable ChunkPosition position) {
            return position == null || (name != null && !name.equals(RegionName.ofChunk(position.x(), position.z())))
                    ? -1
                    : Header.slot(position.x(), position.z());
        }

        private ChunkPosition positionOf(int slot) {
            RegionName region = Objects.requireNonNullElse(name, new RegionName(0, 0));
            return new ChunkPosition(region.chunkX(slot), region.chunkZ(slot));
        }

        private @Nullable ChunkStart startOf(int slot) {
            return copies.starts.get(Header.firstSector(Header.entry(header, slot)));
        }

        private boolean isOwn(int slot, ChunkStart start) {
            return start.equals(startOf(slot)) && start.fits(Header.entry(header, slot));
        }

        private boolean hasRightEntry(int slot) throws IOException {
            if (!rightEntries.containsKey(slot)) {
                ChunkStart start = startOf(slot);
                Copy copy = start == null || !isOwn(slot, start)
                        ? null
                        : start.isStub() ? copies.external(start, positionOf(slot)) : copies.inline(start);
                rightEntries.put(slot, copy != null && (copy.position() == null || slotOf(copy.position()) == slot));
            }
            return rightEntries.get(slot);
        }

        /**
         * Where the times are equal, a copy that some entry leads to was in use, and the others had been freed. Next comes
         * the first in the file: a stopping server saves twice in one tick, and the second save fills the first's gaps.
         */
        private UnlistedChunk newest(int slot, List<Copy> all) throws IOException {
            Comparator<Copy> age = Comparator.comparingLong(Copy::lastUpdate)
                    .thenComparing(copy -> listed.contains(copy.start().sector()));
            Copy best = Collections.max(all, age);
            int equals = (int)
                    all.stream().filter(copy -> age.compare(copy, best) == 0).count();
            return new UnlistedChunk(
                    file, best, describeEntry(slot), Header.timestamp(Header.entry(header, slot)), equals);
        }

        private Entry describeEntry(int slot) throws IOException {
            if (!Header.isPresent(Header.entry(header, slot))) {
                return Entry.ZEROED;
            }
            ChunkStart start = startOf(slot);
            if (start == null || !isOwn(slot, start) || copies.inline(start) != null) {
                return Entry.WRONG;
            }
            ChunkPosition named = copies.position(start); // The start of a damaged chunk can often still be read.
            return named == null || slotOf(named) == slot ? Entry.DAMAGED_DATA : Entry.WRONG;
        }
    }
}
