package dev.tagwalk;

import dev.tagwalk.compress.Compression;
import dev.tagwalk.compress.Decompressor;
import dev.tagwalk.internal.concurrent.Pool;
import dev.tagwalk.internal.cursor.CursorAccess;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A file's decompressed bytes, whose start is kept in memory so that each dialect can be tried on it first. */
final class DecompressedInput extends InputStream {
    /** Room for a few names and strings of the greatest length. */
    private static final int HEAD_SIZE = 256 * 1024;

    private static final int MAGIC_SIZE = 8;

    private static final Pool<SmallFileReader> READERS = new Pool<>();

    /** Decompresses a small file in one call, which takes less time than setting up a stream for it. */
    private static final class SmallFileReader {
        final byte[] stored = new byte[16 * 1024];
        private @Nullable Decompressor decompressor;

        /** Returns null if the data is bad or too large for a head. The stream then reads it, and gives any error. */
        byte @Nullable [] decompress(Compression compression, int size) {
            if (compression == Compression.NONE) {
                return Arrays.copyOf(stored, size);
            }
            if (decompressor == null) {
                decompressor = new Decompressor(Limits.DEFAULT.withMaxInflatedBytes(HEAD_SIZE - 1));
            }
            try {
                int inflated = decompressor.decompress(compression, stored, 0, size);
                return Arrays.copyOf(decompressor.array(), inflated);
            } catch (NbtException _) {
                return null;
            }
        }
    }

    final Compression compression;

    private final InputStream rest;
    private final byte[] head;
    private long position;
    private long maxInflated = Long.MAX_VALUE;

    /**
     * Reads the first bytes. Closing this frees the decompressor, and closes {@code raw} only if it is {@code owned}.
     */
    DecompressedInput(InputStream raw, boolean owned, @Nullable Compression known) throws IOException {
        SmallFileReader reader = Objects.requireNonNullElseGet(READERS.take(), SmallFileReader::new);
        // The caller's stream may stay open after its compressed data, so waiting for more of it could block.
        int wanted = owned ? reader.stored.length : MAGIC_SIZE;
        int size = raw.readNBytes(reader.stored, 0, wanted);
        compression = known != null ? known : Compression.detect(reader.stored, 0, size);
        byte[] whole = owned && size < wanted ? reader.decompress(compression, size) : null;
        if (whole != null) {
            READERS.give(reader);
            rest = raw;
            head = whole;
            return;
        }
        PushbackInputStream in = new PushbackInputStream(owned ? raw : unclosed(raw), wanted);
        in.unread(reader.stored, 0, size);
        READERS.give(reader);
        rest = compression.decompress(in);
        try {
            head = rest.readNBytes(HEAD_SIZE);
        } catch (IOException | RuntimeException e) {
            rest.close();
            throw e;
        }
    }

    private static InputStream unclosed(InputStream in) {
        return new FilterInputStream(in) {
            @Override
            public void close() {}
        };
    }

    /** Returns the first bytes, without using them up. */
    byte[] head() {
        return head;
    }

    /** Starts a cursor on all but the first {@code skipped} bytes. A file that is all in the head is read in place. */
    NbtCursor wrap(NbtCursor cursor, int skipped) throws IOException {
        if (!isWhole()) {
            skipNBytes(skipped);
            return cursor.wrap(this);
        }
        position = head.length;
        CursorAccess.of(cursor.wrap(head, skipped, head.length - skipped)).denyBorrowing();
        return cursor;
    }

    /** Returns whether the head is the whole file, in which case the checksum has been verified. */
    boolean isWhole() {
        return head.length < HEAD_SIZE;
    }

    /** Returns how many bytes have been read. */
    long position() {
        return position;
    }

    /** Bounds what compressed data may inflate to, for a caller who keeps it all in memory. */
    void limitInflated(long bytes) {
        maxInflated = compression == Compression.NONE ? Long.MAX_VALUE : bytes;
        checkInflated();
    }

    private void checkInflated() {
        if (Math.max(position, head.length) > maxInflated) {
            String expected = "at most " + maxInflated + " inflated bytes (Limits.maxInflatedBytes)";
            throw new NbtException(NbtException.Kind.LIMIT, expected, "more", "", maxInflated);
        }
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return readNBytes(one, 0, 1) == 1 ? one[0] & 0xFF : -1;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        Objects.checkFromIndexSize(offset, length, target.length);
        int count;
        if (position < head.length) {
            count = Math.min(length, head.length - (int) position);
            System.arraycopy(head, (int) position, target, offset, count);
        } else {
            count = isWhole() ? -1 : rest.read(target, offset, length);
        }
        position += Math.max(count, 0);
        checkInflated();
        return count;
    }

    @Override
    public void close() throws IOException {
        rest.close();
    }
}
