package dev.tagwalk.internal.encode;

import dev.tagwalk.internal.bytes.BigEndian;
import dev.tagwalk.internal.versions.DataVersions;
import dev.tagwalk.stream.Names;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.StringView;
import dev.tagwalk.stream.TagType;

/**
 * Finds out whether a chunk holds tags that the game's upgrade must convert, and tags that it must not. A chunk has one
 * data version for all its tags. If that is old, the game converts new tags too, and so wipes a new sign's text. If it
 * is new, the game no longer converts an old chest's items.
 *
 * <p>A tag is <em>neutral</em> if no upgrade since 1.18 changes it. Any other is <em>old</em> if it is stored, and
 * <em>new</em> if the host wrote it. But a host also moves and copies stored tags, so keys that only one of the two
 * formats has decide first.
 */
public final class TagVersions {
    private static final Names NEUTRAL_IN_BLOCK_ENTITY = Names.of(
            "id",
            "x",
            "y",
            "z",
            "keepPacked",
            "LootTable",
            "LootTableSeed",
            "OutputSignal",
            "TransferCooldown",
            "Delay",
            "MinSpawnDelay",
            "MaxSpawnDelay",
            "SpawnCount",
            "SpawnRange",
            "MaxNearbyEntities",
            "RequiredPlayerRange");

    /** The root tags that upgrades convert. They leave the host's own tags alone. */
    private static final Names IN_ROOT = Names.of("entities", "structures");

    private static final int ENTITIES = 0;
    private static final Names STARTS = Names.of("starts");
    private static final Names SPAWN_DATA = Names.of("SpawnData");
    private static final Names ONLY_ID = Names.of("entity", "id");

    // Markers: keys that only the format before, or only that after, a change has.
    private static final Names OLD_ITEMS = Names.of("Count", "SkullOwner", "Patterns", "Bees");
    private static final Names NEW_ITEMS = Names.of("count", "components", "profile", "patterns", "bees");
    private static final Names OLD_SIGNS = Names.of("Text1");
    private static final Names NEW_SIGNS = Names.of("front_text");

    /** Markers are not looked for in tags that lie deeper. */
    private static final int MAX_DEPTH = 16;

    private int from;
    private int to;
    private boolean foundOld;
    private boolean foundNew;
    private boolean allGiven;
    private boolean oldMarker;
    private boolean newMarker;

    /**
     * Starts on a chunk of version {@code from}, whose host writes tags of version {@code to}. Unless that is later,
     * nothing is inspected. {@code allGiven} says that the old tags come from the host too, as in a new chunk.
     */
    public void start(int from, int to, boolean allGiven) {
        this.from = from;
        this.to = to;
        this.allGiven = allGiven;
        foundOld = false;
        foundNew = false;
    }

    public boolean foundOld() {
        return foundOld;
    }

    public boolean foundNew() {
        return foundNew;
    }

    /** Returns whether an entry is a list, compound or array with nothing in it. */
    public static boolean isEmpty(RawCompound compound, int index) {
        byte[] bytes = compound.array(index);
        int at = compound.valueAt(index);
        TagType type = compound.cursorAt(index).peek();
        return switch (type) {
            case COMPOUND -> bytes[at] == 0;
            case LIST -> BigEndian.getInt(bytes, at + 1) == 0;
            default -> type.isArray() && BigEndian.getInt(bytes, at) == 0;
        };
    }

    /** {@code given} says that the host wrote the entry, and that it differs from the stored one. */
    void noteBlockEntityTag(RawCompound entity, int index, boolean given) {
        if (to <= from || isEmpty(entity, index) || OldSignKeys.isRepeat(entity, index)) {
            return;
        }
        NbtCursor cursor = entity.cursorAt(index);
        if (cursor.select(NEUTRAL_IN_BLOCK_ENTITY) < 0 && !(cursor.select(SPAWN_DATA) == 0 && namesOnlyAMob(cursor))) {
            note(entity.cursorAt(index), given);
        }
    }

    /** Returns whether a spawner's data is like <code>{entity: {id: "zombie"}}</code>. */
    private static boolean namesOnlyAMob(NbtCursor cursor) {
        for (int level = 0; level < 2; level++) {
            if (cursor.peek() != TagType.COMPOUND) {
                return false;
            }
            cursor.beginCompound();
            if (!cursor.hasNext() || cursor.select(ONLY_ID) != level) {
                return false;
            }
        }
        cursor.skip();
        if (cursor.hasNext()) {
            return false;
        }
        cursor.endCompound();
        return !cursor.hasNext();
    }

    /** A host that sets one of the game's root tags has usually copied it, so that does not make it new. */
    void noteRootTag(RawCompound root, int index) {
        if (to <= from || isEmpty(root, index)) {
            return;
        }
        NbtCursor cursor = root.cursorAt(index);
        int key = cursor.select(IN_ROOT);
        if (key == ENTITIES || (key >= 0 && hasStructuresToUpgrade(cursor))) {
            note(root.cursorAt(index), false);
        }
    }

    private boolean hasStructuresToUpgrade(NbtCursor cursor) {
        if (cursor.peek() != TagType.COMPOUND) {
            return false;
        }
        cursor.beginCompound();
        while (cursor.hasNext()) {
            if (cursor.peek() == TagType.COMPOUND
                    && (from < DataVersions.STRUCTURE_NAMES || cursor.select(STARTS) == 0)) {
                cursor.beginCompound();
                if (cursor.hasNext()) {
                    return true;
                }
                cursor.endCompound();
            } else {
                cursor.skip();
            }
        }
        return false;
    }

    private void note(NbtCursor cursor, boolean given) {
        oldMarker = false;
        newMarker = false;
        findMarkers(cursor, true, 0);
        boolean unmarked = !oldMarker && !newMarker;
        foundOld |= oldMarker || (unmarked && (!given || allGiven));
        foundNew |= newMarker || (unmarked && given && !allGiven);
    }

    private void findMarkers(NbtCursor cursor, boolean named, int depth) {
        if (named && crosses(DataVersions.COMPONENTS)) {
            oldMarker |= cursor.select(OLD_ITEMS) >= 0;
            newMarker |= cursor.select(NEW_ITEMS) >= 0;
        }
        if (named && crosses(DataVersions.TWO_SIDED_SIGNS)) {
            oldMarker |= cursor.select(OLD_SIGNS) >= 0;
            newMarker |= cursor.select(NEW_SIGNS) >= 0;
        }
        TagType type = cursor.peek();
        if (type == TagType.STRING) {
            oldMarker |= isJson(cursor.nextString()) && crosses(DataVersions.TEXT_AS_TAGS);
        } else if (type == TagType.COMPOUND && depth < MAX_DEPTH) {
            cursor.beginCompound();
            while (cursor.hasNext()) {
                findMarkers(cursor, true, depth + 1);
            }
            cursor.endCompound();
        } else if (type == TagType.LIST && depth < MAX_DEPTH) {
            for (int left = cursor.beginList(); left > 0; left--) {
                findMarkers(cursor, false, depth + 1);
            }
            cursor.endList();
        } else {
            cursor.skip();
        }
    }

    private boolean crosses(int version) {
        return from < version && version <= to;
    }

    static boolean isJson(StringView text) {
        return text.length() > 1 && (text.charAt(0) == '"' || (text.charAt(0) == '{' && text.charAt(1) == '"'));
    }
}
