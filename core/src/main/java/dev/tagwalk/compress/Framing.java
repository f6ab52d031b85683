package dev.tagwalk.compress;

import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtException.Kind;

/** What surrounds compressed data: the headers of gzip (RFC 1952) and zlib (RFC 1950), and their errors. */
final class Framing {
    static final int GZIP_HEADER = 10;
    static final int GZIP_TRAILER = 8;
    static final int ZLIB_HEADER = 2;
    static final int ZLIB_TRAILER = 4;
    static final int DEFLATE_METHOD = 8;
    static final int ZLIB_DICTIONARY = 0x20;

    /** The first four bytes of a gzip member with no optional fields, little-endian. */
    static final int PLAIN_GZIP = 0x00088B1F;

    private Framing() {}

    static boolean isGzip(int first, int second) {
        return first == 0x1F && second == 0x8B;
    }

    static boolean isZlib(int first, int second) {
        return (first & 0x8F) == DEFLATE_METHOD && (first << 8 | second) % 31 == 0;
    }

    static NbtException malformed(String expected, String found, long offset) {
        return new NbtException(Kind.MALFORMED, expected, found, "", offset);
    }

    static NbtException truncated(String expected, long offset) {
        return new NbtException(Kind.TRUNCATED, expected, "the end of the input", "", offset);
    }

    static NbtException badChecksum(String name, int stored, int computed, long offset) {
        return malformed(
                "data with the %s checksum %08x".formatted(name, stored), "data with %08x".formatted(computed), offset);
    }
}
