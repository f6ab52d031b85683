package dev.tagwalk.minestom;

import dev.tagwalk.stream.ArrayView;
import dev.tagwalk.stream.Names;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtReader;
import dev.tagwalk.stream.TagType;
import java.util.ArrayList;
import java.util.List;
import net.kyori.adventure.nbt.BinaryTag;
import net.kyori.adventure.nbt.BinaryTagTypes;
import net.kyori.adventure.nbt.ByteArrayBinaryTag;
import net.kyori.adventure.nbt.ByteBinaryTag;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.kyori.adventure.nbt.DoubleBinaryTag;
import net.kyori.adventure.nbt.EndBinaryTag;
import net.kyori.adventure.nbt.FloatBinaryTag;
import net.kyori.adventure.nbt.IntArrayBinaryTag;
import net.kyori.adventure.nbt.IntBinaryTag;
import net.kyori.adventure.nbt.ListBinaryTag;
import net.kyori.adventure.nbt.LongArrayBinaryTag;
import net.kyori.adventure.nbt.LongBinaryTag;
import net.kyori.adventure.nbt.ShortBinaryTag;
import net.kyori.adventure.nbt.StringBinaryTag;
import org.jspecify.annotations.Nullable;

/**
 * Builds adventure-nbt's tags without recursion. Its factories copy the collections and arrays that they are given, so
 * those here are reused. For one thread at a time.
 */
final class AdventureTagReader {
    /** A list or array with more elements is not reused, so that its memory is freed. */
    private static final int REUSED_ELEMENTS = 4096;

    // What the game charges against its size limit, in bytes, on top of each value's own cost.
    private static final long ENTRY_COST = 64;
    private static final long ELEMENT_COST = 4;
    private static final long STRING_COST = 36;
    private static final long CHAR_COST = 2;

    /** Names that every chunk or block entity has. A shared string is neither copied nor hashed again. */
    private static final Names COMMON = Names.of(
            ("DataVersion xPos yPos zPos Status LastUpdate InhabitedTime isLightOn PostProcessing block_ticks fluid_ticks"
                            + " structures starts References x y z id keepPacked components Items Slot count")
                    .split(" ", -1));

    /** A list or compound that is being read. The outermost frame stands for the root, and holds nothing. */
    private static final class Frame {
        final Frame outer;

        @Nullable
        Frame inner;

        boolean compound;
        String name = "";
        final CompoundEntries entries = new CompoundEntries();
        List<BinaryTag> elements = new ArrayList<>();

        Frame(@Nullable Frame outer) {
            this.outer = outer != null ? outer : this;
        }
    }

    private final Frame root = new Frame(null);
    private Frame open = root;

    // The last arrays. A chunk has many of one length.
    private byte[] bytes = {};
    private long[] longs = {};

    /** What is left of {@link dev.tagwalk.stream.Limits#maxTreeBytes()}, counted as the game counts it. */
    private long quota;

    /** Returns the name of the next entry. */
    static String name(NbtReader reader) {
        int common = reader.select(COMMON);
        return common >= 0 ? COMMON.get(common) : reader.name().toString();
    }

    static void requireCompound(NbtReader reader) {
        if (reader.peek() != TagType.COMPOUND) {
            throw reader.mismatch("a compound", reader.peek().describe());
        }
    }

    CompoundBinaryTag readCompound(NbtReader reader) {
        requireCompound(reader);
        return (CompoundBinaryTag) read(reader);
    }

    @SuppressWarnings("ReferenceEquality") // Frames are told apart by identity.
    BinaryTag read(NbtReader reader) {
        if (open != root) { // The last read failed, and left its values behind.
            root.inner = null;
            open = root;
        }
        quota = reader instanceof NbtCursor cursor ? cursor.limits().maxTreeBytes() : Long.MAX_VALUE;
        BinaryTag value = begin(reader, reader.peek());
        while (value == null || open != root) {
            Frame frame = open;
            if (value != null && frame.compound) {
                frame.entries.add(frame.name, value);
            } else if (value != null) {
                frame.elements.add(value);
            }
            TagType type = reader.peek();
            if (type == TagType.END) {
                value = frame.compound ? endCompound(reader, frame) : endList(reader, frame);
                open = frame.outer;
                continue;
            }
            if (frame.compound) {
                frame.name = name(reader);
            }
            charge(reader, frame.compound ? ENTRY_COST + CHAR_COST * frame.name.length() : ELEMENT_COST);
            value = type == TagType.STRING ? readString(reader) : begin(reader, type);
        }
        return value;
    }

    /** Reads a whole value, or opens a list or compound and returns null. */
    private @Nullable BinaryTag begin(NbtReader reader, TagType type) {
        charge(reader, cost(type));
        return switch (type) {
            case END -> {
                reader.skip();
                yield EndBinaryTag.endBinaryTag();
            }
            case BYTE -> ByteBinaryTag.byteBinaryTag(reader.nextByte());
            case SHORT -> ShortBinaryTag.shortBinaryTag(reader.nextShort());
            case INT -> IntBinaryTag.intBinaryTag(reader.nextInt());
            case LONG -> LongBinaryTag.longBinaryTag(reader.nextLong());
            case FLOAT -> FloatBinaryTag.floatBinaryTag(reader.nextFloat());
            case DOUBLE -> DoubleBinaryTag.doubleBinaryTag(reader.nextDouble());
            case STRING -> readString(reader);
            case BYTE_ARRAY -> ByteArrayBinaryTag.byteArrayBinaryTag(bytes(array(reader, 1)));
            case INT_ARRAY ->
                IntArrayBinaryTag.intArrayBinaryTag(array(reader, Integer.BYTES).toIntArray());
            case LONG_ARRAY -> LongArrayBinaryTag.longArrayBinaryTag(longs(array(reader, Long.BYTES)));
            case LIST -> {
                if (reader.beginList() == 0) {
                    reader.endList();
                    yield ListBinaryTag.empty();
                }
                push(false);
                yield null;
            }
            case COMPOUND -> {
                reader.beginCompound();
                push(true);
                yield null;
            }
        };
    }

    private StringBinaryTag readString(NbtReader reader) {
        String text = reader.nextString().toString();
        charge(reader, STRING_COST + CHAR_COST * text.length());
        return StringBinaryTag.stringBinaryTag(text);
    }

    private ArrayView array(NbtReader reader, long width) {
        ArrayView array = reader.nextArray();
        charge(reader, width * array.length());
        return array;
    }

    private byte[] bytes(ArrayView array) {
        if (array.length() == bytes.length) {
            array.copyTo(0, bytes, 0, bytes.length);
            return bytes;
        }
        byte[] values = array.toByteArray();
        bytes = values.length <= REUSED_ELEMENTS ? values : bytes;
        return values;
    }

    private long[] longs(ArrayView array) {
        if (array.length() == longs.length) {
            array.copyTo(0, longs, 0, longs.length);
            return longs;
        }
        long[] values = array.toLongArray();
        longs = values.length <= REUSED_ELEMENTS ? values : longs;
        return values;
    }

    private void push(boolean compound) {
        if (open.inner == null) {
            open.inner = new Frame(open);
        }
        open = open.inner;
        open.compound = compound;
    }

    private static BinaryTag endCompound(NbtReader reader, Frame frame) {
        reader.endCompound();
        return frame.entries.toCompound();
    }

    private static BinaryTag endList(NbtReader reader, Frame frame) {
        reader.endList();
        List<BinaryTag> elements = frame.elements;
        boolean mixed = !(reader instanceof NbtCursor)
                && elements.stream().map(BinaryTag::type).distinct().count() > 1;
        ListBinaryTag list = ListBinaryTag.listBinaryTag(
                mixed ? BinaryTagTypes.LIST_WILDCARD : elements.getFirst().type(), elements);
        if (list.size() > REUSED_ELEMENTS) {
            frame.elements = new ArrayList<>();
        } else {
            elements.clear();
        }
        return list;
    }

    private static int cost(TagType type) {
        return switch (type) {
            case END -> 8;
            case BYTE -> 9;
            case SHORT -> 10;
            case INT, FLOAT -> 12;
            case LONG, DOUBLE -> 16;
            case BYTE_ARRAY, INT_ARRAY, LONG_ARRAY -> 24;
            case STRING -> 0; // Charged with its text.
            case LIST -> 36;
            case COMPOUND -> 48;
        };
    }

    private void charge(NbtReader reader, long bytes) {
        quota -= bytes;
        if (quota < 0) {
            throw overQuota(reader);
        }
    }

    private static NbtException overQuota(NbtReader reader) {
        NbtException here = reader.mismatch("a tree within Limits.maxTreeBytes", "a larger one");
        return new NbtException(NbtException.Kind.LIMIT, here.expected(), here.found(), here.path(), here.offset());
    }
}
