package dev.tagwalk.region;

import dev.tagwalk.internal.anvil.Header;
import dev.tagwalk.internal.anvil.SectorAllocator;
import dev.tagwalk.internal.anvil.Storage;
import dev.tagwalk.internal.io.Disk;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The moves that bring a region's chunks together, so that no sector is unused or shared. {@linkplain UnlistedChunks
 * Unlisted chunks} move with the rest, and stay unlisted.
 *
 * <p>No move writes over a sector that holds a chunk. So the chunks that lie where others have to go are first moved out
 * of the way, and a crash at any point only leaves the file larger than it could be.
 */
final class ShrinkPlan {
    /** The slot of a chunk that has no entry. */
    static final int UNLISTED = -1;

    /** A copy from one run of sectors to another. */
    record Move(int slot, long from, long to) {
        private static final int BYTES_PER_COPY = 64 * Header.SECTOR;

        void copy(Disk.Handle file) throws IOException {
            long size = (long) SectorAllocator.count(from) * Header.SECTOR;
            for (long done = 0; done < size; done += BYTES_PER_COPY) {
                int length = (int) Math.min(size - done, BYTES_PER_COPY);
                byte[] piece = file.read(SectorAllocator.position(from) + done, length);
                file.write(SectorAllocator.position(to) + done, piece, 0, length);
            }
        }
    }

    /** Each round must be durable, header included, before the next begins. */
    final List<List<Move>> rounds = new ArrayList<>();

    private static final class Piece {
        final int slot;
        long run;

        Piece(int slot, long run) {
            this.slot = slot;
            this.run = run;
        }

        int first() {
            return SectorAllocator.first(run);
        }
    }

    private final SectorAllocator sectors = new SectorAllocator();
    private final List<Piece> pieces = new ArrayList<>();

    /** Plans for a file as it would be with the given header. */
    ShrinkPlan(Path file, ByteBuffer header) throws IOException {
        try (Storage storage = Storage.open(file)) {
            addListed(storage, header);
            for (long run : UnlistedChunks.runsToKeep(header, storage, file)) {
                pieces.add(new Piece(UNLISTED, run));
            }
        }
        pieces.sort(Comparator.comparingInt(Piece::first));
        List<Piece> moving = new ArrayList<>();
        int packedEnd = Header.SECTORS;
        for (Piece piece : pieces) {
            sectors.reserve(piece.run);
            if (!moving.isEmpty() || piece.first() != packedEnd) {
                moving.add(piece);
            }
            packedEnd += SectorAllocator.count(piece.run);
        }
        int end = packedEnd;
        addRound(moving.stream().filter(piece -> piece.first() < end).toList(), end);
        addRound(moving, Header.SECTORS);
    }

    /** If a damaged chunk's length reaches past its sector count, those further sectors move with it. */
    private void addListed(Storage storage, ByteBuffer header) throws IOException {
        long size = storage.size();
        for (int slot : Header.slotsBySector(header)) {
            long entry = Header.entry(header, slot);
            if (Header.pointsIntoFile(entry, size)) {
                ByteBuffer length = ByteBuffer.allocate(4);
                storage.read(Header.position(entry), length, 0, 4);
                int count = Header.sectorsToCopy(entry, length.getInt(0), size);
                pieces.add(new Piece(slot, SectorAllocator.run(Header.firstSector(entry), count)));
            } else if (Header.firstSector(entry) >= Header.SECTORS) {
                // The entry stays as it is, and must not come to lead to another chunk.
                sectors.reserve(SectorAllocator.run(Header.firstSector(entry), Math.max(Header.count(entry), 1)));
            }
        }
    }

    /** Moves each piece to the first free sectors at or after {@code from}. */
    private void addRound(List<Piece> moving, int from) {
        List<Move> moves = new ArrayList<>();
        for (Piece piece : moving) {
            long target = sectors.allocate(SectorAllocator.count(piece.run), from);
            moves.add(new Move(piece.slot, piece.run, target));
            piece.run = target;
        }
        moves.forEach(move -> sectors.free(move.from()));
        rounds.add(moves);
    }

    /** Returns the file's size after the last round. */
    long size() {
        int end = pieces.stream()
                .mapToInt(piece -> SectorAllocator.end(piece.run))
                .max()
                .orElse(Header.SECTORS);
        return (long) end * Header.SECTOR;
    }
}
