package dev.tagwalk.minestom;

import dev.tagwalk.internal.quota.TreeQuota;
import dev.tagwalk.stream.ArrayView;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtReader;
import dev.tagwalk.stream.NbtVisitor;
import dev.tagwalk.stream.StringView;
import dev.tagwalk.stream.TagType;
import dev.tagwalk.tree.Tag;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import net.kyori.adventure.nbt.BinaryTag;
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
 * Builds adventure-nbt's tags without recursion. Its factories copy the collections that they are given, so
 * those here are reused. For one thread at a time.
 */
final class AdventureTagReader implements NbtVisitor {
    /** A list with more elements is not reused, so that its memory is freed. */
    private static final int REUSED_ELEMENTS = 4096;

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
    private @Nullable NbtReader source;
    private @Nullable BinaryTag result;

    private TreeQuota quota = new TreeQuota(0);

    static void requireCompound(NbtReader reader) {
        if (reader.peek() != TagType.COMPOUND) {
            throw reader.mismatch("a compound", reader.peek().describe());
        }
    }

    CompoundBinaryTag readCompound(NbtReader reader) {
        requireCompound(reader);
        return (CompoundBinaryTag) read(reader);
    }

    BinaryTag read(NbtReader reader) {
        if (reader.peek() == TagType.END) {
            reader.skip();
            return EndBinaryTag.endBinaryTag();
        }
        if (source != null) { // The last read failed, and left its values behind.
            root.inner = null;
            open = root;
        }
        source = reader;
        if (reader instanceof NbtCursor cursor) {
            quota = new TreeQuota(cursor.limits().maxTreeBytes());
            cursor.accept(this);
        } else {
            quota = new TreeQuota(Long.MAX_VALUE);
            Tag.read(reader).accept(this);
        }
        BinaryTag tag = Objects.requireNonNull(result);
        source = null;
        result = null;
        return tag;
    }

    @Override
    public Step visitName(StringView name) {
        open.name = name.toString();
        charge(TreeQuota.ofKey(open.name));
        return Step.CONTINUE;
    }

    @Override
    public Step visitByte(byte value) {
        return add(TreeQuota.NUMBER + Byte.BYTES, ByteBinaryTag.byteBinaryTag(value));
    }

    @Override
    public Step visitShort(short value) {
        return add(TreeQuota.NUMBER + Short.BYTES, ShortBinaryTag.shortBinaryTag(value));
    }

    @Override
    public Step visitInt(int value) {
        return add(TreeQuota.NUMBER + Integer.BYTES, IntBinaryTag.intBinaryTag(value));
    }

    @Override
    public Step visitLong(long value) {
        return add(TreeQuota.NUMBER + Long.BYTES, LongBinaryTag.longBinaryTag(value));
    }

    @Override
    public Step visitFloat(float value) {
        return add(TreeQuota.NUMBER + Float.BYTES, FloatBinaryTag.floatBinaryTag(value));
    }

    @Override
    public Step visitDouble(double value) {
        return add(TreeQuota.NUMBER + Double.BYTES, DoubleBinaryTag.doubleBinaryTag(value));
    }

    @Override
    public Step visitString(StringView value) {
        String text = value.toString();
        return add(TreeQuota.ofString(text), StringBinaryTag.stringBinaryTag(text));
    }

    @Override
    public Step visitArray(ArrayView array) {
        TagType type = array.type();
        long width = type == TagType.BYTE_ARRAY ? Byte.BYTES : type == TagType.INT_ARRAY ? Integer.BYTES : Long.BYTES;
        charge(TreeQuota.ARRAY + width * array.length());
        return add(
                0,
                switch (type) {
                    case BYTE_ARRAY -> ByteArrayBinaryTag.byteArrayBinaryTag(array.toByteArray());
                    case INT_ARRAY -> IntArrayBinaryTag.intArrayBinaryTag(array.toIntArray());
                    default -> LongArrayBinaryTag.longArrayBinaryTag(array.toLongArray());
                });
    }

    @Override
    public Step visitCompound() {
        return push(true, TreeQuota.COMPOUND);
    }

    @Override
    public Step visitCompoundEnd() {
        BinaryTag compound = open.entries.toCompound();
        open = open.outer;
        return add(0, compound);
    }

    @Override
    public Step visitList(TagType elementType, int size) {
        return push(false, TreeQuota.LIST);
    }

    @Override
    public Step visitListEnd() {
        List<BinaryTag> elements = open.elements;
        ListBinaryTag list = elements.isEmpty()
                ? ListBinaryTag.empty()
                : ListBinaryTag.listBinaryTag(elements.getFirst().type(), elements);
        if (list.size() > REUSED_ELEMENTS) {
            open.elements = new ArrayList<>();
        } else {
            elements.clear();
        }
        open = open.outer;
        return add(0, list);
    }

    @SuppressWarnings("ReferenceEquality") // Frames are told apart by identity.
    private Step add(long cost, BinaryTag value) {
        Frame frame = open;
        if (frame.compound) {
            charge(cost);
            frame.entries.add(frame.name, value);
        } else if (frame != root) {
            charge(cost + TreeQuota.LIST_ELEMENT);
            frame.elements.add(value);
        } else {
            charge(cost);
            result = value;
        }
        return Step.CONTINUE;
    }

    private Step push(boolean compound, long cost) {
        charge(cost);
        if (open.inner == null) {
            open.inner = new Frame(open);
        }
        open = open.inner;
        open.compound = compound;
        return Step.CONTINUE;
    }

    private void charge(long bytes) {
        if (!quota.spend(bytes)) {
            throw overQuota();
        }
    }

    private NbtException overQuota() {
        NbtException here = Objects.requireNonNull(source).mismatch(quota.describeLimit(), "a larger one");
        return new NbtException(NbtException.Kind.LIMIT, here.expected(), here.found(), here.path(), here.offset());
    }
}
