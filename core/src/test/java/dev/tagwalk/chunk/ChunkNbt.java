package dev.tagwalk.chunk;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.kyori.adventure.nbt.BinaryTag;
import net.kyori.adventure.nbt.BinaryTagIO;
import net.kyori.adventure.nbt.ByteArrayBinaryTag;
import net.kyori.adventure.nbt.ByteBinaryTag;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.kyori.adventure.nbt.DoubleBinaryTag;
import net.kyori.adventure.nbt.FloatBinaryTag;
import net.kyori.adventure.nbt.IntArrayBinaryTag;
import net.kyori.adventure.nbt.IntBinaryTag;
import net.kyori.adventure.nbt.LongArrayBinaryTag;
import net.kyori.adventure.nbt.LongBinaryTag;
import net.kyori.adventure.nbt.ShortBinaryTag;
import net.kyori.adventure.nbt.StringBinaryTag;

/**
 * Builds chunks without the code under test. Adventure encodes each name and value; compounds are joined here, so that
 * keys keep their order and may repeat. Numbers are packed one bit at a time.
 */
final class ChunkNbt {
    /** Keys and values in turn. A value is a boxed number, string, array, list or another of these. */
    record Compound(List<Object> entries) {
        Compound plus(Object... more) {
            List<Object> all = new ArrayList<>(entries);
            all.addAll(List.of(more));
            return new Compound(all);
        }
    }

    private ChunkNbt() {}

    static Compound tags(Object... entries) {
        return new Compound(List.of(entries));
    }

    /** A chunk at 3, -7 in the layout of 1.18. */
    static Compound modern(int version, Compound... sections) {
        return tags("xPos", 3, "zPos", -7, "sections", List.of(sections), "DataVersion", version);
    }

    static Compound level(Compound... sections) {
        return tags("xPos", 3, "zPos", -7, "Sections", List.of(sections));
    }

    /** A version of 0 is left out. */
    static Compound old(int version, Compound level) {
        return version == 0 ? tags("Level", level) : tags("Level", level, "DataVersion", version);
    }

    static Compound section(int y, Object... entries) {
        return tags(entries).plus("Y", (byte) y);
    }

    static Compound container(List<?> palette, int[] cells, int leastBits) {
        return palette.size() == 1
                ? tags("palette", palette)
                : tags("data", padded(cells, Math.max(leastBits, bits(palette.size()))), "palette", palette);
    }

    static Compound uniform(Object entry) {
        return tags("palette", List.of(entry));
    }

    /** Blocks named b0, b1 and so on. */
    static List<Compound> blocks(int count) {
        return IntStream.range(0, count).mapToObj(i -> tags("Name", "b" + i)).toList();
    }

    static List<String> names(int count) {
        return IntStream.range(0, count).mapToObj(i -> "b" + i).toList();
    }

    /** Seeded numbers below a bound, in runs of random length. The last is the greatest allowed. */
    static int[] cells(int size, int bound) {
        Random random = new Random(31L * size + bound);
        int[] cells = new int[size];
        for (int i = 0; i < size; ) {
            int run = Math.min(size - i, random.nextInt(200) == 0 ? 150 : 1);
            Arrays.fill(cells, i, i + run, random.nextInt(bound));
            i += run;
        }
        cells[size - 1] = bound - 1;
        return cells;
    }

    static int bits(int count) {
        int bits = 0;
        while (1L << bits < count) {
            bits++;
        }
        return bits;
    }

    static long[] padded(int[] values, int bits) {
        int perLong = 64 / bits;
        long[] longs = new long[(values.length + perLong - 1) / perLong];
        for (int i = 0; i < values.length; i++) {
            put(longs, i / perLong * 64 + i % perLong * bits, values[i], bits);
        }
        return longs;
    }

    static long[] spanning(int[] values, int bits) {
        long[] longs = new long[values.length * bits / 64];
        for (int i = 0; i < values.length; i++) {
            put(longs, i * bits, values[i], bits);
        }
        return longs;
    }

    private static void put(long[] longs, int first, int value, int bits) {
        for (int bit = 0; bit < bits; bit++) {
            longs[(first + bit) / 64] |= (value >>> bit & 1L) << (first + bit) % 64;
        }
    }

    static byte[] nibbles(int[] values) {
        byte[] bytes = new byte[values.length / 2];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) (values[2 * i] % 16 + values[2 * i + 1] % 16 * 16);
        }
        return bytes;
    }

    static byte[] lowBytes(int[] values) {
        byte[] bytes = new byte[values.length];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) values[i];
        }
        return bytes;
    }

    static byte[] bytes(Compound root) {
        return bytes(root, null);
    }

    /** With a source of randomness, shuffles the keys of every compound. */
    static byte[] bytes(Compound root, Random random) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        writeEntry("", root, out, random);
        return out.toByteArray();
    }

    private static void writeEntry(String key, Object value, ByteArrayOutputStream out, Random random) {
        out.write(id(value));
        writeValue(key, out, random);
        writeValue(value, out, random);
    }

    private static void writeValue(Object value, ByteArrayOutputStream out, Random random) {
        if (value instanceof Compound(List<Object> entries)) {
            List<Integer> order = new ArrayList<>(
                    IntStream.range(0, entries.size() / 2).boxed().toList());
            if (random != null) {
                Collections.shuffle(order, random);
            }
            order.forEach(i -> writeEntry((String) entries.get(2 * i), entries.get(2 * i + 1), out, random));
            out.write(0);
        } else if (value instanceof List<?> list) {
            out.write(list.isEmpty() ? 0 : id(list.getFirst()));
            writeValue(list.size(), out, random);
            list.forEach(element -> writeValue(element, out, random));
        } else {
            ByteArrayOutputStream file = new ByteArrayOutputStream();
            try {
                BinaryTagIO.writer().write(CompoundBinaryTag.from(Map.of("", leaf(value))), file);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            out.write(file.toByteArray(), 6, file.size() - 7);
        }
    }

    private static int id(Object value) {
        return value instanceof Compound
                ? 10
                : value instanceof List ? 9 : leaf(value).type().id();
    }

    private static BinaryTag leaf(Object value) {
        return switch (value) {
            case Byte number -> ByteBinaryTag.byteBinaryTag(number);
            case Short number -> ShortBinaryTag.shortBinaryTag(number);
            case Integer number -> IntBinaryTag.intBinaryTag(number);
            case Long number -> LongBinaryTag.longBinaryTag(number);
            case Float number -> FloatBinaryTag.floatBinaryTag(number);
            case Double number -> DoubleBinaryTag.doubleBinaryTag(number);
            case String text -> StringBinaryTag.stringBinaryTag(text);
            case byte[] array -> ByteArrayBinaryTag.byteArrayBinaryTag(array);
            case int[] array -> IntArrayBinaryTag.intArrayBinaryTag(array);
            case long[] array -> LongArrayBinaryTag.longArrayBinaryTag(array);
            default -> throw new IllegalArgumentException(value.toString());
        };
    }
}
