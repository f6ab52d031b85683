package dev.tagwalk.tree;

import dev.tagwalk.internal.text.PathSyntax;
import dev.tagwalk.stream.ArrayView;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtReader;
import dev.tagwalk.stream.StringView;
import dev.tagwalk.stream.TagType;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads a tree in its stored form, as a cursor would read its bytes. */
final class TreeReader implements NbtReader {
    /** An open list or compound. The outermost level is a made-up compound whose one entry is the root. */
    abstract static class Level {
        final @Nullable Level parent;
        /** The index of the next element or slot. */
        int index;
        /** The name of the current entry, if there is one. */
        @Nullable
        CharSequence name;

        Level(@Nullable Level parent) {
            this.parent = parent;
        }

        StringView nameView() {
            return name instanceof StringView view ? view : StringView.of(String.valueOf(name));
        }

        /** Moves to the next value and returns it as {@link StoredForm#values} would hold it, or null at the end. */
        abstract @Nullable Object next();
    }

    static final class CompoundLevel extends Level {
        private final CompoundTag compound;

        CompoundLevel(@Nullable Level parent, CompoundTag compound) {
            super(parent);
            this.compound = compound;
        }

        @Override
        @Nullable
        Object next() {
            StoredForm storedForm = compound.storedForm;
            int end = storedForm == null ? compound.slots : storedForm.names.size();
            for (name = null; index < end; index++) {
                name = storedForm == null ? compound.keyAt(index) : storedForm.names.get(index);
                if (name != null) {
                    return storedForm == null ? compound.valueAt(index++) : storedForm.values.get(index++);
                }
            }
            return null;
        }
    }

    static final class ListLevel extends Level {
        final TagType elementType;
        private final ListTag list;

        ListLevel(@Nullable Level parent, ListTag list) {
            super(parent);
            this.list = list;
            elementType = list.elementType();
        }

        @Override
        @Nullable
        @SuppressWarnings(
                "ReferenceEquality") // Asks whether the element itself was stored, and not a wrapper or a view.
        Object next() {
            if (index == list.size) {
                return null;
            }
            Tag element = list.elements[index];
            Object stored = list.storedForm == null ? element : list.storedForm.values.get(index);
            index++;
            boolean wrap = stored == element && elementType == TagType.COMPOUND && ListTag.needsWrapper(element);
            return wrap ? new CompoundTag().put("", element) : stored;
        }
    }

    private Level level;
    /** The value that has been moved to but not read. */
    private @Nullable Object pending;

    TreeReader(Tag root) {
        level = new CompoundLevel(null, new CompoundTag().put("", root));
    }

    boolean isOutside() {
        return level.parent == null;
    }

    boolean inList() {
        return level instanceof ListLevel;
    }

    void close() {
        level = Objects.requireNonNull(level.parent);
        pending = null;
    }

    @Override
    public boolean hasNext() {
        if (pending == null) {
            pending = level.next();
        }
        return pending != null;
    }

    @Override
    public TagType peek() {
        if (!hasNext()) {
            return TagType.END;
        }
        return pending instanceof Tag tag ? tag.type() : TagType.STRING;
    }

    @Override
    public StringView name() {
        if (inList()) {
            throw new IllegalStateException("the elements of a list have no names");
        }
        if (!hasNext()) {
            throw unexpected("an entry");
        }
        return level.nameView();
    }

    @Override
    public void beginCompound() {
        level = new CompoundLevel(level, (CompoundTag) take(TagType.COMPOUND));
    }

    @Override
    public void endCompound() {
        if (inList() || isOutside()) {
            throw new IllegalStateException("no compound is open");
        }
        close();
    }

    @Override
    public int beginList() {
        ListTag list = (ListTag) take(TagType.LIST);
        level = new ListLevel(level, list);
        return list.size;
    }

    @Override
    public TagType elementType() {
        return openList().elementType;
    }

    @Override
    public void endList() {
        openList();
        close();
    }

    private ListLevel openList() {
        if (level instanceof ListLevel list) {
            return list;
        }
        throw new IllegalStateException("no list is open");
    }

    @Override
    public long nextLong() {
        if (!peek().isInteger()) {
            throw unexpected("a long");
        }
        return switch (take()) {
            case ByteTag tag -> tag.value();
            case ShortTag tag -> tag.value();
            case IntTag tag -> tag.value();
            case Object tag -> ((LongTag) tag).value();
        };
    }

    @Override
    public float nextFloat() {
        return peek() == TagType.FLOAT ? ((FloatTag) take()).value() : NbtReader.super.nextFloat();
    }

    @Override
    public double nextDouble() {
        return switch (peek()) {
            case DOUBLE -> ((DoubleTag) take()).value();
            case FLOAT -> nextFloat();
            default -> NbtReader.super.nextDouble();
        };
    }

    @Override
    public StringView nextString() {
        Object value = take(TagType.STRING);
        return value instanceof StringTag tag ? StringView.of(tag.value()) : (StringView) value;
    }

    @Override
    public ArrayView nextArray() {
        return switch (peek()) {
            case BYTE_ARRAY -> ArrayView.of(((ByteArrayTag) take()).value());
            case INT_ARRAY -> ArrayView.of(((IntArrayTag) take()).value());
            case LONG_ARRAY -> ArrayView.of(((LongArrayTag) take()).value());
            default -> throw unexpected("an array");
        };
    }

    @Override
    public void skip() {
        if (!hasNext()) {
            throw unexpected("a value");
        }
        pending = null;
    }

    private Object take(TagType type) {
        if (peek() != type) {
            throw unexpected(type.describe());
        }
        return take();
    }

    private Object take() {
        Object value = Objects.requireNonNull(pending);
        pending = null;
        return value;
    }

    private NbtException unexpected(String expected) {
        return mismatch(expected, peek().describe());
    }

    @Override
    public NbtException mismatch(String expected, String found) {
        Deque<String> steps = new ArrayDeque<>();
        for (Level at = level; at.parent != null; at = at.parent) {
            if (at.name != null) {
                steps.push((at.parent.parent == null ? "" : ".") + PathSyntax.key(at.name.toString()));
            } else if (at instanceof ListLevel && at.index > 0) {
                steps.push("[" + (at.index - 1) + "]");
            }
        }
        // Where nothing follows, peek() says END, and that is what the interface's own methods report.
        String end = "the end of the " + (isOutside() ? "input" : inList() ? "list" : "compound");
        String what = found.equals(TagType.END.describe()) ? end : found;
        return new NbtException(NbtException.Kind.MISMATCH, expected, what, String.join("", steps), -1);
    }
}
