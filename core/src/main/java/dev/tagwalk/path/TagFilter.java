package dev.tagwalk.path;

import dev.tagwalk.stream.ArrayView;
import dev.tagwalk.stream.Names;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.TagType;
import dev.tagwalk.tree.ByteArrayTag;
import dev.tagwalk.tree.ByteTag;
import dev.tagwalk.tree.CompoundTag;
import dev.tagwalk.tree.DoubleTag;
import dev.tagwalk.tree.FloatTag;
import dev.tagwalk.tree.IntArrayTag;
import dev.tagwalk.tree.IntTag;
import dev.tagwalk.tree.ListTag;
import dev.tagwalk.tree.LongArrayTag;
import dev.tagwalk.tree.LongTag;
import dev.tagwalk.tree.ShortTag;
import dev.tagwalk.tree.StringTag;
import dev.tagwalk.tree.Tag;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A value in a filter, prepared for matching against the value at a cursor. */
final class TagFilter {
    private static final Names NO_NAMES = Names.of();

    private final Tag pattern;
    private final Names names;
    private final TagFilter[] children;

    TagFilter(Tag pattern) {
        this.pattern = pattern;
        names = pattern instanceof CompoundTag compound
                ? Names.of(compound.asMap().keySet().toArray(String[]::new))
                : NO_NAMES;
        Collection<Tag> parts = switch (pattern) {
            case CompoundTag compound -> compound.asMap().values();
            case ListTag list -> list;
            default -> List.of();
        };
        children = new TagFilter[parts.size()];
        int count = 0;
        for (Tag part : parts) {
            children[count++] = new TagFilter(part);
        }
    }

    /** Reads the whole of the next value. */
    boolean matches(NbtCursor cursor) {
        if (cursor.peek() != pattern.type()) {
            cursor.skip();
            return false;
        }
        return switch (pattern) {
            case CompoundTag _ -> matchesCompound(cursor);
            case ListTag _ -> matchesList(cursor);
            case StringTag(String value) -> cursor.nextString().contentEquals(value);
            case ByteTag(byte value) -> cursor.nextByte() == value;
            case ShortTag(short value) -> cursor.nextShort() == value;
            case IntTag(int value) -> cursor.nextInt() == value;
            case LongTag(long value) -> cursor.nextLong() == value;
            case FloatTag(float value) -> same(cursor.nextDouble(), value);
            case DoubleTag(double value) -> same(cursor.nextDouble(), value);
            case ByteArrayTag(byte[] value) -> cursor.nextArray().equals(ArrayView.of(value));
            case IntArrayTag(int[] value) -> cursor.nextArray().equals(ArrayView.of(value));
            case LongArrayTag(long[] value) -> cursor.nextArray().equals(ArrayView.of(value));
        };
    }

    /** Returns a new compound or other value that matches. */
    Tag copyOfPattern() {
        return pattern.copy();
    }

    /** Decides for a tree as {@link #matches(NbtCursor)} does for its bytes. */
    boolean matches(Tag value) {
        return matches(pattern, value);
    }

    private static boolean matches(Tag pattern, @Nullable Tag value) {
        if (pattern instanceof CompoundTag wanted && value instanceof CompoundTag found) {
            return wanted.asMap().entrySet().stream()
                    .allMatch(entry -> matches(entry.getValue(), found.get(entry.getKey())));
        } else if (pattern instanceof ListTag wanted && value instanceof ListTag found) {
            return (wanted.isEmpty() ? found.isEmpty() : found.size() >= wanted.size())
                    && wanted.stream().allMatch(part -> found.stream().anyMatch(element -> matches(part, element)));
        } else if (pattern instanceof FloatTag(float wanted) && value instanceof FloatTag(float found)) {
            return same(found, wanted);
        } else if (pattern instanceof DoubleTag(double wanted) && value instanceof DoubleTag(double found)) {
            return same(found, wanted);
        }
        return pattern.equals(value);
    }

    /** The game loads -0.0 as 0.0. */
    private static boolean same(double found, double wanted) {
        return found == wanted || (Double.isNaN(found) && Double.isNaN(wanted));
    }

    /** Of two entries with one key, the last decides. */
    private boolean matchesCompound(NbtCursor cursor) {
        BitSet matched = new BitSet(children.length);
        cursor.beginCompound();
        while (cursor.hasNext()) {
            int child = cursor.select(names);
            if (child < 0) {
                cursor.skip();
            } else {
                matched.set(child, children[child].matches(cursor));
            }
        }
        cursor.endCompound();
        return matched.cardinality() == children.length;
    }

    private boolean matchesList(NbtCursor cursor) {
        int size = cursor.beginList();
        boolean fits = children.length == 0 ? size == 0 : size >= children.length;
        boolean compounds = cursor.elementType() == TagType.COMPOUND;
        BitSet wanted = new BitSet(children.length);
        wanted.set(0, children.length);
        while (fits && !wanted.isEmpty() && cursor.hasNext()) {
            boolean wrapped = compounds && cursor.beginWrapper();
            cursor.mark();
            for (int child = wanted.nextSetBit(0); child >= 0; child = wanted.nextSetBit(child + 1)) {
                cursor.rewind();
                wanted.set(child, !children[child].matches(cursor));
            }
            cursor.unmark();
            if (wrapped) {
                cursor.endCompound();
            }
        }
        cursor.endList();
        return fits && wanted.isEmpty();
    }

    /** Paths that share a filter evaluate it once. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TagFilter filter && pattern.equals(filter.pattern);
    }

    @Override
    public int hashCode() {
        return pattern.hashCode();
    }
}
