package dev.tagwalk.region;

import dev.tagwalk.internal.anvil.ChunkStart;
import dev.tagwalk.internal.anvil.RegionName;
import dev.tagwalk.internal.anvil.Storage;
import dev.tagwalk.stream.Names;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.TagType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads the chunks of one region file by where they start, without its header. Each answer is worked out once, so the
 * time is linear in the file's size however often and in whatever order the header's entries ask.
 */
final class StoredCopies {
    /** A sound chunk, with the position that it names, if any. */
    record Copy(ChunkStart start, @Nullable ChunkPosition position, long lastUpdate) {}

    private static final Names TIME_KEYS = Names.of("LastUpdate", "Level");

    /**
     * In a real file few chunks reach over the start of another. In a crafted one all can, each to the end of the file.
     * So those that do may be read, together, only for this many times the file's size.
     */
    private static final int OVERLAP_ALLOWANCE = 16;

    final NavigableMap<Integer, ChunkStart> starts;

    /** Those that were asked for, and may be sound, but are too large or in an unsupported compression. */
    final Set<ChunkStart> unreadable = new LinkedHashSet<>();

    private final Storage storage;
    private final Path file;
    private final RegionKind kind;
    private final ChunkBuffer buffer;
    private final ChunkDecoder verifier;
    private final Map<ChunkStart, Optional<ChunkPosition>> positions = new HashMap<>();
    private final Map<ChunkStart, Optional<Copy>> copies = new HashMap<>();
    private long allowance;

    /** The buffer should be one for head reads. The verifier throws for a chunk that is not sound. */
    StoredCopies(
            Storage storage,
            NavigableMap<Integer, ChunkStart> starts,
            Path file,
            RegionKind kind,
            ChunkBuffer buffer,
            ChunkDecoder verifier)
            throws IOException {
        this.storage = storage;
        this.file = file;
        this.kind = kind;
        this.buffer = buffer;
        this.verifier = verifier;
        this.starts = starts;
        allowance = OVERLAP_ALLOWANCE * storage.size();
    }

    /** Returns whether the next start lies within this one's length. */
    boolean coversAnother(ChunkStart start) {
        Integer next = starts.higherKey(start.sector());
        return next != null && next < start.end();
    }

    /** Returns the position that an inline chunk names, or null. It reads only that far, and verifies nothing. */
    @Nullable
    ChunkPosition position(ChunkStart start) throws IOException {
        if (!positions.containsKey(start)) {
            positions.put(start, Optional.ofNullable(read(start, null, this::declaredPosition)));
        }
        return positions.get(start).orElse(null);
    }

    /** Returns an inline chunk, or null if it is not sound. */
    @Nullable
    Copy inline(ChunkStart start) throws IOException {
        if (!copies.containsKey(start)) {
            copies.put(start, Optional.ofNullable(read(start, null, chunk -> verify(start, chunk))));
        }
        return copies.get(start).orElse(null);
    }

    /** Returns the chunk in a position's own file, read as a stub says, or null if there is no such sound chunk. */
    @Nullable
    Copy external(ChunkStart stub, ChunkPosition position) throws IOException {
        Path external = file.resolveSibling(RegionName.externalName(position.x(), position.z()));
        Copy copy = Files.exists(external) ? read(stub, external, chunk -> verify(stub, chunk)) : null;
        return copy != null && position.equals(copy.position()) ? copy : null;
    }

    private <T> @Nullable T read(ChunkStart start, @Nullable Path external, Function<ChunkBuffer, @Nullable T> reader)
            throws IOException {
        if (start.isStub() != (external != null)) {
            return null;
        }
        if (coversAnother(start)) {
            if (start.length() > allowance) {
                return null;
            }
            allowance -= start.length();
        }
        try {
            buffer.begin(file, false, 0, 0);
            buffer.stored.readSectors(storage, start.entry());
            if (external != null) {
                buffer.stored.readExternal(external);
            }
            buffer.decodeWith(_ -> {});
            return reader.apply(buffer);
        } catch (NbtException e) {
            boolean mayBeSound = CorruptChunkException.Problem.of(e) != CorruptChunkException.Problem.DAMAGED;
            if (mayBeSound && external == null && !coversAnother(start)) {
                unreadable.add(start);
            }
            return null; // Free sectors are full of the remains of old chunks.
        }
    }

    private @Nullable ChunkPosition declaredPosition(ChunkBuffer chunk) {
        kind.declarePosition(chunk);
        return chunk.declaredPosition();
    }

    private Copy verify(ChunkStart start, ChunkBuffer chunk) {
        var _ = chunk.size(); // Inflates the rest, and verifies the checksum.
        ChunkPosition position =
                kind == RegionKind.POI ? PoiRecords.read(chunk.cursor()).commonChunk() : declaredPosition(chunk);
        long lastUpdate = readLastUpdate(chunk.cursor(), true);
        verifier.decode(chunk);
        return new Copy(start, position, lastUpdate);
    }

    /** Reads a compound to its end, which shows that it is whole. Before 1.18 the time is inside Level. */
    private static long readLastUpdate(NbtCursor cursor, boolean isRoot) {
        long lastUpdate = -1;
        cursor.beginCompound();
        while (cursor.hasNext()) {
            int key = cursor.select(TIME_KEYS);
            if (key == 0 && (cursor.peek() == TagType.LONG || cursor.peek() == TagType.INT)) {
                lastUpdate = cursor.nextLong();
            } else if (key == 1 && isRoot && cursor.peek() == TagType.COMPOUND) {
                lastUpdate = Math.max(lastUpdate, readLastUpdate(cursor, false));
            } else {
                cursor.skip();
            }
        }
        cursor.endCompound();
        return lastUpdate;
    }
}
