package dev.tagwalk.tree;

import dev.tagwalk.stream.ArrayView;
import dev.tagwalk.stream.NbtVisitor;
import dev.tagwalk.stream.NbtVisitor.Step;
import dev.tagwalk.stream.StringView;
import dev.tagwalk.tree.TreeReader.CompoundLevel;
import dev.tagwalk.tree.TreeReader.Level;
import dev.tagwalk.tree.TreeReader.ListLevel;
import org.jspecify.annotations.Nullable;

/** Sends a tree to a visitor. */
final class TreeVisitorDriver {
    private final NbtVisitor visitor;
    /** The innermost open list or compound. */
    private @Nullable Level level;

    private TreeVisitorDriver(NbtVisitor visitor) {
        this.visitor = visitor;
    }

    /** Returns false if the visitor stopped. */
    static boolean run(Tag root, NbtVisitor visitor) {
        Step step = visitor.visitRoot(StringView.of(""));
        return step == Step.CONTINUE ? new TreeVisitorDriver(visitor).walk(root) : step == Step.SKIP;
    }

    private boolean walk(Tag root) {
        Step step = visitValue(root);
        for (Level open = level; open != null && step != Step.STOP; open = level) {
            Object value = open.next();
            if (value == null) {
                level = open.parent;
                step = open instanceof ListLevel ? visitor.visitListEnd() : visitor.visitCompoundEnd();
            } else {
                step = open instanceof ListLevel ? Step.CONTINUE : visitor.visitName(open.nameView());
                step = step == Step.CONTINUE ? visitValue(value) : step;
            }
        }
        return step != Step.STOP;
    }

    private Step visitValue(Object value) {
        return switch (value) {
            case StringTag tag -> visitor.visitString(StringView.of(tag.value()));
            case CompoundTag tag -> open(new CompoundLevel(level, tag), visitor.visitCompound());
            case IntTag tag -> visitor.visitInt(tag.value());
            case ByteTag tag -> visitor.visitByte(tag.value());
            case ShortTag tag -> visitor.visitShort(tag.value());
            case ListTag tag -> open(new ListLevel(level, tag), visitor.visitList(tag.elementType(), tag.size));
            case DoubleTag tag -> visitor.visitDouble(tag.value());
            case FloatTag tag -> visitor.visitFloat(tag.value());
            case LongTag tag -> visitor.visitLong(tag.value());
            case ByteArrayTag tag -> visitor.visitArray(ArrayView.of(tag.value()));
            case IntArrayTag tag -> visitor.visitArray(ArrayView.of(tag.value()));
            case LongArrayTag tag -> visitor.visitArray(ArrayView.of(tag.value()));
            default -> visitor.visitString((StringView) value);
        };
    }

    private Step open(Level inner, Step step) {
        if (step == Step.CONTINUE) {
            level = inner;
        }
        return step;
    }
}
