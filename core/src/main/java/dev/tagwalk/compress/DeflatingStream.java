package dev.tagwalk.compress;

import dev.tagwalk.internal.concurrent.Pool;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Objects;

/** Writes gzip or zlib data a segment at a time. Flushing does not end a segment; closing ends the data. */
final class DeflatingStream extends OutputStream {
    /** Making the tables would take a quarter of the time of a small file. */
    private static final Pool<JavaDeflater> IDLE = new Pool<>();

    private final OutputStream target;
    private final JavaDeflater deflater;
    /** The end of the segment before, if there was one, and then this segment. */
    private byte[] buffer = new byte[0];

    private int segmentStart;
    private int size;
    private boolean closed;

    DeflatingStream(OutputStream target, boolean gzip) {
        this.target = target;
        JavaDeflater idle = IDLE.take();
        deflater = idle != null ? idle : new JavaDeflater(new BitOutput());
        deflater.out.clear();
        deflater.begin(gzip);
    }

    @Override
    public void write(int value) throws IOException {
        makeRoom(1);
        buffer[size++] = (byte) value;
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        Objects.checkFromIndexSize(offset, length, bytes.length);
        for (int done = 0; done < length; ) {
            int count = makeRoom(length - done);
            System.arraycopy(bytes, offset + done, buffer, size, count);
            size += count;
            done += count;
        }
    }

    /** Returns how many of the wanted bytes now fit, which is at least one. */
    private int makeRoom(int wanted) throws IOException {
        if (closed) {
            throw new IOException("the compressing stream is closed");
        }
        if (size == segmentStart + JavaDeflater.SEGMENT) {
            writeSegment(false);
        }
        int segmentEnd = segmentStart + JavaDeflater.SEGMENT;
        int count = Math.min(wanted, segmentEnd - size);
        if (count > buffer.length - size) {
            buffer = Arrays.copyOf(buffer, Math.clamp(2L * buffer.length, size + count, segmentEnd));
        }
        return count;
    }

    private void writeSegment(boolean last) throws IOException {
        deflater.writeSegment(buffer, 0, segmentStart, size, last);
        if (!last) {
            System.arraycopy(buffer, size - MatchFinder.PERIOD, buffer, 0, MatchFinder.PERIOD);
            segmentStart = MatchFinder.PERIOD;
            size = segmentStart;
        }
        BitOutput out = deflater.out;
        target.write(out.bytes, 0, out.size);
        out.size = 0; // The bits of a last, partial byte stay.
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
            writeSegment(true);
        }
        IDLE.give(deflater);
    }
}
