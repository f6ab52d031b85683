package dev.tagwalk.chunk;

import dev.tagwalk.internal.packed.IdCache;
import dev.tagwalk.internal.versions.DataVersions;
import dev.tagwalk.stream.Names;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException.Kind;
import dev.tagwalk.stream.StringView;
import dev.tagwalk.stream.TagType;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the status, which says how far a chunk was generated. It caches the strings, to avoid allocating. */
final class StatusDecoder {
    /** {@code Status}. */
    static final int OLD_KEY = 0;
    /** {@code status}, as Minestom and 26.4 spell it. */
    static final int NEW_KEY = 1;

    private static final Names KEYS = Names.of("Status", "status");
    private static final Names RETROGEN_KEYS = Names.of("target_status");
    /**
     * The upgrade to 1.18 gives a finished chunk the target {@code heightmaps}, which 1.20 renames to {@code spawn}.
     */
    private static final Set<String> FINISHED_TARGETS =
            Set.of("heightmaps", "spawn", "full", "minecraft:heightmaps", "minecraft:spawn", "minecraft:full");

    private static final int MAX_STRINGS = 256;

    private final ChunkInput input;
    private final NbtCursor cursor;
    private final ChunkView view;
    private final EntryTable entries;
    private final IdCache indexes = new IdCache();
    private final List<String> strings = new ArrayList<>();

    private @Nullable String oldStatus;
    private @Nullable String newStatus;

    StatusDecoder(ChunkInput input, ChunkView view) {
        this.input = input;
        this.view = view;
        cursor = input.cursor;
        entries = new EntryTable(input);
    }

    void clear() {
        entries.clear();
        oldStatus = null;
        newStatus = null;
        view.finishedBeforeUpgrade = false;
    }

    /** Reads {@link #OLD_KEY} or {@link #NEW_KEY}. */
    void read(int key) {
        entries.put(key);
        if (key == OLD_KEY) {
            oldStatus = readString();
        } else {
            newStatus = readString();
        }
    }

    /**
     * Reads {@code below_zero_retrogen}, or 26.4's {@code retrogen}, which say how far the chunk had come before an upgrade
     * set its status back.
     */
    void readRetrogen() {
        if (cursor.peek() != TagType.COMPOUND) {
            cursor.skip();
            return;
        }
        cursor.beginCompound();
        while (cursor.hasNext()) {
            if (cursor.select(RETROGEN_KEYS) == 0) {
                String target = readString();
                view.finishedBeforeUpgrade |= target != null && FINISHED_TARGETS.contains(target);
            } else {
                cursor.skip();
            }
        }
        cursor.endCompound();
    }

    boolean hasNewKey() {
        return newStatus != null;
    }

    /** Chooses the status once the data version is known. If both keys are present, {@code Status} wins up to 26.3. */
    void finish() {
        int version = view.dataVersion;
        boolean late = version > DataVersions.LAST_COARSE_BIOMES;
        view.status = newStatus != null && (oldStatus == null || late) ? newStatus : oldStatus;
        if (oldStatus == null && entries.has(OLD_KEY)) {
            reportWrongType(OLD_KEY, version >= DataVersions.STATUS || !view.isInLevel());
        }
        if (newStatus == null && entries.has(NEW_KEY)) {
            reportWrongType(NEW_KEY, late);
        }
    }

    /** The game does not load a chunk whose status it cannot read, but ignores a key of another version. */
    private void reportWrongType(int key, boolean ofThisVersion) {
        String path = view.path(KEYS.get(key));
        String found = entries.type(key).describe();
        if (ofThisVersion && view.status == null) {
            throw input.error(Kind.MISMATCH, "a string", found, path, entries.position(key));
        }
        input.warnings.add(path, "a string", found, "the key is ignored", false);
    }

    /** Skips a value of another type, and returns null. */
    private @Nullable String readString() {
        if (cursor.peek() != TagType.STRING) {
            cursor.skip();
            return null;
        }
        int start = input.position();
        StringView text = cursor.nextString();
        int length = input.position() - start;
        int slot = indexes.find(input.bytes, start, length);
        if (slot != IdCache.MISS) {
            return strings.get(indexes.id(slot));
        }
        if (strings.size() == MAX_STRINGS) {
            strings.clear();
            indexes.clear();
        }
        strings.add(text.toString());
        indexes.put(input.bytes, start, length, strings.size() - 1);
        return strings.getLast();
    }
}
