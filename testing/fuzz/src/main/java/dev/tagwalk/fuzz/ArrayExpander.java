package dev.tagwalk.fuzz;

import dev.tagwalk.stream.ArrayView;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.stream.TagType;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Expands a document's arrays from a short form: first the length, then a pattern of elements to repeat. The length is
 * one element, or two in a byte array. Nearly all of a real chunk is arrays, so without this few mutations would change
 * its structure.
 */
final class ArrayExpander {
    private static final int MAX_LENGTH = 0x3FFF;
    private static final int MAX_BYTES = 1 << 15;

    private final NbtCursor cursor = new NbtCursor();
    private final NbtWriter writer = new NbtWriter();

    private ArrayExpander() {}

    /** Returns the input itself if it is not a well-formed document. */
    static byte[] expand(byte[] input) {
        ArrayExpander expander = new ArrayExpander();
        try {
            expander.cursor.wrap(input);
            expander.copy();
            return expander.writer.toByteArray();
        } catch (NbtException e) {
            return input;
        }
    }

    private void copy() {
        TagType type = cursor.peek();
        if (type == TagType.COMPOUND) {
            cursor.beginCompound();
            writer.beginCompound();
            while (cursor.hasNext()) {
                writer.name(cursor.name());
                copy();
            }
            cursor.endCompound();
            writer.endCompound();
        } else if (type == TagType.LIST) {
            int size = cursor.beginList();
            writer.beginList(cursor.elementType(), size);
            while (cursor.hasNext()) {
                copy();
            }
            cursor.endList();
            writer.endList();
        } else if (type.isArray() && writer.size() < MAX_BYTES) {
            expand(cursor.nextArray());
        } else {
            cursor.accept(writer);
        }
    }

    private void expand(ArrayView array) {
        int header = array.type() == TagType.BYTE_ARRAY ? 2 : 1;
        if (array.length() <= header) {
            writer.writeArray(array);
            return;
        }
        long[] pattern = new long[array.length() - header];
        Arrays.setAll(pattern, i -> array.get(header + i));
        long declared = header == 2 ? ByteBuffer.wrap(array.toByteArray()).getShort() : array.get(0);
        int length = (int) declared & MAX_LENGTH;
        if (array.type() == TagType.BYTE_ARRAY) {
            byte[] values = new byte[length];
            for (int i = 0; i < length; i++) {
                values[i] = (byte) pattern[i % pattern.length];
            }
            writer.writeByteArray(values);
        } else if (array.type() == TagType.INT_ARRAY) {
            int[] values = new int[length];
            Arrays.setAll(values, i -> (int) pattern[i % pattern.length]);
            writer.writeIntArray(values);
        } else {
            long[] values = new long[length];
            Arrays.setAll(values, i -> pattern[i % pattern.length]);
            writer.writeLongArray(values);
        }
    }
}
