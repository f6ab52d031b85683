package dev.tagwalk.fuzz;

import java.io.ByteArrayInputStream;

/** A slow stream: from the given offset on, each read returns only one to three bytes. */
final class TrickleStream extends ByteArrayInputStream {
    private final int from;

    TrickleStream(byte[] bytes, int from) {
        super(bytes);
        this.from = from;
    }

    @Override
    public synchronized int read(byte[] target, int offset, int length) {
        return super.read(target, offset, Math.min(length, Math.max(from - pos, 1 + pos % 3)));
    }
}
