package dev.tagwalk.internal.encode;

import dev.tagwalk.internal.packed.IdCache;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.TagType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.agrona.collections.Int2ObjectHashMap;

/** One writer's cache of palette entries: those of the host by id, and stored ones by their bytes. */
public final class PaletteEntries {
    /** What the game accepts as the name of a block or biome. */
    private static final Pattern VALID_NAME = Pattern.compile("([a-z0-9_.-]+:)?[a-z0-9_./-]+");

    private static final byte[][] NAME_KEYS = {PaletteEntry.NAME, PaletteEntry.NEW_NAME, PaletteEntry.WRAPPED};

    final PaletteEntry air = new PaletteEntry("minecraft:air", Map.of());
    final PaletteEntry plains = new PaletteEntry("minecraft:plains", Map.of());

    private final IntFunction<String> blockNames;
    private final IntFunction<Map<String, String>> blockProperties;
    private final IntFunction<String> biomeNames;
    private final Int2ObjectHashMap<PaletteEntry> blocks = new Int2ObjectHashMap<>();
    private final Int2ObjectHashMap<PaletteEntry> biomes = new Int2ObjectHashMap<>();

    private final IdCache storedStrings = new IdCache();
    private final IdCache storedCompounds = new IdCache();
    private final List<PaletteEntry> stored = new ArrayList<>();
    private final RawCompound compound = new RawCompound();

    public PaletteEntries(
            IntFunction<String> blockNames,
            IntFunction<Map<String, String>> blockProperties,
            IntFunction<String> biomeNames) {
        this.blockNames = blockNames;
        this.blockProperties = blockProperties;
        this.biomeNames = biomeNames;
    }

    /** Throws {@link IllegalArgumentException} unless the game can read the name. */
    public static String requireValid(String name, String what) {
        if (!VALID_NAME.matcher(name).matches()) {
            throw new IllegalArgumentException("expected the name of " + what
                    + " as namespace:path, in a-z, 0-9, '_', '-', '.' and '/', found \"" + name + "\"");
        }
        return name;
    }

    PaletteEntry ofHost(int id, boolean block) {
        Int2ObjectHashMap<PaletteEntry> known = block ? blocks : biomes;
        PaletteEntry entry = known.get(id);
        if (entry == null) {
            entry = block
                    ? new PaletteEntry(requireValid(blockNames.apply(id), "block " + id), blockProperties.apply(id))
                    : new PaletteEntry(requireValid(biomeNames.apply(id), "biome " + id), Map.of());
            known.put(id, entry);
        }
        return entry;
    }

    /** Returns the position after a stored compound. */
    int skipCompound(byte[] bytes, int start) {
        return compound.read(bytes, start, bytes.length) + 1;
    }

    /** Returns the meaning of an element of a stored palette, which the reader has found valid. */
    PaletteEntry ofStored(byte[] bytes, int start, int end, boolean string) {
        IdCache cache = string ? storedStrings : storedCompounds;
        int slot = cache.find(bytes, start, end - start);
        if (slot != IdCache.MISS) {
            return stored.get(cache.id(slot));
        }
        if (stored.size() == IdCache.MAX_ENTRIES) {
            stored.clear();
            storedStrings.clear();
            storedCompounds.clear();
        }
        stored.add(decode(bytes, start, end, string));
        cache.put(bytes, start, end - start, stored.size() - 1);
        return stored.getLast();
    }

    private PaletteEntry decode(byte[] bytes, int start, int end, boolean string) {
        if (string) {
            compound.clear().begin(TagType.STRING, NAME_KEYS[0]).put(bytes, start, end);
            compound.commit();
        } else {
            compound.read(bytes, start, end);
        }
        int key = 0;
        while (compound.find(NAME_KEYS[key], TagType.STRING) < 0) {
            key++;
        }
        String name =
                compound.cursorAt(compound.find(NAME_KEYS[key])).nextString().toString();
        Map<String, String> properties = new HashMap<>();
        int index = compound.find(key == 0 ? PaletteEntry.PROPERTIES : PaletteEntry.NEW_PROPERTIES, TagType.COMPOUND);
        if (index >= 0) {
            NbtCursor cursor = compound.cursorAt(index);
            cursor.beginCompound();
            while (cursor.hasNext()) {
                properties.put(cursor.name().toString(), cursor.nextString().toString());
            }
        }
        return new PaletteEntry(name, properties);
    }
}
