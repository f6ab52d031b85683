package dev.tagwalk.path;

import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtReader;
import dev.tagwalk.stream.NbtVisitor;
import dev.tagwalk.tree.Tag;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * A path in the syntax of the game's {@code /data} command, compiled once and evaluated on a cursor, with no tree.
 *
 * {@snippet :
 * static final NbtPath HELD = NbtPath.compile("Inventory[{Slot:0b}].id");
 *
 * long matches = HELD.select(cursor.wrap(bytes), id -> System.out.println(id.nextString()));
 * }
 *
 * <p>{@link #set}, {@link #replace} and {@link #remove} change a tree. Each other method starts at the cursor's next
 * value, reads all of it, and reports matches in the order in which they are stored. A value of the wrong type for a
 * step is no match and no error. Wrappers in lists are unwrapped. A key that a compound stores twice matches twice; the
 * game would keep the last. If a method throws, wrap the cursor again.
 *
 * <p>A path without filters allocates nothing. From a stream, a value that is filtered or wrapped stays in the cursor's
 * window while it is examined; all else passes through. To evaluate several paths in one pass, use {@link
 * PathSelector}. A path is immutable and thread-safe.
 */
public final class NbtPath {
    private static final PathEvaluator<Consumer<? super NbtReader>> TO_CONSUMER = new PathEvaluator<>() {
        @Override
        void deliver(Consumer<? super NbtReader> sink, int path, NbtReader value) {
            sink.accept(value);
        }
    };

    private static final PathEvaluator<NbtVisitor> TO_VISITOR = new PathEvaluator<>() {
        @Override
        void deliver(NbtVisitor sink, int path, NbtReader value) {
            if (value instanceof NbtCursor cursor) {
                cursor.accept(sink);
                return;
            }
            switch (value.peek()) {
                case BYTE -> sink.visitByte(value.nextByte());
                case INT -> sink.visitInt(value.nextInt());
                default -> sink.visitLong(value.nextLong());
            }
        }
    };

    final List<PathStep> steps;

    private final String text;
    private final PathNode root;

    private NbtPath(String text) {
        this.text = text;
        steps = PathParser.parse(text);
        root = PathNode.of(List.of(steps));
    }

    /**
     * Compiles a path.
     *
     * @throws PathSyntaxException if the text is not a path and nothing else
     */
    public static NbtPath compile(String text) {
        return new NbtPath(text);
    }

    /**
     * Gives each match to {@code action}, as a reader whose next value it is, and returns how many there were. The
     * action reads that one value whole or leaves it alone. The reader is good until the action returns.
     */
    public long select(NbtCursor cursor, Consumer<? super NbtReader> action) {
        return TO_CONSUMER.select(root, cursor, action);
    }

    /** Returns the matches as trees. */
    public List<Tag> selectTags(NbtCursor cursor) {
        List<Tag> tags = new ArrayList<>();
        select(cursor, value -> tags.add(Tag.read(value)));
        return tags;
    }

    /** Sends each match to a visitor, and returns how many there were. {@code STOP} ends only the current match. */
    public long accept(NbtCursor cursor, NbtVisitor visitor) {
        return TO_VISITOR.select(root, cursor, visitor);
    }

    /**
     * Puts a copy of a value in each place of a tree that this path leads to, as {@code /data modify ... set} does.
     * The root is never replaced. These steps create what is missing:
     *
     * <ul>
     *   <li>{@code a} creates the entry. Before a further step, that is a list if an index follows, or else a compound.
     *   <li><code>a{f}</code>, before a further step, creates a copy of the filter if there is no {@code a}.
     *   <li><code>[{f}]</code>, before a further step, adds a copy of the filter if no element matches. As the last step,
     *       it adds the value to an empty list.
     *   <li>{@code []} adds one element to an empty list or, as the last step, to an empty array.
     * </ul>
     *
     * @return one change for each place, in stored order; if there is none, the tree is as it was
     * @throws NbtException if an array cannot hold the value exactly, which leaves the tree as it was
     */
    public List<PathChange> set(Tag root, Tag value) {
        return PathEditor.set(steps, root, value);
    }

    /**
     * Replaces each match in a tree by what a function makes of it. Nothing is created. A root that matches takes the
     * entries of the new compound. If the function throws, the tree is as it was.
     *
     * @return one change for each match, in stored order
     * @throws NbtException if an array or the root cannot hold a new value, which leaves the tree as it was
     */
    public List<PathChange> replace(Tag root, UnaryOperator<Tag> function) {
        return PathEditor.replace(steps, root, function);
    }

    /**
     * Removes each match from a tree, as {@code /data remove} does. The root is never removed. An array that loses
     * elements is replaced by a shorter one.
     *
     * @return one change for each match, in stored order
     * @throws NbtException if the root itself is such an array
     */
    public List<PathChange> remove(Tag root) {
        return PathEditor.remove(steps, root);
    }

    /** Returns the text that was compiled. */
    @Override
    public String toString() {
        return text;
    }
}
