package dev.tagwalk.internal.encode;

import dev.tagwalk.internal.versions.BlockRenames;
import dev.tagwalk.internal.versions.DataVersions;
import dev.tagwalk.stream.TagType;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.agrona.collections.Int2ObjectHashMap;

/** A block state or a biome by name, with the bytes that a palette stores for it. */
final class PaletteEntry {
    private static final String NAMESPACE = "minecraft:";
    static final byte[] NAME = ChunkOutput.text("Name");
    static final byte[] PROPERTIES = ChunkOutput.text("Properties");
    static final byte[] NEW_NAME = ChunkOutput.text("id");
    static final byte[] NEW_PROPERTIES = ChunkOutput.text("properties");
    static final byte[] WRAPPED = ChunkOutput.text("");

    /** Always with a namespace. */
    private final String name;

    private final SortedMap<String, String> properties;
    /** The keys of {@link #properties}, which can be walked without an iterator. */
    private final String[] keys;

    private final byte[] nameText;
    private final byte[] propertiesValue;

    private final Int2ObjectHashMap<PaletteEntry> renamed = new Int2ObjectHashMap<>();

    PaletteEntry(String name, Map<String, String> properties) {
        this.name = name.indexOf(':') < 0 ? NAMESPACE + name : name;
        this.properties = new TreeMap<>(properties);
        keys = this.properties.keySet().toArray(new String[0]);
        nameText = ChunkOutput.text(name);
        ChunkOutput out = new ChunkOutput();
        this.properties.forEach((key, value) ->
                out.putHeader(TagType.STRING, ChunkOutput.text(key)).put(ChunkOutput.text(value)));
        propertiesValue = out.putEnd().toByteArray();
    }

    boolean hasNameOf(PaletteEntry other) {
        return name.equals(other.name);
    }

    /** Returns whether {@code other} has this name and all these properties. It may have more. */
    boolean isPartOf(PaletteEntry other) {
        for (String key : keys) {
            String value = other.properties.get(key);
            if (value == null || !value.equals(properties.get(key))) {
                return false;
            }
        }
        return hasNameOf(other);
    }

    /** Returns today's form of this block state of an older version. */
    PaletteEntry renamedSince(int dataVersion) {
        return renamedBetween(dataVersion, Integer.MAX_VALUE);
    }

    /** Returns the form in version {@code to} of this block state of version {@code from}. It may be this object. */
    PaletteEntry renamedBetween(int from, int to) {
        int eras = BlockRenames.era(from) * BlockRenames.ERAS + BlockRenames.era(to);
        PaletteEntry result = renamed.get(eras);
        if (result == null) {
            result = name.startsWith(NAMESPACE) ? rename(from, to) : this;
            renamed.put(eras, result);
        }
        return result;
    }

    private PaletteEntry rename(int from, int to) {
        String path = name.substring(NAMESPACE.length());
        BlockRenames.MutableState state = new BlockRenames.MutableState(path, properties);
        for (BlockRenames.Change change : BlockRenames.CHANGES) {
            if (from < change.version() && change.version() <= to) {
                change.action().accept(state);
            }
        }
        boolean same = state.name.equals(path) && state.properties.equals(properties);
        return same ? this : new PaletteEntry(NAMESPACE + state.name, state.properties);
    }

    /** Returns whether a block palette of this version stores just the name. */
    boolean isBareName(int dataVersion) {
        return keys.length == 0 && dataVersion >= DataVersions.LOWER_CASE_ENTRIES;
    }

    /** Writes it as an element of a list of strings. */
    void writeName(ChunkOutput out) {
        out.put(nameText);
    }

    /** Writes it as an element of a list of compounds. */
    void writeCompound(int dataVersion, ChunkOutput out) {
        boolean lowerCase = dataVersion >= DataVersions.LOWER_CASE_ENTRIES;
        out.putHeader(TagType.STRING, isBareName(dataVersion) ? WRAPPED : lowerCase ? NEW_NAME : NAME);
        out.put(nameText);
        if (keys.length > 0) {
            out.putHeader(TagType.COMPOUND, lowerCase ? NEW_PROPERTIES : PROPERTIES);
            out.put(propertiesValue);
        }
        out.putEnd();
    }
}
