package dev.tagwalk.minestom;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.kyori.adventure.nbt.BinaryTag;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.kyori.adventure.nbt.TagStringIO;

/** Chunks written out as text, for adventure-nbt to parse. */
final class Chunks {
    static final String STONE = "block_states:{palette:[{Name:'minecraft:stone'}]}";

    private Chunks() {}

    static CompoundBinaryTag tags(String text) {
        try {
            return TagStringIO.tagStringIO().asCompound(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns a finished 1.21.11 chunk at 0, 0, with these entries added or replaced. */
    static CompoundBinaryTag chunk(String entries) {
        return tags("{DataVersion:4671,xPos:0,yPos:-4,zPos:0,Status:'minecraft:full',sections:[{Y:0b," + STONE + "}]}")
                .put(tags("{" + entries + "}"));
    }

    /** Returns a chunk whose section 0 has these entries. */
    static CompoundBinaryTag section(String entries) {
        return chunk("sections:[{Y:0b," + entries + "}]");
    }

    static CompoundBinaryTag sectionAt(CompoundBinaryTag chunk, int y) {
        for (BinaryTag section : chunk.getList("sections")) {
            if (((CompoundBinaryTag) section).getInt("Y") == y) {
                return (CompoundBinaryTag) section;
            }
        }
        throw new AssertionError("no section " + y);
    }

    static String padded(int cells, int bits, IntUnaryOperator value) {
        int perLong = 64 / bits;
        long[] longs = new long[Math.ceilDiv(cells, perLong)];
        for (int i = 0; i < cells; i++) {
            longs[i / perLong] |= (long) value.applyAsInt(i) << (i % perLong * bits);
        }
        return array("L", longs.length, i -> longs[i] + "L");
    }

    static String spanning(int cells, int bits, IntUnaryOperator value) {
        BigInteger all = IntStream.range(0, cells)
                .mapToObj(i -> BigInteger.valueOf(value.applyAsInt(i)).shiftLeft(i * bits))
                .reduce(BigInteger.ZERO, BigInteger::or);
        return array("L", cells * bits / 64, i -> all.shiftRight(64 * i).longValue() + "L");
    }

    static String light(int both) {
        return array("B", 2048, _ -> (byte) both + "b");
    }

    static String array(String type, int length, IntFunction<String> element) {
        return IntStream.range(0, length).mapToObj(element).collect(Collectors.joining(",", "[" + type + ";", "]"));
    }
}
