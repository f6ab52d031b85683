package dev.tagwalk.minestom;

import dev.tagwalk.internal.cursor.WriterAccess;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.stream.TagType;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.Map;
import net.kyori.adventure.nbt.BinaryTag;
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

/**
 * Writes adventure-nbt's tags. It recurses through the first levels, since the JIT then allocates no iterator and no
 * entry. Below those it keeps a stack of its own, so that no tag can overflow the thread's. Each entry is
 * offered to {@link FastAdventureWriter} first.
 */
final class AdventureTagWriter {
    private static final int MAX_RECURSION = 64;
    private static final TagType[] TYPES_BY_ID = TagType.values();

    private final NbtWriter writer;

    AdventureTagWriter(NbtWriter writer) {
        this.writer = writer;
    }

    void write(BinaryTag tag, int depth) {
        if (tag instanceof StringBinaryTag text) {
            writer.writeString(text.value());
        } else if (depth == MAX_RECURSION) {
            writeWithoutRecursion(tag);
        } else if (tag instanceof CompoundBinaryTag compound) {
            writer.beginCompound();
            WriterAccess out = WriterAccess.of(writer);
            for (Map.Entry<String, ? extends BinaryTag> entry : compound) {
                if (!FastAdventureWriter.write(entry.getKey(), entry.getValue(), out, MAX_RECURSION - depth - 1)) {
                    writer.name(entry.getKey());
                    write(entry.getValue(), depth + 1);
                }
            }
            writer.endCompound();
        } else if (tag instanceof ListBinaryTag list) {
            ListBinaryTag stored = beginList(list);
            for (int i = 0, size = stored.size(); i < size; i++) {
                write(stored.get(i), depth + 1);
            }
            writer.endList();
        } else {
            writeLeaf(tag);
        }
    }

    private void writeWithoutRecursion(BinaryTag root) {
        record Open(Iterator<?> items, boolean compound) {}
        Deque<Open> stack = new ArrayDeque<>();
        for (Object item = root; item != null || !stack.isEmpty(); ) {
            if (item instanceof Map.Entry<?, ?> entry) {
                writer.name((String) entry.getKey());
                item = entry.getValue();
            }
            switch (item) {
                case CompoundBinaryTag compound -> {
                    writer.beginCompound();
                    stack.push(new Open(compound.iterator(), true));
                }
                case ListBinaryTag list -> stack.push(new Open(beginList(list).iterator(), false));
                case BinaryTag leaf -> writeLeaf(leaf);
                case null, default -> {
                    var _ = stack.pop().compound ? writer.endCompound() : writer.endList();
                }
            }
            item = !stack.isEmpty() && stack.element().items.hasNext()
                    ? stack.element().items.next()
                    : null;
        }
    }

    /** Returns the list as it is stored, with the elements of a mixed one wrapped. */
    private ListBinaryTag beginList(ListBinaryTag list) {
        ListBinaryTag stored = list.wrapHeterogeneity();
        writer.beginList(TYPES_BY_ID[stored.elementType().id()], stored.size());
        return stored;
    }

    private void writeLeaf(BinaryTag tag) {
        switch (TYPES_BY_ID[tag.type().id()]) {
            case END -> writer.writeAbsent();
            case BYTE -> writer.writeByte(((ByteBinaryTag) tag).value());
            case SHORT -> writer.writeShort(((ShortBinaryTag) tag).value());
            case INT -> writer.writeInt(((IntBinaryTag) tag).value());
            case LONG -> writer.writeLong(((LongBinaryTag) tag).value());
            case FLOAT -> writer.writeFloat(((FloatBinaryTag) tag).value());
            case DOUBLE -> writer.writeDouble(((DoubleBinaryTag) tag).value());
            case STRING -> writer.writeString(((StringBinaryTag) tag).value());
            case BYTE_ARRAY -> writer.writeByteArray(((ByteArrayBinaryTag) tag).value());
            case INT_ARRAY -> writer.writeIntArray(((IntArrayBinaryTag) tag).value());
            case LONG_ARRAY -> writer.writeLongArray(((LongArrayBinaryTag) tag).value());
            case LIST, COMPOUND -> throw new AssertionError(tag.type());
        }
    }
}
