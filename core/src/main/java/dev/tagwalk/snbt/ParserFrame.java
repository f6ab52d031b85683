package dev.tagwalk.snbt;

import dev.tagwalk.internal.text.PathSyntax;
import dev.tagwalk.stream.TagType;
import dev.tagwalk.tree.CompoundTag;
import dev.tagwalk.tree.ListTag;
import dev.tagwalk.tree.Tag;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One level of the parser's stack: a compound, list or operation that is not closed yet. */
sealed interface ParserFrame {
    /** Returns the bracket that ends this. */
    char closingBracket();

    /** Appends the key or index of the value that is being read to an error's path. */
    void appendStep(StringBuilder path);

    /** A compound. */
    final class CompoundFrame implements ParserFrame {
        final CompoundTag compound = new CompoundTag();
        /** The key whose value is being read. */
        @Nullable
        String key;

        @Override
        public char closingBracket() {
            return '}';
        }

        @Override
        public void appendStep(StringBuilder path) {
            if (key != null) {
                path.append(path.isEmpty() ? "" : ".").append(PathSyntax.key(key));
            }
        }
    }

    /** A list. */
    final class ListFrame implements ParserFrame {
        final ListTag list = new ListTag();

        @Override
        public char closingBracket() {
            return ']';
        }

        @Override
        public void appendStep(StringBuilder path) {
            path.append('[').append(list.size()).append(']');
        }

        /**
         * Returns the finished list. The game has no empty keys in SNBT, so an element written as {@code {"":1}} is
         * free to mean the wrapper that binary NBT stores for an element of a mixed list.
         */
        ListTag finish() {
            if (list.stream().noneMatch(ListFrame::isWrapper)) {
                return list;
            }
            List<CompoundTag> stored = new ArrayList<>(list.size());
            for (Tag element : list) {
                stored.add(element instanceof CompoundTag compound ? compound : new CompoundTag().put("", element));
            }
            return ListTag.ofStored(stored);
        }

        private static boolean isWrapper(Tag element) {
            return element instanceof CompoundTag compound && compound.size() == 1 && compound.containsKey("");
        }
    }

    /** The parentheses of {@code bool()} or {@code uuid()}, which give a value of this type. */
    record OperationFrame(TagType result) implements ParserFrame {
        @Override
        public char closingBracket() {
            return ')';
        }

        @Override
        public void appendStep(StringBuilder path) {}
    }
}
