package dev.tagwalk.chunk;

import dev.tagwalk.internal.packed.IdCache;
import dev.tagwalk.internal.versions.BlockRenames;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/**
 * Connects one reader to a {@link RenamingResolver}, whose answers depend on the data version.
 *
 * <p>The decoders cache ids by the bytes of a palette entry, and a chunk's version usually comes after its palettes.
 * But the same bytes can mean different blocks in two versions. So the decoders use this class as their resolver, and
 * it only numbers the entries. Once the version is known, {@link #resolvePalettes} replaces those numbers with the
 * host's ids.
 */
final class RenamingIdTable implements ChunkResolver {
    /** Marks an entry that has no id yet. An id may be any int, so the table holds longs. */
    private static final long UNRESOLVED = Long.MIN_VALUE;

    private static final int MAX_CHARACTERS = 8 << 20;
    private static final long[] NO_IDS = {};

    private final RenamingResolver resolver;
    /** By entry number: the function from a data version to the host's id. */
    private final List<IntUnaryOperator> entries = new ArrayList<>();
    /** By {@linkplain BlockRenames#era era}, and then by entry number: the host's id. */
    private final long[][] ids = new long[BlockRenames.ERAS][];
    /** The length of all text that the entries hold. */
    private long characters;

    RenamingIdTable(RenamingResolver resolver) {
        this.resolver = resolver;
        Arrays.fill(ids, NO_IDS);
    }

    @Override
    public int block(String name, Map<String, String> properties) {
        characters += name.length();
        properties.forEach((key, value) -> characters += key.length() + value.length());
        return add(version -> resolver.block(name, properties, version));
    }

    @Override
    public int biome(String name) {
        characters += name.length();
        return add(version -> resolver.biome(name, version));
    }

    // Numbers mean the same in every version. They are resolved at once, since the decoders handle a refusal.

    @Override
    public int numericBlock(int number, int data) {
        int id = resolver.numericBlock(number, data);
        return add(_ -> id);
    }

    @Override
    public int numericBiome(int number) {
        int id = resolver.numericBiome(number);
        return add(_ -> id);
    }

    private int add(IntUnaryOperator entry) {
        entries.add(entry);
        return entries.size() - 1;
    }

    /** Forgets all entries if there are too many, and returns whether it did. Their numbers are then invalid. */
    boolean clearIfFull() {
        if (entries.size() <= IdCache.MAX_ENTRIES && characters <= MAX_CHARACTERS) {
            return false;
        }
        entries.clear();
        Arrays.fill(ids, NO_IDS);
        characters = 0;
        return true;
    }

    /** Replaces the entry numbers in all palettes of a decoded chunk with the host's ids. */
    void resolvePalettes(ChunkView view) {
        int version = view.dataVersion;
        long[] known = idsOf(BlockRenames.era(version));
        for (int i = 0; i < view.sectionCount; i++) {
            Section section = view.sections[i];
            resolve(section.blocks, known, version);
            resolve(section.biomes, known, version);
            resolve(section.noiseBiomes, known, version);
        }
        resolve(view.numericBiomes, known, version);
    }

    private long[] idsOf(int era) {
        int oldLength = ids[era].length;
        if (oldLength < entries.size()) {
            ids[era] = Arrays.copyOf(ids[era], 2 * entries.size());
            Arrays.fill(ids[era], oldLength, ids[era].length, UNRESOLVED);
        }
        return ids[era];
    }

    private void resolve(Cells cells, long[] known, int version) {
        int[] palette = cells.palette;
        for (int i = 0; i < cells.paletteSize; i++) {
            int entry = palette[i];
            if (known[entry] == UNRESOLVED) {
                known[entry] = entries.get(entry).applyAsInt(version);
            }
            palette[i] = (int) known[entry];
        }
    }
}
