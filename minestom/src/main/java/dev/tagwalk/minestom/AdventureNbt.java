package dev.tagwalk.minestom;

import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtReader;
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
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes adventure-nbt's tags, as a whole document or as one value inside another. The results equal those of
 * adventure-nbt's own {@code BinaryTagIO}. On the class path it needs adventure-nbt, but not Minestom.
 *
 * <p>The tags that it returns borrow nothing. Any thread may call it, with a reader or writer of its own.
 */
public final class AdventureNbt {
    private static final TagType[] TYPES_BY_ID = TagType.values();

    private AdventureNbt() {}

    /**
     * Reads the next value. A document that says "absent" is an {@code EndBinaryTag}. A mixed list keeps its wrappers
     * until {@link ListBinaryTag#unwrapHeterogeneity()}.
     *
     * @throws NbtException if the data is bad, or passes a cursor's {@link dev.tagwalk.stream.Limits}
     */
    public static BinaryTag read(NbtReader reader) {
        return new AdventureTagReader().read(reader);
    }

    /**
     * Reads the next value, which must be a compound.
     *
     * @throws NbtException if it is not, or as {@link #read} does
     */
    public static CompoundBinaryTag readCompound(NbtReader reader) {
        return new AdventureTagReader().readCompound(reader);
    }

    /**
     * Writes a tag as the writer's next value. The elements of a mixed list are wrapped, and an {@code EndBinaryTag} is
     * a document that says "absent".
     *
     * @throws NbtException if the writer refuses it, as it does a string that is too long or an End tag in a compound
     */
    public static void write(BinaryTag tag, NbtWriter writer) {
        OpenContainer first = begin(tag, writer);
        if (first == null) {
            return;
        }
        Deque<OpenContainer> stack = new ArrayDeque<>();
        stack.push(first);
        while (!stack.isEmpty()) {
            BinaryTag next = stack.element().nextOrEnd(writer);
            if (next == null) {
                stack.pop();
                continue;
            }
            OpenContainer inner = begin(next, writer);
            if (inner != null) {
                stack.push(inner);
            }
        }
    }

    /** Writes a whole value and returns null, or opens a list or compound. */
    private static @Nullable OpenContainer begin(BinaryTag tag, NbtWriter writer) {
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
            case LIST -> {
                ListBinaryTag list = ((ListBinaryTag) tag).wrapHeterogeneity();
                writer.beginList(TYPES_BY_ID[list.elementType().id()], list.size());
                return new OpenList(list.iterator());
            }
            case COMPOUND -> {
                writer.beginCompound();
                return new OpenCompound(((CompoundBinaryTag) tag).iterator());
            }
        }
        return null;
    }

    private interface OpenContainer {
        /** Returns the next value to write, having written its name; or closes this and returns null. */
        @Nullable
        BinaryTag nextOrEnd(NbtWriter writer);
    }

    private record OpenList(Iterator<BinaryTag> elements) implements OpenContainer {
        @Override
        public @Nullable BinaryTag nextOrEnd(NbtWriter writer) {
            if (elements.hasNext()) {
                return elements.next();
            }
            writer.endList();
            return null;
        }
    }

    private record OpenCompound(Iterator<Map.Entry<String, ? extends BinaryTag>> entries) implements OpenContainer {
        @Override
        public @Nullable BinaryTag nextOrEnd(NbtWriter writer) {
            if (entries.hasNext()) {
                Map.Entry<String, ? extends BinaryTag> entry = entries.next();
                writer.name(entry.getKey());
                return entry.getValue();
            }
            writer.endCompound();
            return null;
        }
    }
}
