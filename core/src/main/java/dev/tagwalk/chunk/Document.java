package dev.tagwalk.chunk;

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
    byte[] bytes = Bytes.NONE;

    private final EnumSet<ChunkPart> parts = EnumSet.noneOf(ChunkPart.class);
    private int start;
    private int length;

    Document(Set<ChunkPart> parts, Limits limits) {
        this.parts.addAll(parts);
        cursor = new NbtCursor(Dialect.JAVA, limits);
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
        restart();
    }

    NbtCursor restart() {
        return cursor.wrap(bytes, start, length);
    }

    /** Opens the root, and then the compound in it whose entries start at a position, unless that is -1. */
    NbtCursor enter(int position) {
        restart().beginCompound();
        if (position >= 0) {
            while (cursor.hasNext() && position() != position) {
                cursor.skip();
            }
            cursor.beginCompound();
        }
        return cursor;
    }

    int position() {
        return start + (int) cursor.offset();
    }

    /** Returns whether the bytes at a position are there, and repeat those at an earlier one. */
    boolean same(int earlier, int position, int count) {
        return count <= length - (position - start)
                && Arrays.equals(bytes, earlier, earlier + count, bytes, position, position + count);
    }

    /** Passes over an array of a type and returns its length. Its elements end at {@link #position()}. */
    int skipArray(TagType type) {
        if (cursor.peek() != type) {
            throw unexpected(type.describe());
        }
        return cursor.nextArray().length();
    }

    /** Passes over a byte array of a fixed length, and returns the position of its elements. */
    int skipBytes(int expected) {
        int found = skipArray(TagType.BYTE_ARRAY);
        if (found != expected) {
            throw error(Kind.MALFORMED, expected + " bytes", Integer.toString(found));
        }
        return position() - found;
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
