package dev.tagwalk.corpus;

import com.jcraft.jzlib.Deflater;
import com.jcraft.jzlib.DeflaterOutputStream;
import com.jcraft.jzlib.JZlib;
import java.io.ByteArrayOutputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Comparator;
import net.kyori.adventure.nbt.BinaryTag;
import net.kyori.adventure.nbt.BinaryTagType;
import net.kyori.adventure.nbt.BinaryTagTypes;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.kyori.adventure.nbt.ListBinaryTag;

/**
 * Turns tags into the same bytes on every run and machine.
 *
 * <p>adventure-nbt's compounds iterate in an order that each JVM draws at random. So this class walks compounds, and
 * lists of them, in a fixed order, and hands every other value to adventure-nbt's writers.
 */
final class RepeatableEncoder {
    private static final int LEVEL = 6;
    private static final int WINDOW_BITS = 15;
    private static final int MEMORY_LEVEL = 8;

    private RepeatableEncoder() {}

    static byte[] plain(CompoundBinaryTag root) throws IOException {
        var bytes = new ByteArrayOutputStream();
        writeNamed("", root, new DataOutputStream(bytes));
        return bytes.toByteArray();
    }

    static byte[] zlib(CompoundBinaryTag root) throws IOException {
        return deflate(plain(root), JZlib.WrapperType.ZLIB);
    }

    static byte[] gzip(CompoundBinaryTag root) throws IOException {
        return deflate(plain(root), JZlib.WrapperType.GZIP);
    }

    private static byte[] deflate(byte[] plain, JZlib.WrapperType wrapper) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var out = new DeflaterOutputStream(bytes, new Deflater(LEVEL, WINDOW_BITS, MEMORY_LEVEL, wrapper))) {
            out.write(plain);
        }
        return bytes.toByteArray();
    }

    private static void writeNamed(String name, BinaryTag tag, DataOutput out) throws IOException {
        out.writeByte(tag.type().id());
        out.writeUTF(name);
        writePayload(tag, out);
    }

    @SuppressWarnings("unchecked") // A tag's type writes that tag.
    private static void writePayload(BinaryTag tag, DataOutput out) throws IOException {
        if (tag instanceof CompoundBinaryTag compound) {
            for (var entry : compound.stream()
                    .sorted(Comparator.comparing(each -> each.getKey(), hashOrder(compound.size())))
                    .toList()) {
                writeNamed(entry.getKey(), entry.getValue(), out);
            }
            out.writeByte(BinaryTagTypes.END.id());
        } else if (tag instanceof ListBinaryTag list && list.elementType().equals(BinaryTagTypes.COMPOUND)) {
            out.writeByte(BinaryTagTypes.COMPOUND.id());
            out.writeInt(list.size());
            for (BinaryTag element : list) {
                writePayload(element, out);
            }
        } else {
            ((BinaryTagType<BinaryTag>) tag.type()).write(tag, out);
        }
    }

    /** Orders keys by hash bucket, as in real files. For example, {@code DataVersion} comes after {@code sections}. */
    private static Comparator<String> hashOrder(int keys) {
        int buckets = Math.max(16, Integer.highestOneBit(keys * 4 / 3) * 2);
        return Comparator.<String>comparingInt(key -> (key.hashCode() ^ (key.hashCode() >>> 16)) & (buckets - 1))
                .thenComparing(Comparator.naturalOrder());
    }
}
