package dev.tagwalk.snbt;

import dev.tagwalk.snbt.ParserFrame.CompoundFrame;
import dev.tagwalk.snbt.ParserFrame.ListFrame;
import dev.tagwalk.stream.TagType;
import dev.tagwalk.tree.ByteTag;
import dev.tagwalk.tree.CompoundTag;
import dev.tagwalk.tree.DoubleTag;
import dev.tagwalk.tree.FloatTag;
import dev.tagwalk.tree.IntTag;
import dev.tagwalk.tree.ListTag;
import dev.tagwalk.tree.LongTag;
import dev.tagwalk.tree.ShortTag;
import dev.tagwalk.tree.Tag;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives the text of {@link Snbt#fromStringLike} the types of its model. */
final class ModelTypes {
    private ModelTypes() {}

    /**
     * Returns the type that the model has where the parser is, or {@code END} if it has nothing there. Past the end of
     * a list, its last element serves.
     */
    static TagType typeAt(Tag model, List<ParserFrame> stack) {
        Tag at = model;
        for (ParserFrame frame : stack) {
            if (frame instanceof CompoundFrame entries && entries.key != null && at instanceof CompoundTag compound) {
                at = compound.get(entries.key);
            } else if (frame instanceof ListFrame elements && at instanceof ListTag list) {
                if (list.isEmpty()) {
                    return frame.equals(stack.getLast()) ? list.elementType() : TagType.END;
                }
                at = list.get(Math.min(elements.list.size(), list.size() - 1));
            } else {
                return TagType.END;
            }
        }
        return at == null ? TagType.END : at.type();
    }

    static TagType elementOf(TagType array) {
        return array == TagType.BYTE_ARRAY ? TagType.BYTE : array == TagType.INT_ARRAY ? TagType.INT : TagType.LONG;
    }

    /** Returns a decimal number in a type, or null if it is too large, or has a fraction that the type cannot hold. */
    static @Nullable Tag number(String decimal, TagType type) {
        try {
            Tag number = switch (type) {
                case BYTE -> new ByteTag(new BigDecimal(decimal).byteValueExact());
                case SHORT -> new ShortTag(new BigDecimal(decimal).shortValueExact());
                case INT -> new IntTag(new BigDecimal(decimal).intValueExact());
                case LONG -> new LongTag(new BigDecimal(decimal).longValueExact());
                case FLOAT -> new FloatTag(Float.parseFloat(decimal));
                default -> new DoubleTag(Double.parseDouble(decimal));
            };
            return Double.isFinite(BareValueReader.toDouble(number)) ? number : null;
        } catch (ArithmeticException | NumberFormatException _) {
            return null;
        }
    }
}
