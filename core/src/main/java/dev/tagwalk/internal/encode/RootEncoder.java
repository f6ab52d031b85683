package dev.tagwalk.internal.encode;

import dev.tagwalk.internal.versions.DataVersions;
import dev.tagwalk.stream.Names;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.stream.TagType;
import java.util.BitSet;
import java.util.Set;

/**
 * Encodes a whole chunk: the stored root, with the host's tags and the entries of the other encoders put into it. It
 * changes no edit, so it can run again after further ones.
 */
public final class RootEncoder {
    /** The root tags that the encoders keep consistent with each other, and those of older layouts. */
    public static final Names RESERVED = Names.of(
            "DataVersion",
            "xPos",
            "yPos",
            "zPos",
            "Status",
            "status",
            "sections",
            "block_entities",
            "Heightmaps",
            "isLightOn",
            "starlight.light_version",
            "Level",
            "Sections");

    private static final byte[] DATA_VERSION = ChunkOutput.text("DataVersion");
    private static final byte[] X = ChunkOutput.text("xPos");
    private static final byte[] Z = ChunkOutput.text("zPos");
    private static final byte[] OLD_SECTIONS = ChunkOutput.text("Sections");
    private static final byte[] LIGHT_ON = ChunkOutput.text("isLightOn");
    /** Paper trusts the light of a chunk that has this, whatever {@code isLightOn} says. */
    private static final byte[] PAPER_LIGHT_ON = ChunkOutput.text("starlight.light_version");

    public final BlockEntityEncoder blockEntities;
    public final HeightmapEncoder heightmaps;
    public final StatusEncoder status;
    public final TagVersions versions = new TagVersions();

    /** The data version to write. */
    public int dataVersion;

    public boolean lightConfirmed;

    private final ChunkDraft chunk;
    private final SectionEncoder sections;
    private final HostTags tags = new HostTags(1);
    /** The groups of {@link #tags} that only name a tag to remove. */
    private final BitSet removals = new BitSet();

    private final RawCompound root = new RawCompound();
    private final RawCompound given = new RawCompound();
    private int lowestEdit;

    public RootEncoder(ChunkDraft chunk, PaletteEntries entries, Set<String> finishedStatuses) {
        this.chunk = chunk;
        CellsEncoder cells = new CellsEncoder(chunk, entries);
        sections = new SectionEncoder(chunk, cells);
        blockEntities = new BlockEntityEncoder(chunk, cells, versions);
        heightmaps = new HeightmapEncoder(chunk);
        status = new StatusEncoder(chunk, finishedStatuses);
    }

    /** Forgets all edits. Call it after the chunk has been started. */
    public void clear() {
        dataVersion = chunk.dataVersion;
        lightConfirmed = false;
        blockEntities.clear();
        heightmaps.clear();
        status.clear();
        tags.clear();
        removals.clear();
    }

    public NbtWriter setTag(CharSequence name) {
        if (RESERVED.indexOf(name) >= 0) {
            throw reserved(name);
        }
        return tags.begin().name(name);
    }

    public void removeTag(CharSequence name) {
        setTag(name).writeBoolean(false);
        removals.set(tags.groups() - 1);
    }

    private static IllegalArgumentException reserved(CharSequence name) {
        return new IllegalArgumentException(
                "the tag " + name + " is written by ChunkWriter itself; see ChunkWriter.isReserved");
    }

    /** Returns whether the chunk would differ from the stored one. */
    public boolean hasChanges() {
        return chunk.isNew || chunk.lowestChanged() != Integer.MAX_VALUE || putTags(dataVersion);
    }

    /**
     * Reads the stored root, and puts in all but the sections. Returns whether anything but their blocks and biomes has
     * changed. It leaves in {@link #versions} what it found out about tags of the host's version.
     */
    public boolean putTags(int hostVersion) {
        versions.start(dataVersion, hostVersion, chunk.isNew || dataVersion < chunk.dataVersion);
        root.read(chunk.bytes(), chunk.rootAt(), chunk.size());
        if (chunk.isNew || dataVersion != chunk.dataVersion) {
            root.putInt(DATA_VERSION, dataVersion);
        }
        for (int group = 0; group < tags.groups(); group++) {
            putHostTags(group);
        }
        for (int i = 0; i < root.size(); i++) {
            versions.noteRootTag(root, i);
        }
        lowestEdit = Math.min(chunk.lowestChanged(), blockEntities.put(root, dataVersion));
        heightmaps.put(root, chunk.hasChangedBlocks());
        return root.isModified() || status.isChanged() || sections.hasChangedLight();
    }

    private void putHostTags(int group) {
        tags.read(group, given);
        for (int i = 0; i < given.size(); i++) {
            NbtCursor entry = given.cursorAt(i);
            if (entry.select(RESERVED) >= 0) {
                throw reserved(entry.name());
            } else if (i == 0 && removals.get(group)) {
                root.removeNameOf(given, i);
            } else {
                root.put(given, i);
            }
        }
    }

    /** Writes the chunk, and returns whether it differs from the stored one. */
    public boolean encode(ChunkOutput out) {
        if (!putTags(dataVersion) && lowestEdit == Integer.MAX_VALUE) {
            out.put(chunk.bytes(), 0, chunk.size());
            return false;
        }
        if (dataVersion == DataVersions.NONE) {
            throw new IllegalStateException("the chunk has no DataVersion, so the game would take it for one from"
                    + " before 1.9; call setDataVersion");
        }
        putIfNoInt(X, chunk.x);
        putIfNoInt(Z, chunk.z);
        status.put(root, lowestEdit);
        if (chunk.hasWarnings) {
            removeIfEmpty(BlockEntityEncoder.LIST);
            removeIfEmpty(OLD_SECTIONS);
        }
        // Clearing isLightOn is not enough. The game then keeps the stored arrays and only adds to them, so a room that
        // was sealed would stay bright.
        boolean stale = chunk.hasChangedBlocks() && !lightConfirmed;
        if (sections.put(root, dataVersion, !stale) || stale || chunk.hasWarnings) {
            root.remove(PAPER_LIGHT_ON);
            if (root.has(LIGHT_ON)) {
                root.putByte(LIGHT_ON, 0);
            }
        }
        root.writeTo(out.put(chunk.bytes(), 0, chunk.rootAt()));
        return true;
    }

    /** Removes what may be an empty value of a wrong type or version. */
    private void removeIfEmpty(byte[] key) {
        int index = root.find(key);
        if (index >= 0 && TagVersions.isEmpty(root, index)) {
            root.remove(key);
        }
    }

    private void putIfNoInt(byte[] key, int value) {
        if (root.find(key, TagType.INT) < 0) {
            root.putInt(key, value);
        }
    }
}
