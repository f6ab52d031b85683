package dev.tagwalk.cli.edit.storage;

import dev.tagwalk.cli.world.ChunkVerifier;
import dev.tagwalk.internal.anvil.Header;
import dev.tagwalk.region.ChunkBuffer;
import dev.tagwalk.region.ChunkDecoder;
import dev.tagwalk.region.ChunkPosition;
import dev.tagwalk.region.CorruptChunkException;
import dev.tagwalk.region.RawChunk;
import dev.tagwalk.region.RegionFile;
import dev.tagwalk.stream.NbtException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the chunks of one region file by slot. A file that is missing or has a damaged header has none. */
public final class RegionContents implements Closeable {
    public final Path path;

    /** The slots that hold a chunk, damaged ones included. */
    public final BitSet slots = new BitSet(Header.SLOTS);

    /** Why the header cannot be read, or null if it can. */
    public final @Nullable NbtException headerDamage;

    private final RegionAddress address;
    private final @Nullable RegionFile file;

    /** Opens a world's own file. */
    public RegionContents(RegionAddress address) throws IOException {
        this(address, address.folder());
    }

    /**
     * Opens a region's file in another folder.
     *
     * @throws NbtException if the region is in an unsupported format
     */
    public RegionContents(RegionAddress address, Path folder) throws IOException {
        this.address = address;
        path = folder.resolve(address.name().fileName());
        file = Files.notExists(path, LinkOption.NOFOLLOW_LINKS) ? null : RegionFile.open(path);
        NbtException damage = null;
        if (file != null) {
            try {
                file.chunks().forEach(chunk -> slots.set(Header.slot(chunk.x(), chunk.z())));
            } catch (NbtException e) {
                damage = e;
            } catch (IOException e) {
                file.close();
                throw e;
            }
        }
        headerDamage = damage;
    }

    /** Returns a chunk as it is stored, or null if it is absent. */
    public @Nullable RawChunk raw(int slot) throws IOException {
        ChunkPosition chunk = address.chunk(slot);
        return file == null || !slots.get(slot) ? null : file.readRaw(chunk.x(), chunk.z());
    }

    /** Returns a chunk that must be there, as it is stored. */
    public RawChunk requireRaw(int slot) throws IOException {
        RawChunk chunk = raw(slot);
        if (chunk == null) {
            throw new FileSystemException(path.toString(), null, "another program has just changed it");
        }
        return chunk;
    }

    /** Returns whether a slot has the same stored bytes in another file, or is empty in both. */
    public boolean hasSameChunk(RegionContents other, int slot) throws IOException {
        RawChunk chunk = raw(slot);
        return chunk == null ? !other.slots.get(slot) : chunk.hasSameBytes(other.raw(slot));
    }

    /** Reads a chunk, and returns false if it is absent. */
    public boolean read(int slot, ChunkBuffer buffer, ChunkDecoder decoder) throws IOException {
        ChunkPosition chunk = address.chunk(slot);
        return file != null && slots.get(slot) && file.read(chunk.x(), chunk.z(), buffer, decoder);
    }

    /** Reads a chunk in full, checksum and position included. Returns what is wrong with it, or null if nothing is. */
    public @Nullable CorruptChunkException verify(int slot, ChunkBuffer buffer, ChunkVerifier verifier)
            throws IOException {
        ChunkPosition chunk = address.chunk(slot);
        try {
            if (file != null
                    && file.read(chunk.x(), chunk.z(), buffer, read -> verifier.inspect(read, address.kind()))) {
                buffer.requireInPlace();
            }
            return null;
        } catch (CorruptChunkException e) {
            return e;
        }
    }

    /** Returns why a chunk's bytes do not inflate to data with the right checksum, or null if they do or may. */
    public @Nullable CorruptChunkException findDamagedBytes(int slot, ChunkBuffer buffer) throws IOException {
        ChunkPosition chunk = address.chunk(slot);
        try {
            var _ = file != null && file.read(chunk.x(), chunk.z(), buffer);
            return null;
        } catch (CorruptChunkException e) {
            return mayBeIntact(e) ? null : e;
        }
    }

    /** Returns whether an error only says that Tagwalk cannot read a chunk, and not that it is damaged. */
    public static boolean mayBeIntact(NbtException problem) {
        return problem.kind() == NbtException.Kind.UNSUPPORTED || problem.kind() == NbtException.Kind.LIMIT;
    }

    /** Returns the slots whose chunk Tagwalk has deleted. */
    public BitSet deletedSlots() throws IOException {
        BitSet deleted = new BitSet();
        if (file != null) {
            file.deletedChunks().forEach(chunk -> deleted.set(Header.slot(chunk.x(), chunk.z())));
        }
        return deleted;
    }

    /** Returns whether Tagwalk has deleted a chunk from this file. */
    public boolean hasDeletedChunks() throws IOException {
        return file != null && !file.deletedChunks().isEmpty();
    }

    /** Returns the size of the external file that goes when a chunk is deleted, or 0 if it has none. */
    public long externalSize(int slot) throws IOException {
        Path external = path.resolveSibling(address.name().externalName(slot));
        return Files.exists(external) && requireRaw(slot).isExternal() ? Files.size(external) : 0;
    }

    public List<CorruptChunkException> overlaps() throws IOException {
        return file == null || headerDamage != null ? List.of() : file.overlaps();
    }

    @Override
    public void close() throws IOException {
        if (file != null) {
            file.close();
        }
    }
}
