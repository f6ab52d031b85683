package dev.tagwalk.internal.encode;

import dev.tagwalk.internal.versions.DataVersions;
import dev.tagwalk.stream.TagType;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes the status, so that the game neither ignores the chunk nor generates terrain over its edits. */
public final class StatusEncoder {
    private static final byte[] OLD_KEY = ChunkOutput.text("Status");
    private static final byte[] NEW_KEY = ChunkOutput.text("status");
    private static final byte[] BELOW_ZERO_RETROGEN = ChunkOutput.text("below_zero_retrogen");
    private static final byte[] RETROGEN = ChunkOutput.text("retrogen");
    private static final byte[] FULL = ChunkOutput.text("minecraft:full");
    private static final int MAX_TEXTS = 256;

    private final ChunkDraft chunk;
    /** Each version's spelling of {@link #FULL}. */
    private final Set<String> finished;

    private final Map<String, byte[]> texts = new HashMap<>();
    /** Whether the host set a status, even the stored one. */
    private boolean chosen;
    /** That status, if it is not the stored one. */
    private byte @Nullable [] given;

    StatusEncoder(ChunkDraft chunk, Set<String> finished) {
        this.finished = finished;
        this.chunk = chunk;
    }

    public void clear() {
        chosen = false;
        given = null;
    }

    public void set(String status) {
        if (status.equals(chunk.status)) {
            given = null;
        } else {
            boolean known = finished.contains(status) || texts.containsKey(status);
            given = text(known ? status : PaletteEntries.requireValid(status, "a status"));
        }
        chosen = true;
    }

    boolean isChanged() {
        return given != null;
    }

    private byte[] text(String status) {
        if (texts.size() == MAX_TEXTS) {
            texts.clear();
        }
        return finished.contains(status) ? FULL : texts.computeIfAbsent(status, ChunkOutput::text);
    }

    /** {@code lowestEdit} is the Y of the lowest section that was edited, or {@link Integer#MAX_VALUE}. */
    public void put(RawCompound root, int lowestEdit) {
        boolean newKey = chunk.dataVersion > DataVersions.LAST_COARSE_BIOMES
                && (root.has(NEW_KEY) || (chunk.dataVersion >= DataVersions.FINE_BIOMES && !root.has(OLD_KEY)));
        byte[] key = newKey ? NEW_KEY : OLD_KEY;
        byte[] status = given;
        if (!chosen && wouldBeGeneratedOver(root, lowestEdit)) {
            status = FULL;
            root.remove(BELOW_ZERO_RETROGEN);
            root.remove(RETROGEN);
        } else if (status == null && root.find(key, TagType.STRING) < 0) {
            // Minestom's AnvilLoader writes only the other key. The game would generate such a chunk again.
            status = chunk.status == null ? FULL : text(chunk.status);
        }
        if (status != null) {
            root.putString(key, status);
            if (root.has(NEW_KEY)) {
                root.putString(NEW_KEY, status);
            }
        }
    }

    /**
     * An upgrade resets the status of a chunk with complete terrain. After the upgrade to 1.18 the game generates only
     * below y = 0, and after that to 26.4 only the finer biomes, from the cubes that an edit keeps up to date.
     */
    private boolean wouldBeGeneratedOver(RawCompound root, int lowestEdit) {
        if (chunk.finished || lowestEdit == Integer.MAX_VALUE) {
            return false;
        }
        boolean onlyBiomes = chunk.status != null && chunk.status.endsWith("noise_biomes") && root.has(RETROGEN);
        return !chunk.terrainComplete || (lowestEdit < 0 && !onlyBiomes);
    }
}
