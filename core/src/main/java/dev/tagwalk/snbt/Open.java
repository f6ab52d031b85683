package dev.tagwalk.snbt;

import dev.tagwalk.internal.text.PathSyntax;
import dev.tagwalk.stream.TagType;
import dev.tagwalk.tree.CompoundTag;
import dev.tagwalk.tree.ListTag;
import dev.tagwalk.tree.Tag;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the parser is inside of. */
sealed interface Open {
    /** Returns the bracket that ends this. */
    char closer();

    /** Adds to a path the step to the value that is being read. */
    void appendStep(StringBuilder path);

    /** A compound. */
    final class Entries implements Open {
        final CompoundTag compound = new CompoundTag();
        /** The key whose value is being read. */
        @Nullable
        String key;

        @Override
        public char closer() {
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
    final class Elements implements Open {
        final ListTag list = new ListTag();

        @Override
        public char closer() {
            return ']';
        }

        @Override
        public void appendStep(StringBuilder path) {
            path.append('[').append(list.size()).append(']');
        }

        /** The game has no empty keys in SNBT, so an element spelt {@code {"":1}} can stand for a stored wrapper. */
        ListTag finish() {
            if (list.stream().noneMatch(Elements::isWrapper)) {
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
    record Operation(TagType result) implements Open {
        @Override
        public char closer() {
            return ')';
        }

        @Override
        public void appendStep(StringBuilder path) {}
    }
}
