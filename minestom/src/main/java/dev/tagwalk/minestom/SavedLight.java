package dev.tagwalk.minestom;

import dev.tagwalk.chunk.ChunkWriter;
import dev.tagwalk.chunk.Light;
import dev.tagwalk.chunk.Section;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import org.jspecify.annotations.Nullable;

/** Decides which light a chunk is saved with. */
final class SavedLight {
    private static final byte[] DARK = new byte[Light.BYTES];

    private SavedLight() {}

    static void write(
            SaveSnapshot chunk,
            CompoundBinaryTag liveTags,
            @Nullable DecodedChunk replaced,
            boolean blocksChanged,
            ChunkWriter out) {
        if (mustDrop(chunk, liveTags, replaced, blocksChanged)) {
            out.dropLight().setTag(ChunkLighter.NEEDS_LIGHT).writeBoolean(true);
            return;
        } else if (blocksChanged && replaced != null) {
            return;
        }
        out.confirmLight();
        for (int y = chunk.dimension().minSection(); y < chunk.dimension().maxSection(); y++) {
            SaveSnapshot.SectionCopy live = chunk.sectionAt(y);
            Section stored = replaced == null ? null : replaced.view.sectionAt(y);
            if (live.skyLight().length > 0 || (stored != null && stored.skyLight() != null)) {
                out.setSkyLight(y, orDark(live.skyLight()));
            }
            if (live.blockLight().length > 0 || (stored != null && stored.blockLight() != null)) {
                out.setBlockLight(y, orDark(live.blockLight()));
            }
        }
    }

    /** Minestom has no array for a dark section. */
    private static byte[] orDark(byte[] light) {
        return light.length == 0 ? DARK : light;
    }

    private static boolean mustDrop(
            SaveSnapshot chunk, CompoundBinaryTag liveTags, @Nullable DecodedChunk replaced, boolean blocksChanged) {
        // After one such save, the blocks equal the stored ones again, but the light in memory is still stale.
        if (chunk.lightOutdated()
                || liveTags.getBoolean(ChunkLighter.NEEDS_LIGHT)
                || (replaced != null && replaced.tags.getBoolean(ChunkLighter.NEEDS_LIGHT))) {
            return true;
        } else if (replaced != null) {
            return blocksChanged && (chunk.hasLight() || replaced.hasLight());
        }
        // A generated chunk's light is the server's own work. One from another world may have changed since its load.
        return chunk.hasLight() && (InheritedTags.wasLoaded(liveTags) || chunk.inCopiedInstance());
    }
}
