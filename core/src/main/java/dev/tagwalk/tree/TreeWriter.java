package dev.tagwalk.tree;

import dev.tagwalk.internal.cursor.WriterAccess;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.stream.TagType;

/**
 * Writes ordinary trees by recursion, which allocates nothing, and leaves very deep ones, and those with a
 * {@link StoredForm}, to {@link TreeVisitorDriver}. Each entry is offered to {@link FastTreeWriter} first.
 */
final class TreeWriter {
    private static final int MAX_RECURSION = 48;

    private TreeWriter() {}

    /** A switch on types is a call that the JIT does not always inline, so the commonest two come before it. */
    static void write(Tag tag, NbtWriter writer, int depth) {
        if (tag instanceof StringTag string) {
            writer.writeString(string.value());
        } else if (tag instanceof CompoundTag compound) {
            writeCompound(compound, writer, depth);
        } else {
            writeAny(tag, writer, depth);
        }
    }

    private static void writeAny(Tag tag, NbtWriter writer, int depth) {
        switch (tag) {
            case StringTag string -> writer.writeString(string.value());
            case CompoundTag compound -> writeCompound(compound, writer, depth);
            case ListTag list -> writeList(list, writer, depth);
            case ByteTag number -> writer.writeByte(number.value());
            case IntTag number -> writer.writeInt(number.value());
            case ShortTag number -> writer.writeShort(number.value());
            case LongTag number -> writer.writeLong(number.value());
            case FloatTag number -> writer.writeFloat(number.value());
            case DoubleTag number -> writer.writeDouble(number.value());
            case LongArrayTag array -> writer.writeLongArray(array.value());
            case ByteArrayTag array -> writer.writeByteArray(array.value());
            case IntArrayTag array -> writer.writeIntArray(array.value());
        }
    }

    private static void writeCompound(CompoundTag compound, NbtWriter writer, int depth) {
        if (compound.storedForm != null || depth >= MAX_RECURSION) {
            TreeVisitorDriver.run(compound, writer);
            return;
        }
        writer.beginCompound();
        WriterAccess out = WriterAccess.of(writer);
        for (int slot = 0; slot < compound.slots; slot++) {
            String key = compound.keyAt(slot);
            Tag value = compound.valueAt(slot);
            if (key != null && value != null && !FastTreeWriter.write(key, value, out, MAX_RECURSION - depth)) {
                write(value, writer.name(key), depth + 1);
            }
        }
        writer.endCompound();
    }

    private static void writeList(ListTag list, NbtWriter writer, int depth) {
        if (list.storedForm != null || depth >= MAX_RECURSION) {
            TreeVisitorDriver.run(list, writer);
            return;
        }
        TagType type = list.elementType();
        writer.beginList(type, list.size);
        for (int i = 0; i < list.size; i++) {
            Tag element = list.elements[i];
            if (type == TagType.COMPOUND && ListTag.needsWrapper(element)) {
                write(element, writer.beginCompound().name(""), depth + 1);
                writer.endCompound();
            } else {
                write(element, writer, depth + 1);
            }
        }
        writer.endList();
    }
}
