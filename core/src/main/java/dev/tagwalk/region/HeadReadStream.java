package dev.tagwalk.region;

import java.io.InputStream;
import java.util.Objects;

/** The stream behind a head read: it inflates a buffer's chunk a little at a time, as the cursor asks for bytes. */
final class HeadReadStream extends InputStream {
    /** A cursor asks for a whole window, and takes less. From 1.18 this much usually reaches {@code InhabitedTime}. */
    private static final int LEAST_STEP = 256;

    private final ChunkBuffer chunk;
    private int position;

    HeadReadStream(ChunkBuffer chunk) {
        this.chunk = chunk;
    }

    HeadReadStream rewind() {
        position = 0;
        return this;
    }

    boolean isStarted() {
        return position > 0;
    }

    @Override
    public int read() {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] target, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, target.length);
        int step = Math.min(length, Math.max(LEAST_STEP, position / 4));
        // One byte more than is handed out, so that the checksum is verified before the cursor sees the last one.
        int count = Math.min(step, chunk.inflateTo((int) Math.min(position + step + 1L, Integer.MAX_VALUE)) - position);
        if (count <= 0) {
            return length == 0 ? 0 : -1;
        }
        System.arraycopy(chunk.inflated(), position, target, offset, count);
        position += count;
        return count;
    }
}
