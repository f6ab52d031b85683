package dev.tagwalk.minestom;

import dev.tagwalk.chunk.Cells;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import net.minestom.server.instance.Chunk;
import net.minestom.server.instance.Section;
import net.minestom.server.instance.block.Block;
import net.minestom.server.instance.palette.Palette;
import org.jspecify.annotations.Nullable;

/**
 * What a save must know about the load of a chunk, and cannot find in the file. The fallbacks may have changed since:
 * the biome may have been registered, or the instance may have another loader. Most chunks need no record.
 *
 * @param blocks the state id that stood in for each unknown block
 * @param biomes the id that stood in for each unknown biome
 * @param unfinished what the chunk held, if it was not finished
 */
record LoadRecord(
        Set<Loss> losses,
        Map<String, Integer> blocks,
        Map<String, Integer> biomes,
        @Nullable Content unfinished) {
    /** Copies of each section's blocks and biomes, in turn. Copying a palette costs far less than hashing its cells. */
    record Content(List<Palette> palettes, Map<Integer, Block> blockEntities) {
        static Content of(Chunk chunk, boolean hasBlockEntities) {
            List<Palette> palettes = new ArrayList<>(2 * chunk.getSections().size());
            for (Section section : chunk.getSections()) {
                palettes.add(section.blockPalette().clone());
                palettes.add(section.biomePalette().clone());
            }
            return new Content(palettes, hasBlockEntities ? BlockEntityFinder.find(chunk) : Map.of());
        }

        boolean matches(SaveSnapshot snapshot) {
            List<SaveSnapshot.SectionCopy> sections = snapshot.sections();
            boolean same = palettes.size() == 2 * sections.size() && blockEntities.equals(snapshot.blockEntities());
            for (int i = 0; same && i < sections.size(); i++) {
                same = palettes.get(2 * i).compare(sections.get(i).blocks())
                        && palettes.get(2 * i + 1).compare(sections.get(i).biomes());
            }
            return same;
        }
    }

    private static final LoadRecord NONE = new LoadRecord(Set.of(), Map.of(), Map.of(), null);

    private static final Map<Chunk, LoadRecord> RECORDS = Collections.synchronizedMap(new WeakHashMap<>());

    /** Records a chunk that has just been filled. The caller holds its lock. */
    static void note(Chunk chunk, DecodedChunk stored) {
        String status = stored.view.status();
        boolean finished = status == null || ChunkEncoder.isFull(status);
        if (finished && stored.losses.isEmpty()) {
            return;
        }
        Map<String, Integer> blocks = new HashMap<>();
        Map<String, Integer> biomes = new HashMap<>();
        for (int i = 0; !stored.losses.isEmpty() && i < stored.view.sectionCount(); i++) {
            noteBlocks(stored.view.section(i).blocks(), stored.resolver, blocks);
        }
        for (Loss loss : stored.losses) {
            if (loss.kind() == Loss.Kind.UNKNOWN_BIOME) {
                biomes.put(loss.detail(), stored.fallbackBiomeId());
            }
        }
        Content content = finished ? null : Content.of(chunk, !stored.blockEntities.isEmpty());
        RECORDS.put(chunk, new LoadRecord(stored.losses, blocks, biomes, content));
    }

    private static void noteBlocks(@Nullable Cells cells, MinestomResolver resolver, Map<String, Integer> blocks) {
        for (int i = 0; cells != null && i < cells.paletteSize(); i++) {
            int id = cells.paletteId(i);
            if (id < 0) {
                blocks.put(resolver.unknownState(id), resolver.stateId(id));
            }
        }
    }

    /** Returns the record of a chunk, or of the chunk that it is a copy of. */
    static LoadRecord of(Chunk chunk, SaveSnapshot snapshot) {
        Chunk original = InheritedTags.wasLoaded(snapshot.tags()) ? null : InheritedTags.originalOf(chunk);
        return RECORDS.getOrDefault(original != null ? original : chunk, NONE);
    }

    /** Returns the state id that stood in for an unknown block, given its negative id. */
    int fallbackBlock(int id, MinestomResolver resolver) {
        Integer stateId = blocks.get(resolver.unknownState(id));
        return stateId != null ? stateId : resolver.stateId(id);
    }

    /** Returns the id that a stored biome was loaded as, given the id that it would get now. */
    int fallbackBiome(String name, int idNow) {
        Integer id = biomes.get(name);
        return id != null ? id : idNow;
    }

    /** Returns whether the chunk was unfinished, and has not been edited. */
    boolean isUnfinishedAndUntouched(SaveSnapshot snapshot) {
        return unfinished != null && unfinished.matches(snapshot);
    }
}
