package dev.tagwalk.chunk;

import dev.tagwalk.stream.Names;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException.Kind;
import dev.tagwalk.stream.TagType;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Reads palettes as the host's ids. An entry is skipped, and its bytes looked up; only an entry that has not been seen
 * is decoded, checked and resolved.
 */
final class PaletteDecoder {
    private static final int MAX_ENTRIES = 1 << 16;
    private static final Names ENTRY = Names.of("Name", "id", "", "Properties", "properties");

    private final Document document;
    private final NbtCursor cursor;
    private final ChunkResolver resolver;
    // The same bytes mean something else in each.
    private final IdCache states = new IdCache();
    private final IdCache blockNames = new IdCache();
    private final IdCache biomeNames = new IdCache();

    PaletteDecoder(Document document, ChunkResolver resolver) {
        this.document = document;
        this.resolver = resolver;
        cursor = document.cursor;
    }

    /** Reads the list at the cursor, which may be empty. */
    void read(Cells cells, boolean blocks) {
        cells.paletteSize = 0;
        cells.paletteAt = document.position();
        cursor.mark();
        int size = cursor.beginList();
        IdCache cache = cacheFor(size, blocks);
        if (!readKnown(cells, size, cache)) {
            cursor.rewind();
            cursor.beginList();
            readAny(cells, size, cache, blocks);
        }
        cursor.endList();
        cursor.unmark();
    }

    private IdCache cacheFor(int size, boolean blocks) {
        TagType type = cursor.elementType();
        if (size > MAX_ENTRIES) {
            throw document.error(Kind.LIMIT, "a palette of at most " + MAX_ENTRIES + " entries", "one of " + size);
        } else if (type == TagType.STRING || size == 0) {
            return blocks ? blockNames : biomeNames;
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
            int start = document.position();
            cursor.skip();
            int length = document.position() - start;
            int slot = cache.find(document.bytes, start, length);
            if (slot == IdCache.MISS) {
                cursor.rewind();
                cells.add(cache.put(document.bytes, start, length, resolve(blocks)));
            } else {
                cells.add(cache.id(slot));
            }
            cursor.unmark();
        }
    }

    private int resolve(boolean block) {
        if (!block) {
            return resolver.biome(readName());
        }
        return cursor.peek() == TagType.STRING ? resolver.block(readName(), Map.of()) : resolveState();
    }

    private int resolveState() {
        @Nullable String[] names = new String[3];
        Map<String, String> properties = Map.of();
        int propertiesKey = -1;
        boolean onlyWrapped = true;
        cursor.beginCompound();
        while (cursor.hasNext()) {
            int key = cursor.select(ENTRY);
            onlyWrapped &= key == 2;
            if (key >= 3) {
                if (propertiesKey >= 0 && propertiesKey != key) {
                    throw document.error(Kind.MALFORMED, "Properties or properties", "both");
                }
                propertiesKey = key;
                properties = readProperties();
            } else if (key == 0 || (key > 0 && cursor.peek() == TagType.STRING)) {
                names[key] = readName();
            } else {
                cursor.skip();
            }
        }
        cursor.endCompound();
        if (names[0] != null && names[1] != null && !names[0].equals(names[1])) {
            throw document.error(Kind.MALFORMED, "one block", "Name " + names[0] + " and id " + names[1]);
        }
        String name = onlyWrapped ? names[2] : names[0] != null ? names[0] : names[1];
        if (name == null) {
            String expected = "a block with a string under Name or id, or a wrapped name";
            throw cursor.mismatch(expected, "a compound of another shape");
        }
        return resolver.block(name, properties);
    }

    private Map<String, String> readProperties() {
        Map<String, String> properties = new TreeMap<>();
        cursor.beginCompound();
        while (cursor.hasNext()) {
            properties.put(cursor.name().toString(), cursor.nextString().toString());
        }
        cursor.endCompound();
        return Collections.unmodifiableMap(properties);
    }

    private String readName() {
        String name = cursor.nextString().toString();
        if (name.isEmpty()) {
            throw document.error(Kind.MALFORMED, "a name", "an empty string");
        }
        return name;
    }
}
