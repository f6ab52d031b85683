package dev.tagwalk.compress;

import java.util.zip.Adler32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** Inflates one bare deflate stream in one go. It says whether that worked, and leaves why not to others. */
interface RawInflater {
    int BAD_DATA = -1;
    int NO_ROOM = -2;

    /** Returns the inflated size, {@link #BAD_DATA} or {@link #NO_ROOM}. */
    int inflate(byte[] input, int offset, int length, byte[] output);

    /** Returns how many bytes of input the last stream took. */
    int consumed();

    /** Returns the Adler-32 checksum of the first {@code size} bytes of an output. */
    int adler32(byte[] output, int size);

    /** The JDK's zlib, whose native memory has a cleaner. */
    final class Jdk implements RawInflater {
        private final Inflater inflater = new Inflater(true);
        private final Adler32 adler = new Adler32();

        @Override
        public int inflate(byte[] input, int offset, int length, byte[] output) {
            inflater.reset();
            inflater.setInput(input, offset, length);
            try {
                int size = inflater.inflate(output);
                return inflater.finished() ? size : size == output.length ? NO_ROOM : BAD_DATA;
            } catch (DataFormatException e) {
                return BAD_DATA;
            }
        }

        @Override
        public int consumed() {
            return (int) inflater.getBytesRead();
        }

        @Override
        public int adler32(byte[] output, int size) {
            adler.reset();
            adler.update(output, 0, size);
            return (int) adler.getValue();
        }
    }
}
