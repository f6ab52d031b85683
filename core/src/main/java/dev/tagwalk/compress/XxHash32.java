package dev.tagwalk.compress;

import dev.tagwalk.internal.bytes.LittleEndian;

/** The 32-bit xxHash, which is the checksum of an LZ4 block. Its specification gives the constants and rotations. */
final class XxHash32 {
    private static final int PRIME_1 = 0x9E3779B1;
    private static final int PRIME_2 = 0x85EBCA77;
    private static final int PRIME_3 = 0xC2B2AE3D;
    private static final int PRIME_4 = 0x27D4EB2F;
    private static final int PRIME_5 = 0x165667B1;
    /** The bytes that the four lanes take in one round. */
    private static final int STRIPE = 16;

    private XxHash32() {}

    static int hash(byte[] bytes, int offset, int length, int seed) {
        int end = offset + length;
        int at = end - length % STRIPE;
        int hash = length + (length < STRIPE ? seed + PRIME_5 : hashStripes(bytes, offset, at, seed));
        for (; end - at >= Integer.BYTES; at += Integer.BYTES) {
            hash = Integer.rotateLeft(hash + LittleEndian.getInt(bytes, at) * PRIME_3, 17) * PRIME_4;
        }
        for (; at < end; at++) {
            hash = Integer.rotateLeft(hash + (bytes[at] & 0xFF) * PRIME_5, 11) * PRIME_1;
        }
        hash = (hash ^ hash >>> 15) * PRIME_2;
        hash = (hash ^ hash >>> 13) * PRIME_3;
        return hash ^ hash >>> 16;
    }

    private static int hashStripes(byte[] bytes, int from, int to, int seed) {
        int a = seed + PRIME_1 + PRIME_2;
        int b = seed + PRIME_2;
        int c = seed;
        int d = seed - PRIME_1;
        for (int at = from; at < to; at += STRIPE) {
            a = round(a, bytes, at);
            b = round(b, bytes, at + 4);
            c = round(c, bytes, at + 8);
            d = round(d, bytes, at + 12);
        }
        return Integer.rotateLeft(a, 1)
                + Integer.rotateLeft(b, 7)
                + Integer.rotateLeft(c, 12)
                + Integer.rotateLeft(d, 18);
    }

    private static int round(int lane, byte[] bytes, int at) {
        return Integer.rotateLeft(lane + LittleEndian.getInt(bytes, at) * PRIME_2, 13) * PRIME_1;
    }
}
