package dev.tagwalk.chunk;

import dev.tagwalk.internal.versions.DataVersions;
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

    private static final int MAX_FAULTY_ENTRIES = 1024;

    private record FaultyEntry(String name, Map<String, String> properties) {}

    private final ChunkInput input;
    private final NbtCursor cursor;
    private final ChunkView view;
    private final ChunkResolver resolver;
    private final EntryTable entries;
    /** An entry with a warning is decoded each time that it occurs. This map avoids asking the resolver again. */
    private final Map<FaultyEntry, Integer> idsOfFaultyEntries = new HashMap<>();

    private boolean warned;

    BlockStateDecoder(ChunkInput input, ChunkView view, ChunkResolver resolver) {
        this.input = input;
        this.view = view;
        this.resolver = resolver;
        cursor = input.cursor;
        entries = new EntryTable(input);
    }

    /** Reads the entry at the cursor, which must be marked, and returns its id. */
    int read() {
        warned = false;
        int nameKey = chooseName(scanKeys());
        int propertiesKey = nameKey == NAME ? OLD_PROPERTIES : NEW_PROPERTIES;
        String name = "";
        Map<String, String> properties = Map.of();
        cursor.rewind();
        cursor.beginCompound();
        while (cursor.hasNext()) {
            int key = cursor.select(KEYS);
            if (key < 0 || input.position() != entries.position(key)) {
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
            throw input.error(Kind.MALFORMED, "a name", "an empty string");
        }
        return warned ? resolveFaulty(new FaultyEntry(name, properties)) : resolver.block(name, properties);
    }

    /** Returns whether the entry that was last read had a warning. */
    boolean warned() {
        return warned;
    }

    /** Skips the entry and records its keys. Returns whether it is a wrapper: a compound whose only key is empty. */
    private boolean scanKeys() {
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

    /**
     * Returns the key that holds the block's name. The data version matters only if both {@code Name} and {@code id}
     * are present. That is a fault, so the entry is read again in the second pass, when the version is known.
     */
    private int chooseName(boolean wrapper) {
        boolean hasId = entries.type(ID) == TagType.STRING;
        if (wrapper && entries.type(WRAPPED) == TagType.STRING) {
            return WRAPPED;
        } else if (entries.has(NAME)) {
            return hasId && view.dataVersion >= DataVersions.LOWER_CASE_ENTRIES ? ID : NAME;
        } else if (hasId) {
            return ID;
        }
        String expected = "a block with a string under Name or id, or a wrapped name";
        throw cursor.mismatch(expected, "a compound of another shape");
    }

    /**
     * Skips a key of another version, with a warning. There is no warning for a number under {@code id} or a value
     * under an empty key, because mods add those.
     */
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
            input.skipWrongType("a compound", "the block has its default properties", true);
            return Map.of();
        }
        Map<String, String> properties = new TreeMap<>();
        cursor.beginCompound();
        while (cursor.hasNext()) {
            String key = cursor.name().toString();
            if (cursor.peek() == TagType.STRING) {
                properties.put(key, cursor.nextString().toString());
            } else {
                tolerate(input.unexpected("a string"), "the property has its default", true);
                properties.remove(key);
                cursor.skip();
            }
        }
        cursor.endCompound();
        return Collections.unmodifiableMap(properties);
    }

    private void tolerate(NbtException fault, String action, boolean losesData) {
        warned = true;
        input.warnings.tolerate(fault, action, losesData);
    }

    private int resolveFaulty(FaultyEntry state) {
        if (idsOfFaultyEntries.size() == MAX_FAULTY_ENTRIES) {
            idsOfFaultyEntries.clear();
        }
        return idsOfFaultyEntries.computeIfAbsent(state, faulty -> resolver.block(faulty.name(), faulty.properties()));
    }
}
