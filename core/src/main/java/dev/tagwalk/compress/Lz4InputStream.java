package dev.tagwalk.compress;

import dev.tagwalk.stream.NbtException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads {@link Lz4Blocks} one at a time. Memory follows the data, and not what a header declares. */
final class Lz4InputStream extends InputStream {
    private final InputStream source;
    private final byte[] header = new byte[Lz4Blocks.HEADER];
    private byte[] block = new byte[0];
    private int position;
    private int limit;
    private long consumed;
    private boolean ended;
    private @Nullable NbtException failure;

    Lz4InputStream(InputStream source) {
        this.source = source;
    }

    @Override
    public int read() throws IOException {
        return hasMore() ? block[position++] & 0xFF : -1;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        Objects.checkFromIndexSize(offset, length, target.length);
        if (length == 0) {
            return 0;
        }
        if (!hasMore()) {
            return -1;
        }
        int count = Math.min(length, limit - position);
        System.arraycopy(block, position, target, offset, count);
        position += count;
        return count;
    }

    private boolean hasMore() throws IOException {
        if (failure != null) {
            throw failure;
        }
        if (position == limit && !ended) {
            try {
                nextBlock();
            } catch (NbtException e) {
                failure = e;
                throw e;
            }
        }
        return !ended;
    }

    private void nextBlock() throws IOException {
        long start = consumed;
        readHeader();
        int storedSize = Lz4Blocks.storedSize(header, 0);
        int rawSize = Lz4Blocks.rawSize(header, 0);
        if (rawSize == 0) {
            ended = true;
            return;
        }
        HeapLimit.requireRoom(Math.max(storedSize, rawSize));
        byte[] stored = source.readNBytes(storedSize); // Grows as the bytes arrive.
        consumed += stored.length;
        if (stored.length < storedSize) {
            throw Framing.truncated("an LZ4 block of " + storedSize + " bytes", consumed);
        }
        if (block.length < rawSize + Lz4Decoder.SLACK) {
            block = HeapLimit.allocate(rawSize + Lz4Decoder.SLACK);
        }
        if (!Lz4Blocks.unpack(header, 0, stored, 0, block, 0)) {
            throw Framing.malformed("an LZ4 block that unpacks to " + rawSize + " bytes", "other data", start);
        }
        int checksum = Lz4Blocks.checksum(block, 0, rawSize);
        if (checksum != Lz4Blocks.storedChecksum(header, 0)) {
            throw Framing.badChecksum("LZ4", Lz4Blocks.storedChecksum(header, 0), checksum, start);
        }
        position = 0;
        limit = rawSize;
    }

    private void readHeader() throws IOException {
        long start = consumed;
        int count = source.readNBytes(header, 0, header.length);
        consumed += count;
        if (count < header.length) {
            throw Framing.truncated("a whole LZ4 block header", consumed);
        }
        if (!Lz4Blocks.hasMagic(header, 0, count)) {
            throw Framing.malformed("the magic LZ4Block", "other bytes", start);
        }
        if (!Lz4Blocks.isConsistent(header, 0)) {
            String found = "method byte %02x with %d bytes stored for %d"
                    .formatted(header[8], Lz4Blocks.storedSize(header, 0), Lz4Blocks.rawSize(header, 0));
            throw Framing.malformed("an LZ4 block header whose fields agree", found, start);
        }
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
