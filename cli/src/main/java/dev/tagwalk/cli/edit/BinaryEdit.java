package dev.tagwalk.cli.edit;

import dev.tagwalk.path.NbtPath;
import dev.tagwalk.stream.Dialect;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtReader;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.stream.TagType;
import dev.tagwalk.tree.ByteArrayTag;
import dev.tagwalk.tree.IntArrayTag;
import dev.tagwalk.tree.LongArrayTag;
import dev.tagwalk.tree.Tag;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Replaces the values that a path matches in uncompressed NBT. Only their own bytes and type ids change, so key order,
 * repeated keys and unusual text elsewhere stay as they are.
 */
final class BinaryEdit {
    /**
     * One replaced value.
     *
     * @param steps the keys (strings) and indexes (integers) that lead to it from the root
     */
    record Change(List<Object> steps, Tag before, Tag after) {}

    private static final int IN_LIST = -1;
    private static final Pattern LAST_INDEX = Pattern.compile("(.*)\\[(\\d+)]", Pattern.DOTALL);

    final List<Change> changes = new ArrayList<>();

    private final byte[] input;
    private final NbtCursor cursor;
    private final NbtPath path;
    private final String value;
    private final ByteArrayOutputStream output = new ByteArrayOutputStream();
    private final List<Object> steps = new ArrayList<>();

    /** The offsets at which the current root's matches start. */
    private final Set<Long> starts = new HashSet<>();

    /** The matches within arrays: each element's old value by its index, by the array's path. */
    private final Map<String, Map<Integer, Tag>> elements = new HashMap<>();

    private final Set<String> editedArrays = new HashSet<>();

    private int rootStart;
    private int copied;

    BinaryEdit(byte[] input, Dialect dialect, Limits limits, NbtPath path, String value) {
        this.input = input;
        this.cursor = new NbtCursor(dialect, limits);
        this.path = path;
        this.value = value;
    }

    /** Edits as many roots as given, the first of them at {@code offset}, and returns all of the bytes. */
    byte[] run(int offset, int roots) {
        rootStart = offset;
        for (int root = 0; root < roots; root++) {
            starts.clear();
            elements.clear();
            editedArrays.clear();
            var _ = path.select(cursor.wrap(input, rootStart, input.length - rootStart), this::noteMatch);
            cursor.wrap(input, rootStart, input.length - rootStart);
            visit(0);
            rootStart += (int) cursor.offset();
        }
        output.write(input, copied, input.length - copied);
        return output.toByteArray();
    }

    private void noteMatch(NbtReader match) {
        if (match instanceof NbtCursor) {
            starts.add(cursor.offset());
            return;
        }
        // An array's element has no offset of its own, but the path in its errors ends in its index.
        Matcher index = LAST_INDEX.matcher(match.mismatch("", "").path());
        if (!index.matches()) {
            throw new IllegalStateException("an element without an index");
        }
        elements.computeIfAbsent(index.group(1), _ -> new TreeMap<>())
                .put(Integer.parseInt(index.group(2)), Tag.read(match));
    }

    /** Reads the next value, given the offset of its type id, or {@link #IN_LIST} if it has none of its own. */
    private void visit(long typeOffset) {
        TagType type = cursor.peek();
        long start = cursor.offset();
        if (starts.contains(start)) {
            Tag before = Tag.read(cursor);
            replace(typeOffset, start, type, record(before, typeOffset == IN_LIST));
        } else if (type == TagType.COMPOUND) {
            cursor.beginCompound();
            for (long entry = cursor.offset(); cursor.hasNext(); entry = cursor.offset()) {
                steps.add(cursor.name().toString());
                visit(entry);
                steps.removeLast();
            }
            cursor.endCompound();
        } else if (type == TagType.LIST) {
            visitList();
        } else if (type.isArray() && !elements.isEmpty()) {
            visitArray(typeOffset, start);
        } else {
            cursor.skip();
        }
    }

    private void visitList() {
        int size = cursor.beginList();
        for (int index = 0; index < size; index++) {
            steps.add(index);
            long start = cursor.offset();
            if (cursor.beginWrapper()) {
                visit(start); // A wrapper starts with the type id of its one entry.
                cursor.endCompound();
            } else {
                visit(IN_LIST);
            }
            steps.removeLast();
        }
        cursor.endList();
    }

    private void visitArray(long typeOffset, long start) {
        Tag array = Tag.read(cursor);
        String place = cursor.mismatch("", "").path();
        Map<Integer, Tag> matches = elements.get(place);
        if (matches == null) {
            return;
        }
        if (!editedArrays.add(place)) {
            throw cursor.mismatch("one array here (or set the array as one value)", "a key that is stored twice");
        }
        matches.forEach((index, before) -> {
            steps.add(index);
            long number = record(before, true).reader().nextLong();
            steps.removeLast();
            switch (array) {
                case ByteArrayTag(byte[] bytes) -> bytes[index] = (byte) number;
                case IntArrayTag(int[] ints) -> ints[index] = (int) number;
                case LongArrayTag(long[] longs) -> longs[index] = number;
                default -> throw new IllegalStateException("not an array");
            }
        });
        replace(typeOffset, start, array.type(), array);
    }

    /** Works out the new value, and takes note of the change. */
    private Tag record(Tag before, boolean typeIsFixed) {
        Tag after = ValueParser.parse(value, before);
        if (after.type() != before.type() && (typeIsFixed || steps.isEmpty())) {
            String expected = before.type().describe()
                    + (steps.isEmpty()
                            ? " for the root"
                            : " like the other elements (or set all of them as one value)");
            throw new NbtException(
                    NbtException.Kind.MISMATCH, expected, after.type().describe(), "", -1);
        }
        changes.add(new Change(List.copyOf(steps), before, after));
        return after;
    }

    /** Puts a value in the place of the one that the cursor has just read. */
    private void replace(long typeOffset, long start, TagType oldType, Tag after) {
        if (after.type() != oldType) {
            copyUpTo(typeOffset);
            output.write(after.type().id());
            copied++;
        }
        copyUpTo(start);
        NbtWriter writer = new NbtWriter(cursor.dialect(), cursor.limits());
        after.write(writer);
        byte[] encoded = writer.toByteArray();
        NbtCursor root = new NbtCursor(cursor.dialect(), cursor.limits()).wrap(encoded);
        var _ = root.peek(); // It moves past the type id and the root's name.
        output.write(encoded, (int) root.offset(), encoded.length - (int) root.offset());
        copied = rootStart + (int) cursor.offset();
    }

    private void copyUpTo(long offset) {
        int end = rootStart + (int) offset;
        output.write(input, copied, end - copied);
        copied = end;
    }
}
