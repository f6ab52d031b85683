package dev.tagwalk.internal.anvil;

import dev.tagwalk.compress.Compression;
import dev.tagwalk.compress.Compressor;
import dev.tagwalk.compress.Decompressor;
import dev.tagwalk.internal.io.AtomicFile;
import dev.tagwalk.internal.io.Disk;
import dev.tagwalk.stream.NbtException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The {@code .mcc} files of a region that is open for writing. Such a file holds the data of a chunk that is too large
 * for the region. The region has only a <em>stub</em>: a prefix that names the compression.
 *
 * <p>The file and the stub cannot be changed in one step. So a chunk that is external keeps its compression, and the old
 * stub describes the new file from the rename until the header changes.
 */
public final class ExternalFiles {
    private final Disk disk;
    private final Path folder;
    private final RegionName name;

    public ExternalFiles(Disk disk, Path folder, RegionName name) {
        this.disk = disk;
        this.folder = folder;
        this.name = name;
    }

    public static byte[] stub(Compression compression) {
        byte[] stub = new byte[Header.SECTOR];
        ByteBuffer.wrap(stub).putInt(1).put((byte) (Header.id(compression) | Header.EXTERNAL));
        return stub;
    }

    /** Returns the compression that a stub names, or null if the prefix is not that of a stub. */
    public static @Nullable Compression compressionOf(byte[] prefix) {
        return Header.isStub(prefix) ? Header.compression(prefix[Header.PREFIX - 1]) : null;
    }

    /** Replaces a chunk's file durably, or deletes it if the payload is null. */
    public void replace(int slot, byte @Nullable [] payload) throws IOException {
        if (payload == null) {
            delete(slot);
            disk.syncFolder(folder);
            return;
        }
        Path target = file(slot);
        AtomicFile.replace(
                disk,
                target,
                target.getFileName() + ".tmp",
                RegionLocks.of(name).asWriteLock(),
                out -> out.write(0, payload, 0, payload.length));
    }

    public void delete(int slot) throws IOException {
        disk.delete(file(slot));
    }

    /**
     * Returns a payload in the compression of the chunk that it will replace. Returns null if either of the two is
     * damaged, since a crash between the steps can then make nothing worse than it was, or than it will be.
     */
    public byte @Nullable [] recompress(int slot, byte[] payload, Compression from, Compression current)
            throws IOException {
        Decompressor decompressor = new Decompressor();
        try {
            byte[] old = Files.readAllBytes(file(slot));
            var _ = decompressor.decompress(current, old, 0, old.length);
            int size = decompressor.decompress(from, payload, 0, payload.length);
            return compress(current, decompressor.array(), 0, size);
        } catch (NoSuchFileException e) {
            return null;
        } catch (NbtException e) {
            if (e.kind() == NbtException.Kind.LIMIT) {
                throw e;
            }
            return null;
        }
    }

    public static byte[] compress(Compression compression, byte[] nbt, int offset, int length) {
        Compressor compressor = new Compressor();
        int size = compressor.compress(compression, nbt, offset, length);
        return Arrays.copyOf(compressor.array(), size);
    }

    private Path file(int slot) {
        return folder.resolve(name.externalName(slot));
    }
}
