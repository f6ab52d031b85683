package dev.tagwalk.minestom;

import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.minestom.server.instance.Chunk;
import net.minestom.server.instance.Instance;
import net.minestom.server.instance.InstanceContainer;
import net.minestom.server.tag.Tag;
import org.jspecify.annotations.Nullable;

/**
 * Finds the tags to save for a chunk that was not loaded from a file. Minestom copies a chunk without its tags, so
 * saving only a copy's own tags would drop the structures and ticks, and raise the data version. Safe for many threads.
 */
final class InheritedTags {
    /** A loaded chunk has this tag. A generated or copied one does not. */
    private static final Tag<Integer> X_POS = Tag.Integer("xPos");

    /** The own tags of such chunks at their last save, so that a tag which is removed later is not inherited back. */
    private static final Map<Chunk, CompoundBinaryTag> LAST_SAVED = Collections.synchronizedMap(new WeakHashMap<>());

    private InheritedTags() {}

    static boolean wasLoaded(CompoundBinaryTag ownTags) {
        return X_POS.read(ownTags) != null;
    }

    /** Returns the instance that {@link InstanceContainer#copy()} made this one from, or null. */
    static @Nullable Instance sourceOf(Instance instance) {
        return instance instanceof InstanceContainer container ? container.getSrcInstance() : null;
    }

    /** Returns the chunk that was loaded from a file and then copied to make this one, if it is still in memory. */
    static @Nullable Chunk originalOf(Chunk copy) {
        for (Instance source = sourceOf(copy.getInstance()); source != null; source = sourceOf(source)) {
            Chunk original = source.getChunk(copy.getChunkX(), copy.getChunkZ());
            if (original != null && original.hasTag(X_POS)) {
                return original;
            }
        }
        return null;
    }

    /** Returns the files that a copy's original was loaded from, or null if it is no copy or they are not known. */
    static @Nullable DimensionFiles originalFiles(Chunk copy) {
        for (Instance source = sourceOf(copy.getInstance()); source != null; source = sourceOf(source)) {
            if (source instanceof InstanceContainer container
                    && container.getChunkLoader() instanceof TagwalkLoader loader) {
                return loader.files();
            }
        }
        return null;
    }

    /**
     * Returns a chunk's own tags on top of its original's or, if it has no original, of the stored chunk's. The
     * original comes first because its status and data version describe the blocks that are being saved.
     */
    static CompoundBinaryTag addTo(
            CompoundBinaryTag ownTags,
            Chunk chunk,
            @Nullable CompoundBinaryTag original,
            @Nullable DecodedChunk stored) {
        if (original != null) {
            return applyChanges(original, CompoundBinaryTag.empty(), ownTags);
        } else if (stored == null || wasLoaded(ownTags)) {
            return ownTags;
        }
        return applyChanges(stored.tags, LAST_SAVED.getOrDefault(chunk, CompoundBinaryTag.empty()), ownTags);
    }

    static void noteSaved(Chunk chunk, CompoundBinaryTag ownTags) {
        if (!wasLoaded(ownTags)) {
            LAST_SAVED.put(chunk, ownTags);
        }
    }

    /**
     * Puts the entries of {@code now} into {@code target} at every depth, and removes those that only {@code before}
     * has.
     */
    private static CompoundBinaryTag applyChanges(
            CompoundBinaryTag target, CompoundBinaryTag before, CompoundBinaryTag now) {
        CompoundBinaryTag.Builder result = CompoundBinaryTag.builder().put(target);
        before.keySet().forEach(result::remove);
        result.put(now);
        for (String name : target.keySet()) {
            boolean removed = now.get(name) == null && before.get(name) instanceof CompoundBinaryTag;
            if (target.get(name) instanceof CompoundBinaryTag inner
                    && (removed || now.get(name) instanceof CompoundBinaryTag)) {
                CompoundBinaryTag merged = applyChanges(inner, before.getCompound(name), now.getCompound(name));
                if (!removed || !merged.isEmpty()) {
                    result.put(name, merged);
                }
            }
        }
        return result.build();
    }
}
