package dev.tagwalk.chunk;

import dev.tagwalk.internal.packed.IdCache;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException.Kind;
import dev.tagwalk.stream.TagType;
import java.util.Map;

/**
 * Reads palettes and turns their entries into the host's ids. It looks up each entry's raw bytes in an {@link IdCache}.
 * Only an entry that is not there is decoded, checked and passed to the resolver.
 */
final class PaletteDecoder {
    static final int MAX_ENTRIES = 1 << 16;

    private final ChunkInput input;
    private final NbtCursor cursor;
    private final ChunkResolver resolver;
    private final BlockStateDecoder stateDecoder;
    // One cache for each kind of palette, because the same bytes mean different things in each.
    // Entries with a warning are not cached, so that the warning is given every time.
    private final IdCache states = new IdCache();
    private final IdCache blockNames = new IdCache();
    private final IdCache biomeNames = new IdCache();

    PaletteDecoder(ChunkInput input, ChunkView view, ChunkResolver resolver) {
        this.input = input;
        this.resolver = resolver;
        cursor = input.cursor;
        stateDecoder = new BlockStateDecoder(input, view, resolver);
    }

    /**
     * Reads the palette at the cursor, which may be empty. A biome palette that is not a list is treated as missing.
     */
    void read(Cells cells, boolean blocks) {
        cells.paletteSize = 0;
        if (!blocks && cursor.peek() != TagType.LIST) {
            cells.paletteAt = -1;
            cursor.skip();
            return;
        }
        cells.paletteAt = input.position();
        cursor.mark();
        try {
            int size = cursor.beginList();
            IdCache cache = cacheFor(size, blocks);
            if (!readCached(cells, size, cache)) {
                cursor.rewind();
                cursor.beginList();
                readAndResolve(cells, size, cache, blocks);
            }
            cursor.endList();
        } finally {
            cursor.unmark();
        }
    }

    /** Returns the cache for the entries of a palette of strings, or of compounds. */
    IdCache cache(boolean blocks, boolean strings) {
        return !blocks ? biomeNames : strings ? blockNames : states;
    }

    private IdCache cacheFor(int size, boolean blocks) {
        TagType type = cursor.elementType();
        if (size > MAX_ENTRIES) {
            throw input.error(Kind.LIMIT, "a palette of at most " + MAX_ENTRIES + " entries", "one of " + size);
        } else if (type == TagType.STRING || size == 0) {
            return cache(blocks, true);
        } else if (type == TagType.COMPOUND && blocks) {
            return states;
        }
        String expected = blocks ? "a list of compounds or strings" : "a list of strings";
        throw cursor.mismatch(expected, "a list that holds " + type.describe());
    }

    /** Reads a palette from the cache alone. Returns false at the first entry that is not cached. */
    private boolean readCached(Cells cells, int size, IdCache cache) {
        int start = input.position();
        for (int i = 0; i < size; i++) {
            cursor.skip();
            int end = input.position();
            int slot = cache.find(input.bytes, start, end - start);
            if (slot == IdCache.MISS) {
                return false;
            }
            cells.add(cache.id(slot));
            start = end;
        }
        return true;
    }

    private void readAndResolve(Cells cells, int size, IdCache cache, boolean blocks) {
        cells.paletteSize = 0;
        for (int i = 0; i < size; i++) {
            cursor.mark();
            try {
                cells.add(readEntry(cache, blocks));
            } finally {
                cursor.unmark();
            }
        }
    }

    /** Reads one entry and returns its id. The cursor must be marked at the entry. */
    private int readEntry(IdCache cache, boolean block) {
        int start = input.position();
        cursor.skip();
        int length = input.position() - start;
        int slot = cache.find(input.bytes, start, length);
        if (slot != IdCache.MISS) {
            return cache.id(slot);
        }
        cursor.rewind();
        if (cursor.peek() == TagType.STRING) {
            String name = readName();
            return cache.put(input.bytes, start, length, block ? resolver.block(name, Map.of()) : resolver.biome(name));
        }
        int id = stateDecoder.read();
        return stateDecoder.warned() ? id : cache.put(input.bytes, start, length, id);
    }

    private String readName() {
        String name = cursor.nextString().toString();
        if (name.isEmpty()) {
            throw input.error(Kind.MALFORMED, "a name", "an empty string");
        }
        return name;
    }
}
