package dev.tagwalk.chunk;

import dev.tagwalk.internal.bytes.BigEndian;
import dev.tagwalk.internal.cursor.CursorAccess;
import dev.tagwalk.stream.Dialect;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtException.Kind;
import dev.tagwalk.stream.TagType;
import java.util.EnumSet;
import java.util.Set;

/**
 * The input that all decoders share: the chunk's bytes, the cursor over them, the requested parts and the warnings. A
 * <em>position</em> in this package is an index into {@link #bytes}.
 */
final class ChunkInput {
    static final byte[] NO_BYTES = {};

    final NbtCursor cursor;
    final CursorAccess access;
    final WarningCollector warnings = new WarningCollector();
    final ChunkOrigin origin = new ChunkOrigin();
    final ViewCursor blockEntitiesCursor = new ViewCursor(this);
    final ViewCursor tagsCursor = new ViewCursor(this);
    final ViewCursor sectionCursor = new ViewCursor(this);
    final ViewCursor documentCursor = new ViewCursor(this);
    byte[] bytes = NO_BYTES;
    int start;
    int length;

    /** Whether the bytes are the caller's own, and not a buffer that the next load overwrites. */
    boolean callersBytes;

    private final EnumSet<ChunkPart> parts = EnumSet.noneOf(ChunkPart.class);
    /** Where the list of sections starts, or -1 until it has been read. */
    private int sectionsStart;

    private int sectionsEnd;

    ChunkInput(Set<ChunkPart> parts, Limits limits) {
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
        origin.clear();
        restart();
    }

    NbtCursor restart() {
        return restart(cursor);
    }

    NbtCursor restart(NbtCursor any) {
        CursorAccess.of(any.wrap(bytes, start, length)).setKnownList(sectionsStart, sectionsEnd);
        return any;
    }

    /** Records the list of sections that ends at the cursor, so that later passes can skip it in one step. */
    void recordSectionList(int listStart) {
        sectionsStart = listStart;
        sectionsEnd = position();
    }

    /**
     * Restarts the cursor and opens the root. Unless {@code position} is -1, it then opens the compound that starts
     * there.
     */
    NbtCursor enter(int position) {
        return enter(restart(), position);
    }

    /** As {@link #enter(int)}, for any cursor that is at the root. */
    NbtCursor enter(NbtCursor any, int position) {
        any.beginCompound();
        if (position >= 0) {
            skipTo(any, position);
            any.beginCompound();
        }
        return any;
    }

    /** Skips entries of the open compound until the cursor is at the value that starts at {@code position}. */
    void skipTo(int position) {
        skipTo(cursor, position);
    }

    private void skipTo(NbtCursor any, int position) {
        while (any.hasNext() && start + any.offset() != position) {
            any.skip();
        }
    }

    int position() {
        return start + (int) cursor.offset();
    }

    /** Returns whether a value that the cursor has passed is a list, compound or array with nothing in it. */
    boolean isEmpty(TagType type, int position) {
        return switch (type) {
            case COMPOUND -> bytes[position] == 0;
            case LIST -> BigEndian.getInt(bytes, position + 1) == 0;
            default -> type.isArray() && BigEndian.getInt(bytes, position) == 0;
        };
    }

    boolean isAtEmptyCompound() {
        return cursor.peek() == TagType.COMPOUND && position() - start < length && bytes[position()] == 0;
    }

    /**
     * Skips the next value and warns that it has the wrong type. {@code holdsData} says whether skipping a value that
     * is not empty loses data.
     */
    void skipWrongType(String expected, String action, boolean holdsData) {
        NbtException fault = unexpected(expected);
        TagType type = cursor.peek();
        int position = position();
        cursor.skip();
        warnings.tolerate(fault, action, holdsData && !isEmpty(type, position));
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

    /** Returns an error about a value that the cursor has already passed. */
    NbtException error(Kind kind, String expected, String found, String path, int position) {
        return new NbtException(kind, expected, found, path, position - start);
    }
}
