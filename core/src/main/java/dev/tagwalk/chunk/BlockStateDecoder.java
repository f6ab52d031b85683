package dev.tagwalk.chunk;

import dev.tagwalk.stream.Names;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtException.Kind;
import dev.tagwalk.stream.TagType;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/** Decodes and resolves a palette entry that is a compound. It runs only for entries that no cache holds. */
final class BlockStateDecoder {
    private static final Names KEYS = Names.of("Name", "id", "Properties", "properties", "");
    private static final int NAME = 0;
    private static final int ID = 1;
    private static final int OLD_PROPERTIES = 2;
    private static final int NEW_PROPERTIES = 3;
    private static final int WRAPPED = 4;

    private static final int MAX_REMEMBERED = 1024;

    private record State(String name, Map<String, String> properties) {}

    private final Document document;
    private final NbtCursor cursor;
    private final ChunkView view;
    private final ChunkResolver resolver;
    private final EntryTable entries;
    /** An entry with a warning is decoded each time that it occurs, but the resolver is not asked again. */
    private final Map<State, Integer> idsOfOddEntries = new HashMap<>();

    private boolean warned;

    BlockStateDecoder(Document document, ChunkView view, ChunkResolver resolver) {
        this.document = document;
        this.view = view;
        this.resolver = resolver;
        cursor = document.cursor;
        entries = new EntryTable(document);
    }

    /** Reads the entry at the cursor, which must be marked, and returns its id. */
    int read() {
        warned = false;
        int nameKey = chooseName(survey());
        int propertiesKey = nameKey == NAME ? OLD_PROPERTIES : NEW_PROPERTIES;
        String name = "";
        Map<String, String> properties = Map.of();
        cursor.rewind();
        cursor.beginCompound();
        while (cursor.hasNext()) {
            int key = cursor.select(KEYS);
            if (key < 0 || document.position() != entries.position(key)) {
                cursor.skip();
            } else if (key == nameKey) {
                name = cursor.nextString().toString();
            } else if (key == propertiesKey) {
                properties = readProperties();
            } else {
                skipOtherSpelling(key, nameKey, propertiesKey);
            }
        }
        cursor.endCompound();
        if (name.isEmpty()) {
            throw document.error(Kind.MALFORMED, "a name", "an empty string");
        }
        return warned ? resolveOdd(new State(name, properties)) : resolver.block(name, properties);
    }

    /** Returns whether the entry that was last read had a warning. */
    boolean warned() {
        return warned;
    }

    /** Passes over the entry, notes its keys, and returns whether it is a wrapper. */
    private boolean survey() {
        boolean onlyWrapped = true;
        entries.clear();
        cursor.beginCompound();
        while (cursor.hasNext()) {
            int key = cursor.select(KEYS);
            onlyWrapped &= key == WRAPPED;
            if (key >= 0) {
                entries.put(key);
            }
            cursor.skip();
        }
        cursor.endCompound();
        return onlyWrapped;
    }

    /** The data version matters only if there are two names. That is a warning, so the version is known by then. */
    private int chooseName(boolean wrapper) {
        boolean hasId = entries.type(ID) == TagType.STRING;
        if (wrapper && entries.type(WRAPPED) == TagType.STRING) {
            return WRAPPED;
        } else if (entries.has(NAME)) {
            return hasId && view.dataVersion >= Versions.LOWER_CASE_ENTRIES ? ID : NAME;
        } else if (hasId) {
            return ID;
        }
        String expected = "a block with a string under Name or id, or a wrapped name";
        throw cursor.mismatch(expected, "a compound of another shape");
    }

    /** A number under {@code id} and a value under an empty key are a mod's own. */
    private void skipOtherSpelling(int key, int nameKey, int propertiesKey) {
        boolean isProperties = key == OLD_PROPERTIES || key == NEW_PROPERTIES;
        if (isProperties || key == NAME || (key == ID && cursor.peek() == TagType.STRING)) {
            String expected = "only " + KEYS.get(nameKey) + " and " + KEYS.get(propertiesKey);
            boolean losesData = isProperties && !entries.has(propertiesKey) && !entries.isEmpty(key);
            tolerate(cursor.mismatch(expected, "a key of another version too"), "the key is ignored", losesData);
        }
        cursor.skip();
    }

    private Map<String, String> readProperties() {
        if (cursor.peek() != TagType.COMPOUND) {
            warned = true;
            document.skipWrongType("a compound", "the block has its default properties", true);
            return Map.of();
        }
        Map<String, String> properties = new TreeMap<>();
        cursor.beginCompound();
        while (cursor.hasNext()) {
            String key = cursor.name().toString();
            if (cursor.peek() == TagType.STRING) {
                properties.put(key, cursor.nextString().toString());
            } else {
                tolerate(document.unexpected("a string"), "the property has its default", true);
                properties.remove(key);
                cursor.skip();
            }
        }
        cursor.endCompound();
        return Collections.unmodifiableMap(properties);
    }

    private void tolerate(NbtException fault, String action, boolean losesData) {
        warned = true;
        document.warnings.tolerate(fault, action, losesData);
    }

    private int resolveOdd(State state) {
        if (idsOfOddEntries.size() == MAX_REMEMBERED) {
            idsOfOddEntries.clear();
        }
        return idsOfOddEntries.computeIfAbsent(state, odd -> resolver.block(odd.name(), odd.properties()));
    }
}
