package dev.tagwalk.snbt;

import dev.tagwalk.internal.cursor.StoredElements;
import dev.tagwalk.internal.text.PathSyntax;
import dev.tagwalk.stream.TagType;
import dev.tagwalk.tree.CompoundTag;
import dev.tagwalk.tree.ListTag;
import dev.tagwalk.tree.Tag;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One level of the parser's stack: a compound, list or operation that is not closed yet. */
abstract sealed class ParserFrame {
    /** The bracket that ends this. */
    final char closingBracket;
    /** The frame around this one. */
    final @Nullable ParserFrame parent;

    ParserFrame(char closingBracket, @Nullable ParserFrame parent) {
        this.closingBracket = closingBracket;
        this.parent = parent;
    }

    /** Returns a frame and those around it, from the outermost. */
    static List<ParserFrame> stack(@Nullable ParserFrame innermost) {
        List<ParserFrame> frames = new ArrayList<>();
        for (ParserFrame frame = innermost; frame != null; frame = frame.parent) {
            frames.add(frame);
        }
        return frames.reversed();
    }

    /** Appends the key or index of the value that is being read to an error's path. */
    abstract void appendStep(StringBuilder path);

    /** A compound. */
    static final class CompoundFrame extends ParserFrame {
        final CompoundTag compound = new CompoundTag();
        /** The key whose value is being read. */
        @Nullable
        String key;

        CompoundFrame(@Nullable ParserFrame parent) {
            super('}', parent);
        }

        @Override
        void appendStep(StringBuilder path) {
            if (key != null) {
                path.append(path.isEmpty() ? "" : ".").append(PathSyntax.key(key));
            }
        }
    }

    /** A list. */
    static final class ListFrame extends ParserFrame {
        final ListTag list = new ListTag();
        private boolean hasWrapper;

        void add(Tag element) {
            hasWrapper |= isWrapper(element);
            list.add(element);
        }

        ListFrame(@Nullable ParserFrame parent) {
            super(']', parent);
        }

        @Override
        void appendStep(StringBuilder path) {
            path.append('[').append(list.size()).append(']');
        }

        /**
         * Returns the finished list. The game has no empty keys in SNBT, so an element written as {@code {"":1}} is
         * free to mean the wrapper that binary NBT stores for an element of a mixed list.
         */
        ListTag finish() {
            if (!hasWrapper) {
                return list;
            }
            List<CompoundTag> stored = new StoredElements<>();
            for (Tag element : list) {
                stored.add(element instanceof CompoundTag compound ? compound : new CompoundTag().put("", element));
            }
            return new ListTag(stored);
        }

        private static boolean isWrapper(Tag element) {
            return element instanceof CompoundTag compound && compound.size() == 1 && compound.containsKey("");
        }
    }

    /** The parentheses of {@code bool()} or {@code uuid()}, which give a value of this type. */
    static final class OperationFrame extends ParserFrame {
        final TagType result;

        OperationFrame(@Nullable ParserFrame parent, TagType result) {
            super(')', parent);
            this.result = result;
        }

        @Override
        void appendStep(StringBuilder path) {}
    }
}
