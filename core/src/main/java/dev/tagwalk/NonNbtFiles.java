package dev.tagwalk;

import dev.tagwalk.DetectionException.Problem;
import java.nio.ByteBuffer;

/** Recognises the files that people mistake for NBT, from their first bytes. */
final class NonNbtFiles {
    private static final int SECTOR = 4096;
    /** Twice what 1,024 chunks of 255 sectors take. */
    private static final int MAX_SECTORS = 1 << 19;
    /** A damaged header is still a region's if it has more good entries than this for each bad one. */
    private static final int CHUNKS_PER_BAD_ENTRY = 8;
    /** How much of a file is looked at to recognise UTF-16. */
    private static final int UTF16_SAMPLE = 16;

    private NonNbtFiles() {}

    /** Throws for an empty file, a file of zeros, a region or text. */
    static void refuse(byte[] head, boolean whole) {
        if (head.length == 0) {
            throw new DetectionException(Problem.EMPTY, "an empty file");
        }
        if (head.length > 1 && isZeros(head)) {
            String found = whole ? "a file of " + head.length + " zeros" : "a file that starts with nothing but zeros";
            String region = head.length == 2 * SECTOR ? ", which may be a region file with no chunks" : "";
            throw new DetectionException(Problem.ZEROS, found + region);
        }
        if (head[0] == 0) {
            refuseRegion(head);
        }
        if (isText(head)) {
            throw new DetectionException(Problem.TEXT, "text, which may be SNBT");
        }
    }

    /** Throws if the file starts as a region does. */
    static void refuseRegion(byte[] head) {
        if (head.length >= 2 * SECTOR && (hasRegionHeader(head) || hasChunkAtSector(head))) {
            throw new DetectionException(Problem.REGION, "a region file, which holds a document for each chunk");
        }
    }

    /** A region whose header is zeroed or overwritten still has a chunk's length, compression and magic at a sector. */
    private static boolean hasChunkAtSector(byte[] head) {
        ByteBuffer bytes = ByteBuffer.wrap(head);
        for (int at = 2 * SECTOR; at <= head.length - Long.BYTES; at += SECTOR) {
            int start = bytes.getInt(at + Integer.BYTES);
            boolean known =
                    start >>> 8 == 0x011F8B || start >>> 16 == 0x0278 || start == 0x030A0000 || start == 0x044C5A34;
            if (known && bytes.getInt(at) > 0 && bytes.getInt(at) <= 255 * SECTOR) {
                return true;
            }
        }
        return false;
    }

    private static boolean hasRegionHeader(byte[] head) {
        if ((head[0] & 0xFF) << 16 >= MAX_SECTORS) {
            return false;
        }
        int chunks = 0;
        int badEntries = 0;
        for (int at = 0; at < SECTOR; at += Integer.BYTES) {
            int location = ByteBuffer.wrap(head).getInt(at);
            int sector = location >>> 8;
            if (sector >= 2 && sector < MAX_SECTORS && (location & 0xFF) > 0) {
                chunks++;
            } else if (location != 0) {
                badEntries++;
            }
        }
        return chunks > CHUNKS_PER_BAD_ENTRY * badEntries;
    }

    private static boolean isZeros(byte[] head) {
        for (byte b : head) {
            if (b != 0) {
                return false;
            }
        }
        return true;
    }

    private static boolean isText(byte[] head) {
        int mark = head.length < 2 ? 0 : ByteBuffer.wrap(head).getChar(0);
        return mark == 0xFEFF || mark == 0xFFFE || isText(head, 0, 1) || isText(head, 0, 2) || isText(head, 1, 2);
    }

    /** Looks for UTF-8 with a width of 1, or for UTF-16 with 2. The first low byte is at {@code first}. */
    private static boolean isText(byte[] head, int first, int width) {
        int firstChar = -1;
        for (int at = first; at < Math.min(head.length, width == 1 ? SECTOR : UTF16_SAMPLE); at += width) {
            int c = head[at] & 0xFF;
            boolean space = c == ' ' || c == '\t' || c == '\n' || c == '\r';
            if ((c < ' ' && !space) || (width == 2 && ((at ^ 1) >= head.length || head[at ^ 1] != 0))) {
                return false;
            }
            firstChar = firstChar < 0 && !space ? c : firstChar;
        }
        // Tab and line feed are also the ids of a list and a compound. 0xEF starts UTF-8's byte-order mark.
        boolean mayBeBinary = head[0] == '\t' || head[0] == '\n' || width == 2;
        return mayBeBinary ? "{[#/".indexOf(firstChar) >= 0 : firstChar > 0 && (firstChar < 0x7F || firstChar == 0xEF);
    }
}
