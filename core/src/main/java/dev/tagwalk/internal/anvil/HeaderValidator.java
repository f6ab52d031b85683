package dev.tagwalk.internal.anvil;

import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtException.Kind;
import java.nio.ByteBuffer;

/** Finds damage to a header as a whole, which would otherwise be reported as hundreds of damaged chunks. */
public final class HeaderValidator {
    private HeaderValidator() {}

    /**
     * Returns the occupied slots of a header, and throws if it is cut short or is text. A short file that names no
     * chunk is an empty region, such as the game creates when it only looks for one.
     */
    public static int[] occupiedSlots(ByteBuffer header, long fileSize) {
        int[] slots = Header.slotsBySector(header);
        String expected = "a region header of " + Header.SIZE + " bytes";
        if (fileSize < Header.SIZE && slots.length > 0) {
            String found = "a header that is cut short, as the file has only " + fileSize + " bytes";
            throw new NbtException(Kind.TRUNCATED, expected, found, "", -1);
        }
        if (isText(header)) {
            throw new NbtException(Kind.MALFORMED, expected, "text", "", -1);
        }
        return slots;
    }

    /** A real entry starts with a zero byte, unless its chunk lies more than 256 MiB into the file. */
    private static boolean isText(ByteBuffer header) {
        for (int at = 0; at < Header.SECTOR; at++) {
            int c = header.get(at) & 0xFF;
            if (c == 0xFF || (c < ' ' && !Character.isWhitespace(c))) {
                return false;
            }
        }
        return true;
    }
}
