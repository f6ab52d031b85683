package dev.tagwalk.minestom;

import dev.tagwalk.chunk.ChunkWriter;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import net.minestom.server.instance.Chunk;
import net.minestom.server.instance.LightingChunk;
import net.minestom.server.instance.Section;
import org.jspecify.annotations.Nullable;

/**
 * The light that the server itself has given a chunk since its load or last save. That is saved as it is. The rest of
 * the light in memory is never saved, because Minestom does not keep it up to date.
 *
 * <p>A {@link LightingChunk} does, but without the light of neighbours that are not loaded. So its light counts only in
 * a chunk that the server generated.
 */
final class ServerLight {
    /** Each chunk's arrays at its last save: sky and block light, for each section from the lowest. */
    private static final Map<Chunk, byte[][]> SAVED = Collections.synchronizedMap(new WeakHashMap<>());

    /**
     * The same at its load, with null for a dark section. The map keeps a value for one collection longer than its key,
     * so strong references would have the collector copy the light of every chunk that is dropped.
     */
    private static final Map<Chunk, @Nullable WeakReference<?>[]> LOADED =
            Collections.synchronizedMap(new WeakHashMap<>());

    /** Stands for an array that the server has replaced. It equals no light. */
    private static final byte[] REPLACED = new byte[1];

    private final Chunk chunk;
    private final int minSection;
    private final byte[][] live;
    /** Null if all of the light is the server's. */
    private final byte @Nullable [][] known;

    private final boolean counts;

    /** Takes whether the stored chunk has the same blocks and no light, so that any light in memory is new. */
    ServerLight(Chunk chunk, SaveSnapshot snapshot, boolean storedUnlit) {
        this.chunk = chunk;
        minSection = snapshot.dimension().minSection();
        live = new byte[2 * snapshot.sections().size()][];
        for (int i = 0; i < live.length; i += 2) {
            live[i] = snapshot.sections().get(i / 2).skyLight();
            live[i + 1] = snapshot.sections().get(i / 2).blockLight();
        }
        boolean generated = !InheritedTags.wasLoaded(snapshot.tags()) && !snapshot.inCopiedInstance();
        counts = !(chunk instanceof LightingChunk) || (generated && !snapshot.lightOutdated());
        byte[][] saved = SAVED.get(chunk);
        byte[][] recorded = saved != null ? saved : atLoad();
        known = recorded != null || generated || storedUnlit ? recorded : live;
    }

    private byte @Nullable [][] atLoad() {
        @Nullable WeakReference<?>[] loaded = LOADED.get(chunk);
        if (loaded == null) {
            return null;
        }
        byte[][] arrays = new byte[loaded.length][];
        Arrays.setAll(arrays, i -> atLoad(loaded[i], live[i]));
        return arrays;
    }

    @SuppressWarnings("ReferenceEquality") // Minestom replaces an array, and never changes one.
    private static byte[] atLoad(@Nullable WeakReference<?> loaded, byte[] now) {
        if (loaded == null) {
            return LightColumn.DARK;
        }
        return loaded.get() == now ? now : REPLACED;
    }

    /** Notes the light that a chunk was loaded with. */
    static void noteLoaded(Chunk chunk) {
        List<Section> sections = chunk.getSections();
        @Nullable WeakReference<?>[] arrays = new WeakReference<?>[2 * sections.size()];
        for (int i = 0; i < arrays.length; i++) {
            Section section = sections.get(i / 2);
            byte[] light = (i % 2 == 0 ? section.skyLight() : section.blockLight()).array();
            arrays[i] = light.length == 0 ? null : new WeakReference<>(light);
        }
        LOADED.put(chunk, arrays);
    }

    void noteSaved() {
        if (counts && Arrays.stream(live).anyMatch(array -> array.length > 0 || known != null)) {
            SAVED.put(chunk, live);
        }
    }

    boolean isAllOwn() {
        return counts && known == null;
    }

    void writeOwn(ChunkWriter out) {
        for (int i = 0; counts && i < live.length; i++) {
            byte[] levels = orDark(live[i]);
            if (Arrays.equals(levels, known == null ? LightColumn.DARK : orDark(known[i]))) {
                continue;
            }
            if (i % 2 == 0) {
                out.setSkyLight(minSection + i / 2, levels);
            } else {
                out.setBlockLight(minSection + i / 2, levels);
            }
        }
    }

    /** Minestom has no array for a dark section. */
    private static byte[] orDark(byte[] light) {
        return light.length == 0 ? LightColumn.DARK : light;
    }
}
