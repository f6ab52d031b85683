package dev.tagwalk.stream;

import dev.tagwalk.internal.bytes.BigEndian;
import dev.tagwalk.internal.check.Lifetime;
import dev.tagwalk.internal.text.TextEncoding;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Entry names, encoded once so that {@link NbtReader#select} matches them as bytes and {@link NbtWriter#name(Names,
 * int)} copies them. Keep one in a constant. Immutable and thread-safe.
 *
 * <p>A name matches in modified and in standard UTF-8, but not in an overlong form, which no known tool writes.
 */
public final class Names {
    /** One encoding of a name. Its first eight bytes, as one long, decide most comparisons. */
    private static final class EncodedName {
        final byte[] bytes;
        final int size;
        final long head;
        final int index;

        EncodedName(byte[] bytes, int index) {
            this.bytes = bytes;
            this.size = bytes.length;
            this.head = head(bytes, 0, bytes.length, bytes.length);
            this.index = index;
        }
    }

    private final List<String> names;
    private final Map<String, Integer> indexes = new HashMap<>();
    private final byte[][] javaBytes;
    /** Open addressing, at most a quarter full. */
    private final @Nullable EncodedName[] table;

    private final int shift;

    private Names(List<String> names) {
        this.names = names;
        javaBytes = new byte[names.size()][];
        table = new EncodedName[Integer.highestOneBit(names.size() + 1) * 16];
        shift = Long.numberOfLeadingZeros(table.length - 1);
        for (int index = 0; index < names.size(); index++) {
            String name = names.get(index);
            if (indexes.put(name, index) != null) {
                throw new IllegalArgumentException("the name \"" + name + "\" is given twice");
            }
            if (TextEncoding.encodedSize(name, true) > TextEncoding.MAX_BYTES) {
                throw new IllegalArgumentException("name " + index + " is longer than 65,535 bytes");
            }
            javaBytes[index] = add(name, true, index);
            if (TextEncoding.encodedSize(name, false) >= 0) {
                add(name, false, index);
            }
        }
    }

    /** Prepares distinct names. Each is known by its position here. */
    public static Names of(String... names) {
        return new Names(List.of(names));
    }

    /** Returns the name at an index. */
    public String get(int index) {
        return names.get(index);
    }

    /** Returns the index of a name, or -1. */
    public int indexOf(CharSequence name) {
        if (name instanceof String text) {
            return indexes.getOrDefault(text, -1);
        } else if (Lifetime.CHECKED && name instanceof CheckedStringView checked) {
            return indexOf(checked.view());
        } else if (name instanceof WindowStringView live) {
            return find(live.bytes, live.start, live.size, live.start + live.size);
        }
        return indexes.getOrDefault(name.toString(), -1);
    }

    @Override
    public String toString() {
        return names.toString();
    }

    byte[] javaBytes(int index) {
        return javaBytes[index];
    }

    /** Looks up {@code size} bytes, and reads nothing from {@code limit} on. */
    int find(byte[] bytes, int at, int size, int limit) {
        long head = head(bytes, at, size, limit);
        for (int slot = hash(head, size); ; slot++) {
            EncodedName encoded = table[slot & (table.length - 1)];
            if (encoded == null) {
                return -1;
            }
            if (encoded.head == head && encoded.size == size && (size <= 8 || sameTail(encoded.bytes, bytes, at))) {
                return encoded.index;
            }
        }
    }

    private byte[] add(String name, boolean java, int index) {
        byte[] bytes = new byte[(int) TextEncoding.encodedSize(name, java)];
        TextEncoding.encode(name, java, bytes, 0);
        if (find(bytes, 0, bytes.length, bytes.length) < 0) {
            EncodedName encoded = new EncodedName(bytes, index);
            int slot = hash(encoded.head, bytes.length);
            while (table[slot & (table.length - 1)] != null) {
                slot++;
            }
            table[slot & (table.length - 1)] = encoded;
        }
        return bytes;
    }

    private static boolean sameTail(byte[] name, byte[] bytes, int at) {
        int size = name.length;
        return size <= 16
                ? BigEndian.getLong(name, size - 8) == BigEndian.getLong(bytes, at + size - 8)
                : Arrays.equals(name, 8, size, bytes, at + 8, at + size);
    }

    /** Returns up to eight leading bytes as a number. */
    private static long head(byte[] bytes, int at, int size, int limit) {
        int count = Math.min(size, 8);
        if (limit - at >= 8 && count > 0) {
            return BigEndian.getLong(bytes, at) >>> (64 - 8 * count);
        }
        long head = 0;
        for (int i = 0; i < count; i++) {
            head = head << 8 | (bytes[at + i] & 0xFF);
        }
        return head;
    }

    private int hash(long head, int size) {
        return (int) (((head + size) * 0x9E3779B97F4A7C15L) >>> shift);
    }
}
