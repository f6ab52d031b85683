package dev.tagwalk.fuzz;

import java.io.ByteArrayInputStream;

/** A stream that hands out a few bytes at a time from an offset on. */
final class Trickle extends ByteArrayInputStream {
    private final int from;

    Trickle(byte[] bytes, int from) {
        super(bytes);
        this.from = from;
    }

    @Override
    public synchronized int read(byte[] target, int offset, int length) {
        return super.read(target, offset, Math.min(length, Math.max(from - pos, 1 + pos % 3)));
    }
}
