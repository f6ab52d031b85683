package dev.tagwalk.internal.detect;

import dev.tagwalk.compress.Compression;
import dev.tagwalk.stream.NbtException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A file's decompressed bytes, whose start is kept in memory so that each dialect can be tried on it first. */
public final class DecompressedInput extends InputStream {
    /** Room for a few names and strings of the greatest length. */
    private static final int HEAD_SIZE = 256 * 1024;

    private static final int MAGIC_SIZE = 8;

    public final Compression compression;

    private final InputStream rest;
    private byte[] head = {};
    private long position;
    private long maxInflated = Long.MAX_VALUE;

    /** Closing this frees the decompressor, and closes {@code raw} only if it is {@code owned}. */
    public DecompressedInput(InputStream raw, boolean owned, @Nullable Compression known) throws IOException {
        PushbackInputStream in = new PushbackInputStream(owned ? raw : unclosed(raw), MAGIC_SIZE);
        byte[] magic = in.readNBytes(MAGIC_SIZE);
        in.unread(magic);
        compression = known != null ? known : Compression.detect(magic, 0, magic.length);
        rest = compression.decompress(in);
    }

    private static InputStream unclosed(InputStream in) {
        return new FilterInputStream(in) {
            @Override
            public void close() {}
        };
    }

    /** Returns the first bytes, without using them up. Call it once, before any read. */
    byte[] readHead() throws IOException {
        head = rest.readNBytes(HEAD_SIZE);
        return head;
    }

    /** Returns whether the head is the whole file, in which case the checksum has been verified. */
    boolean isWhole() {
        return head.length < HEAD_SIZE;
    }

    /** Returns how many bytes have been read. */
    public long position() {
        return position;
    }

    /** Bounds what compressed data may inflate to, for a caller who keeps it all in memory. */
    public void limitInflated(long bytes) {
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
