package dev.tagwalk.fuzz;

import java.io.ByteArrayOutputStream;

/** Joins byte arrays. */
final class ByteArrays {
    private ByteArrays() {}

    static byte[] join(byte[]... parts) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (byte[] part : parts) {
            out.writeBytes(part);
        }
        return out.toByteArray();
    }
}
