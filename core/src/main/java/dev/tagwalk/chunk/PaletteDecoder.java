package dev.tagwalk.chunk;

import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException.Kind;
import dev.tagwalk.stream.TagType;
import java.util.Map;

/**
 * Reads palettes as the host's ids. An entry is skipped, and its bytes looked up; only an entry that has not been seen
 * is decoded, checked and resolved.
 */
final class PaletteDecoder {
    static final int MAX_ENTRIES = 1 << 16;

    private final Document document;
    private final NbtCursor cursor;
    private final ChunkResolver resolver;
    private final BlockStateDecoder stateDecoder;
    // The same bytes mean something else in each. They hold no entry that has a warning.
    private final IdCache states = new IdCache();
    private final IdCache blockNames = new IdCache();
    private final IdCache biomeNames = new IdCache();

    PaletteDecoder(Document document, ChunkView view, ChunkResolver resolver) {
        this.document = document;
        this.resolver = resolver;
        cursor = document.cursor;
        stateDecoder = new BlockStateDecoder(document, view, resolver);
    }

    /** Reads the list at the cursor, which may be empty. Biomes that are no list count as having no palette. */
    void read(Cells cells, boolean blocks) {
        cells.paletteSize = 0;
        if (!blocks && cursor.peek() != TagType.LIST) {
            cells.paletteAt = -1;
            cursor.skip();
            return;
        }
        cells.paletteAt = document.position();
        cursor.mark();
        try {
            int size = cursor.beginList();
            IdCache cache = cacheFor(size, blocks);
            if (!readKnown(cells, size, cache)) {
                cursor.rewind();
                cursor.beginList();
                readAny(cells, size, cache, blocks);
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
            throw document.error(Kind.LIMIT, "a palette of at most " + MAX_ENTRIES + " entries", "one of " + size);
        } else if (type == TagType.STRING || size == 0) {
            return cache(blocks, true);
        } else if (type == TagType.COMPOUND && blocks) {
            return states;
        }
        String expected = blocks ? "a list of compounds or strings" : "a list of strings";
        throw cursor.mismatch(expected, "a list that holds " + type.describe());
    }

    /** Gives up at the first entry that is not in the cache. */
    private boolean readKnown(Cells cells, int size, IdCache cache) {
        int start = document.position();
        for (int i = 0; i < size; i++) {
            cursor.skip();
            int end = document.position();
            int slot = cache.find(document.bytes, start, end - start);
            if (slot == IdCache.MISS) {
                return false;
            }
            cells.add(cache.id(slot));
            start = end;
        }
        return true;
    }

    private void readAny(Cells cells, int size, IdCache cache, boolean blocks) {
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

    /** Reads the marked entry. */
    private int readEntry(IdCache cache, boolean block) {
        int start = document.position();
        cursor.skip();
        int length = document.position() - start;
        int slot = cache.find(document.bytes, start, length);
        if (slot != IdCache.MISS) {
            return cache.id(slot);
        }
        cursor.rewind();
        if (cursor.peek() == TagType.STRING) {
            String name = readName();
            return cache.put(
                    document.bytes, start, length, block ? resolver.block(name, Map.of()) : resolver.biome(name));
        }
        int id = stateDecoder.read();
        return stateDecoder.warned() ? id : cache.put(document.bytes, start, length, id);
    }

    private String readName() {
        String name = cursor.nextString().toString();
        if (name.isEmpty()) {
            throw document.error(Kind.MALFORMED, "a name", "an empty string");
        }
        return name;
    }
}
