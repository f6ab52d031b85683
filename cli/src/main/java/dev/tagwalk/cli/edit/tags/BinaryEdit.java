package dev.tagwalk.cli.edit.tags;

import dev.tagwalk.path.PathChange;
import dev.tagwalk.stream.Dialect;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.stream.TagType;
import dev.tagwalk.tree.CompoundTag;
import dev.tagwalk.tree.IntTag;
import dev.tagwalk.tree.ListTag;
import dev.tagwalk.tree.Tag;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Makes a path's changes in uncompressed NBT. Writing the changed tree would also tidy what lies beside them, such as
 * repeated keys and unusual text. Here only the values' own bytes change, with their type ids and their lists' sizes.
 */
final class BinaryEdit {
    /** Replaces or removes values in a root's tree. It adds none. */
    interface TreeEdit extends Function<Tag, List<PathChange>> {}

    /** The bytes after an edit, and what was changed in them. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Result(byte[] bytes, List<PathChange> changes) {}

    /** A value that changes, or that has changes inside. */
    private static final class Node {
        final Map<Object, Node> inside = new HashMap<>();

        @Nullable
        PathChange change;

        boolean isRemoved() {
            return change != null && change.after() == null;
        }
    }

    private static final int IN_LIST = -1;

    private final byte[] input;
    private final NbtCursor cursor;
    private final ByteArrayOutputStream output = new ByteArrayOutputStream();
    private int rootStart;
    private int copied;

    private BinaryEdit(byte[] input, Dialect dialect, Limits limits) {
        this.input = input;
        cursor = new NbtCursor(dialect, limits);
    }

    /** Edits as many roots as given, the first of them at {@code offset}. The bytes around them stay. */
    static Result run(byte[] input, int offset, int roots, Dialect dialect, Limits limits, TreeEdit edit) {
        return new BinaryEdit(input, dialect, limits).run(offset, roots, edit);
    }

    private Result run(int offset, int roots, TreeEdit edit) {
        List<PathChange> all = new ArrayList<>();
        List<Tag> trees = new ArrayList<>();
        rootStart = offset;
        for (int root = 0; root < roots; root++) {
            trees.add(Tag.read(cursor.wrap(input, rootStart, input.length - rootStart)));
            List<PathChange> changes = edit.apply(trees.getLast());
            all.addAll(changes);
            cursor.wrap(input, rootStart, input.length - rootStart);
            visit(changes.isEmpty() ? null : nodesOf(changes), trees.getLast(), 0);
            rootStart += (int) cursor.offset();
        }
        output.write(input, copied, input.length - copied);
        byte[] edited = output.toByteArray();
        // Reading them back also finds a new value that is nested too deeply for its place.
        for (int root = 0, at = offset; root < roots; root++, at += (int) cursor.offset()) {
            if (!Tag.read(cursor.wrap(edited, at, edited.length - at)).equals(trees.get(root))) {
                throw mismatch("a result that reads back", "a compound that would be taken for a wrapper", "");
            }
        }
        return new Result(edited, all);
    }

    private static Node nodesOf(List<PathChange> changes) {
        Node root = new Node();
        for (PathChange change : changes) {
            Node node = root;
            for (Object step : change.location()) {
                node = node.inside.computeIfAbsent(step, _ -> new Node());
            }
            node.change = change;
        }
        return root;
    }

    /**
     * Reads the next value, which is not removed.
     *
     * @param edited the value as it is in the changed tree
     * @param typeOffset the offset of its type id, or {@link #IN_LIST} if it has none of its own
     */
    private void visit(@Nullable Node node, @Nullable Tag edited, long typeOffset) {
        TagType type = cursor.peek();
        if (node == null) {
            cursor.skip();
        } else if (node.change == null && edited instanceof CompoundTag compound) {
            visitCompound(node, compound);
        } else if (node.change == null && edited instanceof ListTag list) {
            visitList(node, list);
        } else {
            Tag value = Objects.requireNonNull(edited); // An array is written anew if an element changes.
            if (value.type() != type && typeOffset == IN_LIST) {
                throw mismatch(
                        type.describe() + " like the other elements (or set all of them as one value)",
                        value.type().describe(),
                        Objects.requireNonNull(node.change).path());
            } else if (value.type() != type) {
                splice(typeOffset, typeOffset + 1, new byte[] {
                    (byte) value.type().id()
                });
            }
            long start = cursor.offset();
            cursor.skip();
            splice(start, cursor.offset(), payloadOf(value));
        }
    }

    /** Of the entries with one key, the last is the value. Removing it removes all, or an earlier one would count. */
    private void visitCompound(Node node, CompoundTag edited) {
        Map<String, Long> lastEntries = new HashMap<>();
        cursor.mark();
        cursor.beginCompound();
        for (long entry = cursor.offset(); cursor.hasNext(); entry = cursor.offset()) {
            lastEntries.put(cursor.name().toString(), entry);
            cursor.skip();
        }
        cursor.rewind();
        cursor.unmark();

        cursor.beginCompound();
        for (long entry = cursor.offset(); cursor.hasNext(); entry = cursor.offset()) {
            String key = cursor.name().toString();
            Node child = node.inside.get(key);
            if (child != null && child.isRemoved()) {
                removeFrom(entry);
            } else {
                visit(Objects.equals(lastEntries.get(key), entry) ? child : null, edited.get(key), entry);
            }
        }
        cursor.endCompound();
    }

    private void visitList(Node node, ListTag edited) {
        long sizeOffset = cursor.offset() + 1; // After the elements' type id.
        int size = cursor.beginList();
        if (edited.size() != size) {
            splice(sizeOffset, cursor.offset(), payloadOf(new IntTag(edited.size()))); // The same in every dialect.
        }
        for (int index = 0, kept = 0; index < size; index++) {
            Node child = node.inside.get(index);
            long start = cursor.offset();
            if (child != null && child.isRemoved()) {
                removeFrom(start);
            } else if (cursor.beginWrapper()) {
                visit(child, edited.get(kept++), start); // A wrapper starts with the type id of its one entry.
                cursor.endCompound();
            } else {
                visit(child, edited.get(kept++), IN_LIST);
            }
        }
        cursor.endList();
    }

    private void removeFrom(long start) {
        cursor.skip();
        splice(start, cursor.offset(), new byte[0]);
    }

    private byte[] payloadOf(Tag value) {
        NbtWriter writer = new NbtWriter(cursor.dialect(), cursor.limits());
        value.write(writer);
        byte[] encoded = writer.toByteArray();
        NbtCursor root = new NbtCursor(cursor.dialect(), cursor.limits()).wrap(encoded);
        var _ = root.peek(); // It moves past the type id and the root's name.
        return Arrays.copyOfRange(encoded, (int) root.offset(), encoded.length);
    }

    /** Puts other bytes in the place of a range of the current root. Ranges must come in order. */
    private void splice(long from, long to, byte[] replacement) {
        output.write(input, copied, rootStart + (int) from - copied);
        output.writeBytes(replacement);
        copied = rootStart + (int) to;
    }

    private static NbtException mismatch(String expected, String found, String path) {
        return new NbtException(NbtException.Kind.MISMATCH, expected, found, path, -1);
    }
}
