package dev.tagwalk.tree;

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

/** Turns adventure-nbt's trees into ours without going through bytes, so that the two can be compared. */
public final class Adventure {
    private Adventure() {}

    /** Returns an element of a list, which adventure-nbt reads with its wrapper on. */
    public static BinaryTag unwrap(BinaryTag element) {
        return element instanceof CompoundBinaryTag compound && compound.size() == 1 && compound.get("") != null
                ? compound.get("")
                : element;
    }

    public static Tag toTag(BinaryTag theirs) {
        return switch (theirs) {
            case ByteBinaryTag tag -> new ByteTag(tag.value());
            case ShortBinaryTag tag -> new ShortTag(tag.value());
            case IntBinaryTag tag -> new IntTag(tag.value());
            case LongBinaryTag tag -> new LongTag(tag.value());
            case FloatBinaryTag tag -> new FloatTag(tag.value());
            case DoubleBinaryTag tag -> new DoubleTag(tag.value());
            case StringBinaryTag tag -> new StringTag(tag.value());
            case ByteArrayBinaryTag tag -> new ByteArrayTag(tag.value());
            case IntArrayBinaryTag tag -> new IntArrayTag(tag.value());
            case LongArrayBinaryTag tag -> new LongArrayTag(tag.value());
            case ListBinaryTag tag ->
                new ListTag(tag.stream().map(element -> toTag(unwrap(element))).toList());
            case CompoundBinaryTag tag -> {
                CompoundTag compound = new CompoundTag();
                tag.forEach(entry -> compound.put(entry.getKey(), toTag(entry.getValue())));
                yield compound;
            }
            default -> throw new IllegalArgumentException(theirs.toString());
        };
    }
}
