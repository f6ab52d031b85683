package dev.tagwalk.stream;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.kyori.adventure.nbt.BinaryTag;
import net.kyori.adventure.nbt.BinaryTagIO;
import net.kyori.adventure.nbt.ByteArrayBinaryTag;
import net.kyori.adventure.nbt.ByteBinaryTag;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.kyori.adventure.nbt.DoubleBinaryTag;
import net.kyori.adventure.nbt.FloatBinaryTag;
import net.kyori.adventure.nbt.IntArrayBinaryTag;
import net.kyori.adventure.nbt.IntBinaryTag;
import net.kyori.adventure.nbt.ListBinaryTag;
import net.kyori.adventure.nbt.LongArrayBinaryTag;
import net.kyori.adventure.nbt.LongBinaryTag;
import net.kyori.adventure.nbt.ShortBinaryTag;
import net.kyori.adventure.nbt.StringBinaryTag;
import net.kyori.adventure.nbt.TagStringIO;

/** Test documents, written by adventure-nbt or spelled in hex, and never by our writer. */
final class Documents {
    private static final String[] PIECES = {"a", "minecraft:", "Properties", " ", "é", "日本", "\0", "\uD83C\uDFF9"};

    private final Random random;
    private final int longestArray;

    private Documents(long seed, int longestArray) {
        random = new Random(seed);
        this.longestArray = longestArray;
    }

    /** Returns a compound of every type, some of whose arrays are longer than a cursor's window. */
    static CompoundBinaryTag random(long seed) {
        return new Documents(seed, 3000).compound(4, 14);
    }

    static CompoundBinaryTag small(long seed) {
        return new Documents(seed, 4).compound(3, 8);
    }

    static byte[] bytes(CompoundBinaryTag tag) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            BinaryTagIO.writer().writeNamed(Map.entry("root", tag), out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    static byte[] snbt(String text) {
        try {
            return bytes(TagStringIO.tagStringIO().asCompound(text));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static byte[] hex(String digits) {
        return HexFormat.of().parseHex(digits.replace(" ", ""));
    }

    private CompoundBinaryTag compound(int depth, int size) {
        CompoundBinaryTag.Builder builder = CompoundBinaryTag.builder();
        for (int i = 0; i < size; i++) {
            builder.put("k" + text(), value(1 + random.nextInt(12), depth));
        }
        return builder.build();
    }

    private BinaryTag value(int id, int depth) {
        int length = random.nextInt(8) == 0 ? random.nextInt(longestArray) : random.nextInt(4);
        int children = depth == 0 ? 0 : random.nextInt(6);
        return switch (id) {
            case 1 -> ByteBinaryTag.byteBinaryTag((byte) number());
            case 2 -> ShortBinaryTag.shortBinaryTag((short) number());
            case 3 -> IntBinaryTag.intBinaryTag((int) number());
            case 4 -> LongBinaryTag.longBinaryTag(number());
            case 5 -> FloatBinaryTag.floatBinaryTag((float) random.nextGaussian());
            case 6 -> DoubleBinaryTag.doubleBinaryTag(random.nextGaussian());
            case 7 -> {
                byte[] bytes = new byte[5 * length];
                random.nextBytes(bytes);
                yield ByteArrayBinaryTag.byteArrayBinaryTag(bytes);
            }
            case 8 -> StringBinaryTag.stringBinaryTag(text());
            case 9 -> {
                int elementId = 1 + random.nextInt(12);
                List<BinaryTag> elements = new ArrayList<>();
                for (int i = 0; i < children; i++) {
                    elements.add(value(elementId, depth - 1));
                }
                yield ListBinaryTag.from(elements);
            }
            case 10 -> compound(depth - 1, children);
            case 11 -> IntArrayBinaryTag.intArrayBinaryTag(random.ints(length).toArray());
            default ->
                LongArrayBinaryTag.longArrayBinaryTag(random.longs(length).toArray());
        };
    }

    private long number() {
        return random.nextLong() >> random.nextInt(64);
    }

    private String text() {
        StringBuilder text = new StringBuilder();
        int choices = random.nextBoolean() ? 4 : PIECES.length;
        for (int count = random.nextInt(5); count > 0; count--) {
            text.append(PIECES[random.nextInt(choices)]);
        }
        return text.toString();
    }
}
