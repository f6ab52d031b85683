package dev.tagwalk;

import dev.tagwalk.DetectionException.Problem;
import java.nio.ByteBuffer;

/** Recognises, from its first bytes, what people take for an NBT file by mistake. */
final class OtherFormats {
    private static final int SECTOR = 4096;
    /** Twice what 1,024 chunks of 255 sectors take. */
    private static final int MAX_SECTORS = 1 << 19;

    private OtherFormats() {}

    /** Refuses what no dialect should be tried on. */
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

    /** Refuses a region: two sectors of header, the first of which points at sectors past them. */
    static void refuseRegion(byte[] head) {
        if (head.length < 2 * SECTOR || (head[0] & 0xFF) << 16 >= MAX_SECTORS) {
            return;
        }
        int chunks = 0;
        int strays = 0;
        for (int at = 0; at < SECTOR; at += Integer.BYTES) {
            int location = ByteBuffer.wrap(head).getInt(at);
            int sector = location >>> 8;
            if (sector >= 2 && sector < MAX_SECTORS && (location & 0xFF) > 0) {
                chunks++;
            } else if (location != 0) {
                strays++;
            }
        }
        if (chunks > 8 * strays) {
            throw new DetectionException(Problem.REGION, "a region file, which holds a document for each chunk");
        }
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

    /** Looks at units of one or two bytes, whose low byte is at {@code first}. */
    private static boolean isText(byte[] head, int first, int width) {
        int opener = -1;
        for (int at = first; at < Math.min(head.length, width == 1 ? SECTOR : 16); at += width) {
            int c = head[at] & 0xFF;
            boolean space = c == ' ' || c == '\t' || c == '\n' || c == '\r';
            if ((c < ' ' && !space) || (width == 2 && ((at ^ 1) >= head.length || head[at ^ 1] != 0))) {
                return false;
            }
            opener = opener < 0 && !space ? c : opener;
        }
        // Tab and line feed are also the ids of a list and a compound. 0xEF starts UTF-8's byte-order mark.
        boolean mayBeBinary = head[0] == '\t' || head[0] == '\n' || width == 2;
        return mayBeBinary ? "{[#/".indexOf(opener) >= 0 : opener > 0 && (opener < 0x7F || opener == 0xEF);
    }
}
