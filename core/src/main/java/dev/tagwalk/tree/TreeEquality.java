package dev.tagwalk.tree;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Compares and hashes trees without recursion. */
final class TreeEquality {
    private record Pair(Tag left, Tag right) {}

    /** A tag, and what its hash is multiplied by in the root's. */
    private record Term(Tag tag, int factor) {}

    private TreeEquality() {}

    static boolean equal(Tag left, Tag right) {
        Deque<Pair> work = new ArrayDeque<>();
        for (Pair pair = new Pair(left, right); pair != null; pair = work.poll()) {
            boolean same = switch (pair.left) {
                case ListTag list -> pair.right instanceof ListTag other && sameElements(list, other, work);
                case CompoundTag compound ->
                    pair.right instanceof CompoundTag other && sameEntries(compound, other, work);
                default -> pair.left.equals(pair.right);
            };
            if (!same) {
                return false;
            }
        }
        return true;
    }

    private static boolean sameElements(ListTag left, ListTag right, Deque<Pair> work) {
        boolean same = left.size == right.size;
        for (int i = 0; same && i < left.size; i++) {
            same = sameOrQueued(left.elements[i], right.elements[i], work);
        }
        return same;
    }

    private static boolean sameEntries(CompoundTag left, CompoundTag right, Deque<Pair> work) {
        boolean same = left.size() == right.size();
        for (int slot = 0; same && slot < left.slots; slot++) {
            String key = left.keyAt(slot);
            Tag value = left.valueAt(slot);
            same = key == null || value == null || sameOrQueued(value, right.get(key), work);
        }
        return same;
    }

    private static boolean sameOrQueued(Tag left, @Nullable Tag right, Deque<Pair> work) {
        if (right != null && (left instanceof ListTag || left instanceof CompoundTag)) {
            work.push(new Pair(left, right));
            return true;
        }
        return left.equals(right);
    }

    /**
     * A list hashes as {@link java.util.List} demands, and a compound as the sum of {@code (2 * key + 1) * (31 * value
     * + 1)}. Both are linear in their children's hashes, so the terms can be added in any order.
     */
    static int hash(Tag root) {
        int hash = 0;
        Deque<Term> work = new ArrayDeque<>();
        for (Term term = new Term(root, 1); term != null; term = work.poll()) {
            int factor = term.factor;
            if (term.tag instanceof ListTag list) {
                for (int i = list.size - 1; i >= 0; i--, factor *= 31) {
                    work.push(new Term(list.elements[i], factor));
                }
                hash += factor;
            } else if (term.tag instanceof CompoundTag compound) {
                for (var entry : compound.asMap().entrySet()) {
                    int keyFactor = factor * (2 * entry.getKey().hashCode() + 1);
                    work.push(new Term(entry.getValue(), 31 * keyFactor));
                    hash += keyFactor;
                }
            } else {
                hash += factor * term.tag.hashCode();
            }
        }
        return hash;
    }
}
