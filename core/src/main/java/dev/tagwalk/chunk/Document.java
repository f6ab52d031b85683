package dev.tagwalk.chunk;

import dev.tagwalk.internal.cursor.CursorAccess;
import dev.tagwalk.stream.Dialect;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtException.Kind;
import dev.tagwalk.stream.TagType;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;

/** The bytes of the current chunk, the cursor over them, and what is wanted of them. Positions index {@link #bytes}. */
final class Document {
    final NbtCursor cursor;
    final CursorAccess access;
    final Warnings warnings = new Warnings();
    byte[] bytes = Bytes.NONE;

    private final EnumSet<ChunkPart> parts = EnumSet.noneOf(ChunkPart.class);
    private int start;
    private int length;
    /** Where the list of sections starts, or -1 until it has been read. */
    private int sectionsStart;

    private int sectionsEnd;

    Document(Set<ChunkPart> parts, Limits limits) {
        this.parts.addAll(parts);
        cursor = new NbtCursor(Dialect.JAVA, limits);
        access = CursorAccess.of(cursor);
    }

    boolean wants(ChunkPart part) {
        return parts.contains(part);
    }

    void require(ChunkPart part) {
        if (!wants(part)) {
            throw new IllegalStateException("the reader was not asked for ChunkPart." + part);
        }
    }

    void open(byte[] bytes, int start, int length) {
        this.bytes = bytes;
        this.start = start;
        this.length = length;
        sectionsStart = -1;
        warnings.clear();
        restart();
    }

    NbtCursor restart() {
        cursor.wrap(bytes, start, length);
        access.setKnownList(sectionsStart, sectionsEnd);
        return cursor;
    }

    /** Takes note of the list of sections that ends at the cursor, so that whoever reads the other tags can jump it. */
    void passedSections(int listStart) {
        sectionsStart = listStart;
        sectionsEnd = position();
    }

    /** Opens the root, and then the compound in it whose entries start at a position, unless that is -1. */
    NbtCursor enter(int position) {
        restart().beginCompound();
        if (position >= 0) {
            skipTo(position);
            cursor.beginCompound();
        }
        return cursor;
    }

    /** Moves on to the value, of the open compound, that starts at a position. */
    void skipTo(int position) {
        while (cursor.hasNext() && position() != position) {
            cursor.skip();
        }
    }

    int position() {
        return start + (int) cursor.offset();
    }

    /** Returns whether the bytes at a position are there, and repeat those at an earlier one. */
    boolean same(int earlier, int position, int count) {
        return count <= access.limit() - position
                && Arrays.equals(bytes, earlier, earlier + count, bytes, position, position + count);
    }

    /** Returns whether a value that the cursor has passed is a list, compound or array with nothing in it. */
    boolean isEmpty(TagType type, int position) {
        return switch (type) {
            case COMPOUND -> bytes[position] == 0;
            case LIST -> Bytes.getInt(bytes, position + 1) == 0;
            default -> type.isArray() && Bytes.getInt(bytes, position) == 0;
        };
    }

    boolean isAtEmptyCompound() {
        return cursor.peek() == TagType.COMPOUND && position() - start < length && bytes[position()] == 0;
    }

    /** Tolerates and skips the next value. {@code matters} says whether data is lost if the value is not empty. */
    void skipWrongType(String expected, String action, boolean matters) {
        NbtException fault = unexpected(expected);
        TagType type = cursor.peek();
        int position = position();
        cursor.skip();
        warnings.tolerate(fault, action, matters && !isEmpty(type, position));
    }

    /** Returns an error about the type of the next value. */
    NbtException unexpected(String expected) {
        return cursor.mismatch(expected, cursor.peek().describe());
    }

    /** Returns an error about the value at the cursor. */
    NbtException error(Kind kind, String expected, String found) {
        NbtException here = cursor.mismatch(expected, found);
        return new NbtException(kind, expected, found, here.path(), here.offset());
    }

    /** Returns an error about a value that the cursor has left behind. */
    NbtException error(Kind kind, String expected, String found, String path, int position) {
        return new NbtException(kind, expected, found, path, position - start);
    }
}
