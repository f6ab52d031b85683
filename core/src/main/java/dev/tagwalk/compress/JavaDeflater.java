package dev.tagwalk.compress;

import java.util.zip.Adler32;
import java.util.zip.CRC32;
import java.util.zip.Checksum;

/**
 * Writes gzip and zlib data in plain Java. {@link MatchFinder} turns the input into tokens, and {@link BlockWriter}
 * turns those into blocks.
 *
 * <p>The input is taken in segments of a fixed size, so that a stream needs bounded memory and still writes the same
 * bytes as a call with the whole array.
 */
final class JavaDeflater {
    static final int SEGMENT = 256 << 10;

    private static final byte[] ZLIB_HEADER = {0x78, (byte) 0x9C};
    private static final byte[] GZIP_HEADER = {0x1F, (byte) 0x8B, 8, 0, 0, 0, 0, 0, 0, (byte) 0xFF};

    final BitOutput out;

    private final MatchFinder matches = new MatchFinder();
    private final TokenBlock block = new TokenBlock();
    private final BlockWriter blocks;
    private final Checksum adler = new Adler32();
    private final Checksum crc = new CRC32();
    private boolean gzip;
    /** The size of the input so far, modulo 2^32 as gzip wants it. */
    private int inputSize;

    JavaDeflater(BitOutput out) {
        this.out = out;
        blocks = new BlockWriter(out);
    }

    /** Writes the whole of an input. */
    void deflate(boolean gzip, byte[] input, int start, int end) {
        begin(gzip);
        int from = start;
        for (; end - from > SEGMENT; from += SEGMENT) {
            writeSegment(input, start, from, from + SEGMENT, false);
        }
        writeSegment(input, start, from, end, true);
    }

    /** Starts on a new input, and writes the header. */
    void begin(boolean gzip) {
        this.gzip = gzip;
        inputSize = 0;
        (gzip ? crc : adler).reset();
        byte[] header = gzip ? GZIP_HEADER : ZLIB_HEADER;
        out.writeBytes(header, 0, header.length);
    }

    /**
     * Writes the input from {@code from} to {@code to}, and the trailer if that is the last of it. Earlier segments end
     * at {@code from}, and are there from {@code start} on. See {@link MatchFinder#PERIOD} for how they may be moved.
     */
    void writeSegment(byte[] input, int start, int from, int to, boolean last) {
        if (from == start) {
            matches.reset(start, to - start);
        }
        Checksum checksum = gzip ? crc : adler;
        checksum.update(input, from, to - from);
        inputSize += to - from;
        do {
            int next = matches.fill(block, input, start, from, to);
            blocks.write(block.tokens, block.count, input, from, next, last && next == to);
            from = next;
        } while (from < to);
        if (last) {
            writeTrailer((int) checksum.getValue());
        }
    }

    private void writeTrailer(int checksum) {
        out.reserve(1 + Framing.GZIP_TRAILER);
        out.alignToByte();
        if (gzip) {
            out.writeBits(checksum, Integer.SIZE);
            out.writeBits(inputSize, Integer.SIZE);
        } else {
            out.writeBits(Integer.reverseBytes(checksum), Integer.SIZE);
        }
    }
}
