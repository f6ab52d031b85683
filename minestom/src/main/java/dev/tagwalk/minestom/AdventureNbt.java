package dev.tagwalk.minestom;

import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtReader;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.stream.TagType;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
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

    /** A call takes this while it reads. One that finds none makes its own. */
    private static final AtomicReference<@Nullable AdventureTagReader> IDLE = new AtomicReference<>();

    private AdventureNbt() {}

    /**
     * Reads the next value. A document that says "absent" is an {@code EndBinaryTag}. A mixed list keeps its wrappers
     * until {@link ListBinaryTag#unwrapHeterogeneity()}.
     *
     * @throws NbtException if the data is bad, or passes a cursor's {@link dev.tagwalk.stream.Limits}
     */
    public static BinaryTag read(NbtReader reader) {
        AdventureTagReader builder = Objects.requireNonNullElseGet(IDLE.getAndSet(null), AdventureTagReader::new);
        BinaryTag tag = builder.read(reader);
        IDLE.setRelease(builder);
        return tag;
    }

    /**
     * Reads the next value, which must be a compound.
     *
     * @throws NbtException if it is not, or as {@link #read} does
     */
    public static CompoundBinaryTag readCompound(NbtReader reader) {
        AdventureTagReader.requireCompound(reader);
        return (CompoundBinaryTag) read(reader);
    }

    /**
     * Writes a tag as the writer's next value. The elements of a mixed list are wrapped, and an {@code EndBinaryTag} is
     * a document that says "absent".
     *
     * @throws NbtException if the writer refuses it, as it does a string that is too long or an End tag in a compound
     */
    public static void write(BinaryTag tag, NbtWriter writer) {
        Open open = begin(tag, writer, null);
        while (open != null) {
            if (open.entries != null && open.entries.hasNext()) {
                Map.Entry<String, ? extends BinaryTag> entry = open.entries.next();
                open = begin(entry.getValue(), writer.name(entry.getKey()), open);
            } else if (open.entries != null) {
                writer.endCompound();
                open = open.outer;
            } else if (open.next < open.list.size()) {
                open = begin(open.list.get(open.next++), writer, open);
            } else {
                writer.endList();
                open = open.outer;
            }
        }
    }

    /** Writes a whole value, or opens a list or compound. Returns the innermost one that is open then. */
    private static @Nullable Open begin(BinaryTag tag, NbtWriter writer, @Nullable Open outer) {
        // These two are most of what there is, and a test of the class costs less than the two calls that give the id.
        if (tag instanceof StringBinaryTag text) {
            writer.writeString(text.value());
            return outer;
        } else if (tag instanceof CompoundBinaryTag compound) {
            writer.beginCompound();
            return new Open(outer, ListBinaryTag.empty(), compound.iterator());
        }
        return beginOther(tag, writer, outer);
    }

    private static @Nullable Open beginOther(BinaryTag tag, NbtWriter writer, @Nullable Open outer) {
        switch (TYPES_BY_ID[tag.type().id()]) {
            case END -> writer.writeAbsent();
            case BYTE -> writer.writeByte(((ByteBinaryTag) tag).value());
            case SHORT -> writer.writeShort(((ShortBinaryTag) tag).value());
            case INT -> writer.writeInt(((IntBinaryTag) tag).value());
            case LONG -> writer.writeLong(((LongBinaryTag) tag).value());
            case FLOAT -> writer.writeFloat(((FloatBinaryTag) tag).value());
            case DOUBLE -> writer.writeDouble(((DoubleBinaryTag) tag).value());

            case BYTE_ARRAY -> writer.writeByteArray(((ByteArrayBinaryTag) tag).value());
            case INT_ARRAY -> writer.writeIntArray(((IntArrayBinaryTag) tag).value());
            case LONG_ARRAY -> writer.writeLongArray(((LongArrayBinaryTag) tag).value());
            case LIST -> {
                ListBinaryTag list = ((ListBinaryTag) tag).wrapHeterogeneity();
                writer.beginList(TYPES_BY_ID[list.elementType().id()], list.size());
                return new Open(outer, list, null);
            }
            case STRING, COMPOUND -> throw new AssertionError(tag.type());
        }
        return outer;
    }

    /** A compound that is being written, or a list if it has no entries. */
    private static final class Open {
        final @Nullable Open outer;
        final ListBinaryTag list;
        final @Nullable Iterator<Map.Entry<String, ? extends BinaryTag>> entries;
        int next;

        Open(
                @Nullable Open outer,
                ListBinaryTag list,
                @Nullable Iterator<Map.Entry<String, ? extends BinaryTag>> entries) {
            this.outer = outer;
            this.list = list;
            this.entries = entries;
        }
    }
}
