package dev.tagwalk;

import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtException.Kind;
import dev.tagwalk.stream.TagType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * The eight bytes before the NBT in a Bedrock {@code level.dat}. Version 10 starts {@code 0A 00 00 00}, which is also a
 * whole, empty compound.
 *
 * @param version the storage version
 * @param length how many bytes follow
 */
record BedrockHeader(int version, long length) {
    static final int SIZE = 8;

    /** Returns the first bytes as a header if they look like one, even a damaged one. Otherwise returns null. */
    static @Nullable BedrockHeader find(byte[] head) {
        if (head.length <= SIZE) {
            return null;
        }
        ByteBuffer bytes = ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN);
        BedrockHeader header = new BedrockHeader(bytes.getInt(), Integer.toUnsignedLong(bytes.getInt()));
        boolean plausible = head[SIZE] == TagType.COMPOUND.id() || header.length == head.length - SIZE;
        return header.version >= 1 && header.version <= 255 && plausible ? header : null;
    }

    /** Returns whether the length is right and a compound follows, as far as the first bytes show. */
    boolean fits(byte[] head, boolean whole) {
        int seen = head.length - SIZE;
        return head[SIZE] == TagType.COMPOUND.id() && (whole ? length == seen : length >= seen && head[SIZE + 2] == 0);
    }

    /** Throws unless the header's length agrees with the bytes that follow it. */
    void checkLength(long actual, boolean mayBeLonger) {
        if (actual < length || (actual > length && !mayBeLonger)) {
            String expected = "the " + length + " bytes that a Bedrock level.dat header declares";
            throw actual < length
                    ? new NbtException(Kind.TRUNCATED, expected, "" + actual, "", -1)
                    : new NbtException(
                                    Kind.MALFORMED,
                                    expected,
                                    actual + "; " + TrailingBytes.IGNORE_OPTION + " allows more",
                                    "",
                                    -1)
                            .initSetting(TrailingBytes.IGNORE_OPTION);
        }
    }

    byte[] toBytes() {
        if (length > Integer.MAX_VALUE) {
            throw new NbtException(Kind.LIMIT, "under 2 GiB after a level.dat header", length + " bytes", "", -1);
        }
        return ByteBuffer.allocate(SIZE)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(version)
                .putInt((int) length)
                .array();
    }
}
