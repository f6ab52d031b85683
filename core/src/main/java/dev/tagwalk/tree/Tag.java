package dev.tagwalk.tree;

import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtReader;
import dev.tagwalk.stream.NbtVisitor;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.stream.TagType;

/**
 * A value of any type, for data whose shape is not known in advance. Numbers, strings and arrays are records.
 *
 * {@snippet :
 * if (Tag.read(cursor) instanceof CompoundTag player && player.get("Health") instanceof FloatTag(float health)) {
 *     player.putFloat("Health", health + 1).write(writer);
 * }
 * }
 *
 * <p>A tree shows what the game would see: a list's elements are unwrapped and may differ in type, and of two entries
 * with one key the last counts. It also remembers how it was stored, so a list or compound that has not been changed is
 * written back with the bytes that it was read from. {@link #write}, {@link #accept} and {@link #reader()} all present
 * that stored form.
 *
 * <p>Tags are equal when their types and values are. The order of keys, the type of an empty list and the bits of a NaN
 * do not count; the sign of a zero does. {@code toString()} looks like SNBT but is for people.
 *
 * <p>No operation uses the thread's stack in proportion to a tree's depth. A tree owns its data and outlasts its input.
 * Threads may share one while none changes it. It must not contain itself.
 */
public sealed interface Tag
        permits ByteTag,
                ShortTag,
                IntTag,
                LongTag,
                FloatTag,
                DoubleTag,
                StringTag,
                ByteArrayTag,
                IntArrayTag,
                LongArrayTag,
                ListTag,
                CompoundTag {
    /**
     * Reads the next value. From an {@link NbtCursor}, the tree may take at most {@link Limits#maxTreeBytes()}.
     *
     * @throws NbtException if the data is bad or passes a limit, or if there is no value, as in a document that says
     *     "absent"
     */
    static Tag read(NbtReader reader) {
        Tag tag = reader instanceof NbtCursor cursor ? FastTreeBuilder.read(cursor) : null;
        return tag != null ? tag : new TreeBuilder(reader).read();
    }

    /** Returns the type, which is never {@code END}. */
    TagType type();

    /** Writes this as the writer's next value. To name a root, call {@link NbtWriter#name(CharSequence)} first. */
    default void write(NbtWriter writer) {
        TreeWriter.write(this, writer, 0);
    }

    /** Sends this to a visitor, as a root with an empty name. Returns false if the visitor stopped. */
    default boolean accept(NbtVisitor visitor) {
        return TreeVisitorDriver.run(this, visitor);
    }

    /**
     * Returns a reader of this as a root with an empty name. Its errors have paths but no offsets. Its array views
     * are of the tree's own arrays, and the tree must not change while it is read.
     */
    default NbtReader reader() {
        return new TreeReader(this);
    }

    /** Returns an equal tag that shares nothing changeable with this one. */
    default Tag copy() {
        return this;
    }
}
