package dev.tagwalk.compress;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Objects;

/** Writes {@link Lz4Blocks} of 64 KiB, as the game does. Flushing does not end a block; closing ends the stream. */
final class Lz4OutputStream extends OutputStream {
    private final OutputStream target;
    private final Lz4Encoder encoder = new Lz4Encoder();
    private final byte[] raw = new byte[Lz4Encoder.MAX_INPUT];
    private final byte[] block = new byte[Lz4Blocks.maxBlockSize(Lz4Encoder.MAX_INPUT)];
    private int size;
    private boolean closed;

    Lz4OutputStream(OutputStream target) {
        this.target = target;
    }

    @Override
    public void write(int value) throws IOException {
        makeRoom();
        raw[size++] = (byte) value;
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        Objects.checkFromIndexSize(offset, length, bytes.length);
        for (int done = 0; done < length; ) {
            makeRoom();
            int count = Math.min(length - done, raw.length - size);
            System.arraycopy(bytes, offset + done, raw, size, count);
            size += count;
            done += count;
        }
    }

    private void makeRoom() throws IOException {
        if (closed) {
            throw new IllegalStateException("the LZ4 stream is closed");
        }
        if (size == raw.length) {
            writeBlock();
        }
    }

    private void writeBlock() throws IOException {
        target.write(block, 0, Lz4Blocks.pack(encoder, raw, 0, size, block, 0));
        size = 0;
    }

    @Override
    public void flush() throws IOException {
        if (!closed) {
            target.flush();
        }
    }

    @Override
    public void close() throws IOException {
        if (closed) {
            return;
        }
        closed = true;
        try (target) {
            if (size > 0) {
                writeBlock();
            }
            writeBlock(); // An empty block ends the stream.
            target.flush();
        }
    }
}
