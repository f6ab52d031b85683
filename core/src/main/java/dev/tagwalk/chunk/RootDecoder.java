package dev.tagwalk.chunk;

import dev.tagwalk.internal.versions.DataVersions;
import dev.tagwalk.internal.versions.NeedsUpgradeException;
import dev.tagwalk.stream.Names;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtException.Kind;
import dev.tagwalk.stream.TagType;
import org.jspecify.annotations.Nullable;

/**
 * Decodes a whole chunk into the view. It reads the chunk's keys in one pass, in any order, and passes each to the
 * decoder for that part. Then it calls each decoder's {@code finish} method, which checks what was found.
 *
 * <p>Warnings are added only after the pass. What the game ignores depends on the data version, which may be the last
 * key.
 */
final class RootDecoder {
    private static final Names KEYS = Names.of(
            "xPos",
            "zPos",
            "DataVersion",
            "yPos",
            "sections",
            "Sections",
            "Level",
            "Status",
            "status",
            "below_zero_retrogen",
            "block_entities",
            "TileEntities",
            "Heightmaps",
            "HeightMap",
            "Biomes",
            "Biomes16v2",
            "Blocks",
            "Position",
            "retrogen");
    private static final int X = 0;
    private static final int Z = 1;
    private static final int DATA_VERSION = 2;
    private static final int Y_POS = 3;
    private static final int SECTIONS = 4;
    private static final int OLD_SECTIONS = 5;
    private static final int LEVEL = 6;
    private static final int STATUS = 7;
    private static final int NEW_STATUS = 8;
    private static final int RETROGEN = 9;
    private static final int BLOCK_ENTITIES = 10;
    private static final int OLD_BLOCK_ENTITIES = 11;
    private static final int HEIGHTMAPS = 12;
    private static final int OLD_HEIGHTMAP = 13;
    private static final int BIOMES = 14;
    private static final int EXTENDED_BIOMES = 15;
    private static final int MCREGION_BLOCKS = 16;
    private static final int ENTITIES_POSITION = 17;
    private static final int NEW_RETROGEN = 18;

    // Sets of keys, as bits.
    private static final int ANY_SECTIONS = 1 << SECTIONS | 1 << OLD_SECTIONS;
    /** A compound with any of these keys is a terrain chunk. */
    private static final int TERRAIN = 1 << X | 1 << Z | ANY_SECTIONS;

    private final ChunkInput input;
    private final NbtCursor cursor;
    private final ChunkView view;
    private final EntryTable entries;
    private final SectionFaults faults;
    private final SectionDecoder sections;
    private final LenientSectionDecoder lenientSections;
    private final CellsDecoder cells;
    private final NumericBiomeDecoder numericBiomes;
    private final HeightmapDecoder heightmaps;
    private final StatusDecoder status;

    /** Indexed by {@link #X}, {@link #Z} or {@link #DATA_VERSION}: the error if the value is not an int, or null. */
    private final @Nullable NbtException[] badInts = new NbtException[DATA_VERSION + 1];
    /** Whether {@link LenientSectionDecoder} must read the list of sections again. */
    private boolean needsSecondPass;

    RootDecoder(ChunkInput input, ChunkView view, ChunkResolver resolver) {
        this.input = input;
        this.view = view;
        cursor = input.cursor;
        NumericPaletteBuilder numericPalettes = new NumericPaletteBuilder(resolver);
        entries = new EntryTable(input);
        faults = new SectionFaults(input, view);
        sections = new SectionDecoder(input, view, resolver, numericPalettes);
        lenientSections = new LenientSectionDecoder(input, view, sections, faults);
        cells = new CellsDecoder(input, view, faults);
        numericBiomes = new NumericBiomeDecoder(input, view, numericPalettes);
        heightmaps = new HeightmapDecoder(input, view);
        status = new StatusDecoder(input, view);
    }

    /** Decodes the chunk. {@code x} and {@code z} are used if the chunk does not store its position. */
    void decode(int x, int z) {
        view.dataVersion = DataVersions.NONE;
        view.levelAt = -1;
        badInts[DATA_VERSION] = null;
        faults.clear();
        cursor.beginCompound();
        readEntries();
        if (entries.type(LEVEL) == TagType.COMPOUND && isInLevel()) {
            view.levelAt = entries.position(LEVEL);
            input.enter(view.levelAt);
            readEntries();
        }
        requireTerrain();
        view.x = hasInt(X) ? view.x : x;
        view.z = hasInt(Z) ? view.z : z;
        for (NbtException fault : badInts) {
            if (fault != null) {
                input.warnings.tolerate(fault, "the key is ignored", false);
            }
        }
        status.finish();
        finishSections();
        finishParts();
    }

    private void finishParts() {
        if (input.wants(ChunkPart.BLOCKS)) {
            cells.finishBlocks();
        }
        view.world.biomeSections = numericBiomes.worldSections();
        boolean namedBiomes = input.wants(ChunkPart.BIOMES) && cells.finishBiomes(status.hasNewKey());
        faults.finish();
        if (namedBiomes) {
            numericBiomes.warnIfStored();
        } else if (input.wants(ChunkPart.BIOMES)) {
            numericBiomes.finish();
        }
        if (input.wants(ChunkPart.HEIGHTMAPS)) {
            heightmaps.finish();
        }
        if (input.wants(ChunkPart.BLOCK_ENTITIES)) {
            finishBlockEntities();
        }
    }

    void requirePosition() {
        for (int key = X; key <= Z; key++) {
            NbtException fault = badInts[key];
            if (fault != null) {
                throw fault;
            } else if (!entries.has(key)) {
                throw new NbtException(Kind.MALFORMED, "the chunk's position", "none", path(key), -1);
            }
        }
    }

    private boolean hasInt(int key) {
        return entries.has(key) && badInts[key] == null;
    }

    private String path(int key) {
        return view.path(KEYS.get(key));
    }

    /**
     * Returns whether the chunk's data is in {@code Level} and not in the root. Call it after reading the root. The
     * compound that has the sections is chosen. If both have sections, the data version decides.
     */
    private boolean isInLevel() {
        if (!entries.hasAny(TERRAIN)) {
            return true;
        }
        input.enter(entries.position(LEVEL));
        while (cursor.hasNext()) {
            int key = cursor.select(KEYS);
            if (key == SECTIONS || key == OLD_SECTIONS) {
                return !entries.hasAny(ANY_SECTIONS) || prefersLevel(key);
            }
            cursor.skip();
        }
        return false;
    }

    /** Chooses between the sections in the root and those in {@code Level}, which the cursor is at. */
    private boolean prefersLevel(int key) {
        String inLevel = "Level." + KEYS.get(key);
        int rootKey = entries.has(SECTIONS) ? SECTIONS : OLD_SECTIONS;
        boolean empty = input.isEmpty(cursor.peek(), input.position());
        if (view.dataVersion < DataVersions.ROOT_LAYOUT) {
            input.warnings.addStaleKey(KEYS.get(rootKey), inLevel, !entries.isEmpty(rootKey));
            input.warnings.markLostBlocks(empty && !entries.isEmpty(rootKey));
            return true;
        }
        input.warnings.addStaleKey(inLevel, KEYS.get(rootKey), !empty);
        input.warnings.markLostBlocks(!empty && entries.isEmpty(rootKey));
        return false;
    }

    private void requireTerrain() {
        if (entries.type(MCREGION_BLOCKS) == TagType.BYTE_ARRAY) {
            if (!entries.hasAny(ANY_SECTIONS)) {
                String found = "a McRegion (.mcr) chunk, from before 1.2";
                int offset = entries.position(MCREGION_BLOCKS) - input.start;
                throw new NeedsUpgradeException("an Anvil chunk", found, path(MCREGION_BLOCKS), offset);
            }
            input.warnings.addStaleKey(path(MCREGION_BLOCKS), "sections", false);
        }
        if (!entries.hasAny(TERRAIN)) {
            String found =
                    entries.has(ENTITIES_POSITION) ? "a chunk of entities" : "a compound with no position or sections";
            throw cursor.mismatch("a terrain chunk", found);
        } else if (entries.type(OLD_SECTIONS) == TagType.COMPOUND && !entries.has(SECTIONS)) {
            throw error(Kind.MISMATCH, OLD_SECTIONS, "a terrain chunk", "a chunk of points of interest");
        }
    }

    private NbtException error(Kind kind, int key, String expected, String found) {
        return input.error(kind, expected, found, path(key), entries.position(key));
    }

    /** Discards all that was read before, then reads and closes the open compound. */
    private void readEntries() {
        entries.clear();
        badInts[X] = null;
        badInts[Z] = null;
        needsSecondPass = false;
        view.world.statedBottom = WorldHeight.UNKNOWN;
        view.clearSections();
        status.clear();
        numericBiomes.clear();
        heightmaps.clear();
        while (cursor.hasNext()) {
            int key = cursor.select(KEYS);
            if (key == SECTIONS || key == OLD_SECTIONS) {
                needsSecondPass |= entries.hasAny(ANY_SECTIONS);
            }
            if (key >= 0) {
                entries.put(key);
            }
            if (!readEntry(key)) {
                cursor.skip();
            }
        }
        cursor.endCompound();
    }

    /** Reads the entry at the cursor. Returns false if it did not, and the caller must skip the entry. */
    private boolean readEntry(int key) {
        switch (key) {
            case X -> view.x = readInt(X);
            case Z -> view.z = readInt(Z);
            case DATA_VERSION -> {
                if (view.isInLevel()) {
                    return false;
                }
                view.dataVersion = Math.max(readInt(DATA_VERSION), DataVersions.NONE);
            }
            case Y_POS -> {
                return readYPos();
            }
            case SECTIONS, OLD_SECTIONS -> {
                return !needsSecondPass && tryReadSections(key);
            }
            case STATUS -> status.read(StatusDecoder.OLD_KEY);
            case NEW_STATUS -> status.read(StatusDecoder.NEW_KEY);
            case RETROGEN, NEW_RETROGEN -> status.readRetrogen();
            case BLOCK_ENTITIES, OLD_BLOCK_ENTITIES -> {
                if (!input.wants(ChunkPart.BLOCK_ENTITIES)
                        || key != chooseSpelling(BLOCK_ENTITIES, OLD_BLOCK_ENTITIES)) {
                    return false;
                }
                cursor.capture(view.blockEntities);
            }
            case HEIGHTMAPS, OLD_HEIGHTMAP -> {
                if (!input.wants(ChunkPart.HEIGHTMAPS)) {
                    return false;
                } else if (key == HEIGHTMAPS) {
                    heightmaps.readPacked();
                } else {
                    heightmaps.readLegacy();
                }
            }
            default -> {
                recordBiomes(key);
                return false;
            }
        }
        return true;
    }

    private void recordBiomes(int key) {
        if (key == BIOMES || key == EXTENDED_BIOMES) {
            numericBiomes.record(key == BIOMES ? NumericBiomeDecoder.PLAIN : NumericBiomeDecoder.EXTENDED);
        } else if (key < 0 && input.wants(ChunkPart.BIOMES)) {
            numericBiomes.inspectUnknown();
        }
    }

    /** Reads any number that fits an int. For any other value it records an error in {@link #badInts} and returns 0. */
    private int readInt(int key) {
        badInts[key] = null;
        TagType type = entries.type(key);
        if (type == TagType.INT) {
            return cursor.nextInt();
        } else if (!type.isNumber()) {
            badInts[key] = input.unexpected("an int");
            cursor.skip();
            return 0;
        }
        double value = cursor.nextDouble();
        if (value != (int) value) {
            badInts[key] = cursor.mismatch("an int", type.describe() + " that does not fit an int");
            return 0;
        }
        return (int) value;
    }

    /**
     * Reads {@code yPos}, and returns false if it must be skipped. The game never reads this key, so an invalid value
     * is ignored without a warning.
     */
    private boolean readYPos() {
        boolean integer = entries.type(Y_POS).isInteger();
        long bottom = integer ? cursor.nextLong() : Long.MIN_VALUE;
        view.world.statedBottom = bottom == (byte) bottom ? (int) bottom : WorldHeight.UNKNOWN;
        return integer;
    }

    /**
     * Chooses between the new and the old spelling of a key. If both are present, the old one wins inside
     * {@code Level}, and the new one in the root.
     */
    private int chooseSpelling(int rootKey, int levelKey) {
        return entries.has(levelKey) && (view.isInLevel() || !entries.has(rootKey)) ? levelKey : rootKey;
    }

    /**
     * Tries to read the list of sections. At the first fault, it moves the cursor back to the list and returns false.
     */
    private boolean tryReadSections(int key) {
        view.sectionsKey = KEYS.get(key);
        input.warnings.strict = true;
        try {
            sections.readList();
            return true;
        } catch (NbtException _) { // The second pass reports the fault, if it matters.
            needsSecondPass = true;
            input.enter(view.levelAt);
            input.skipTo(entries.position(key));
            return false;
        } finally {
            input.warnings.strict = false;
        }
    }

    private void finishSections() {
        lenientSections.prepare(numericBiomes.isStored());
        if (!needsSecondPass && lenientSections.matchDataVersion()) {
            return;
        }
        int key = chooseSpelling(SECTIONS, OLD_SECTIONS);
        int other = key == SECTIONS ? OLD_SECTIONS : SECTIONS;
        if (entries.has(other)) {
            input.warnings.addStaleKey(path(other), KEYS.get(key), !entries.isEmpty(other));
            input.warnings.markLostBlocks(entries.isEmpty(key) && !entries.isEmpty(other));
        }
        view.sectionsKey = KEYS.get(key);
        input.enter(view.levelAt);
        input.skipTo(entries.position(key));
        lenientSections.readList();
    }

    private void finishBlockEntities() {
        int key = chooseSpelling(BLOCK_ENTITIES, OLD_BLOCK_ENTITIES);
        int other = key == BLOCK_ENTITIES ? OLD_BLOCK_ENTITIES : BLOCK_ENTITIES;
        if (entries.has(other) && !entries.isEmpty(other)) {
            input.warnings.addStaleKey(path(other), KEYS.get(key), false);
        }
        TagType type = entries.type(key);
        view.hasBlockEntities = type == TagType.LIST
                && (input.bytes[entries.position(key)] == TagType.COMPOUND.id() || entries.isEmpty(key));
        if (entries.has(key) && !view.hasBlockEntities) {
            String found = type == TagType.LIST ? "a list of other values" : type.describe();
            input.warnings.add(
                    path(key), "a list of compounds", found, "the chunk has no block entities", !entries.isEmpty(key));
        }
    }
}
