package dev.tagwalk.chunk;

import dev.tagwalk.stream.Names;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtException.Kind;
import dev.tagwalk.stream.TagType;
import org.jspecify.annotations.Nullable;

/**
 * Fills a view in one pass over a chunk's keys, in whatever order they come, and then checks what it found. All
 * warnings come after that pass, because what the game ignores depends on the data version, which may be last.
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
            "Position");
    private static final int X = 0;
    private static final int Z = 1;
    private static final int DATA_VERSION = 2;
    private static final int BOTTOM = 3;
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

    // Sets of keys, as bits.
    private static final int ANY_SECTIONS = 1 << SECTIONS | 1 << OLD_SECTIONS;
    /** Those that make a compound a terrain chunk. */
    private static final int TERRAIN = 1 << X | 1 << Z | ANY_SECTIONS;

    private final Document document;
    private final NbtCursor cursor;
    private final ChunkView view;
    private final EntryTable entries;
    private final ContainerFaults faults;
    private final SectionDecoder sections;
    private final OddSectionDecoder oddSections;
    private final CellsDecoder cells;
    private final NumericBiomeDecoder numericBiomes;
    private final HeightmapDecoder heightmaps;
    private final StatusDecoder status;

    /** By key, for {@link #X}, {@link #Z} and {@link #DATA_VERSION}: why its value is no int, or null. */
    private final @Nullable NbtException[] badInts = new NbtException[DATA_VERSION + 1];
    /** Whether the list of sections has to be read again. */
    private boolean sectionsAreOdd;

    RootDecoder(Document document, ChunkView view, ChunkResolver resolver) {
        this.document = document;
        this.view = view;
        cursor = document.cursor;
        NumericIds numericIds = new NumericIds(resolver);
        entries = new EntryTable(document);
        faults = new ContainerFaults(document, view);
        sections = new SectionDecoder(document, view, resolver, numericIds);
        oddSections = new OddSectionDecoder(document, view, sections, faults);
        cells = new CellsDecoder(document, view, faults);
        numericBiomes = new NumericBiomeDecoder(document, view, numericIds);
        heightmaps = new HeightmapDecoder(document, view);
        status = new StatusDecoder(document, view);
    }

    /** Takes the position to assume where the chunk states none. */
    void decode(int x, int z) {
        view.dataVersion = Versions.NONE;
        view.levelAt = -1;
        badInts[DATA_VERSION] = null;
        faults.clear();
        cursor.beginCompound();
        readEntries();
        if (entries.type(LEVEL) == TagType.COMPOUND && isInLevel()) {
            view.levelAt = entries.position(LEVEL);
            document.enter(view.levelAt);
            readEntries();
        }
        requireTerrain();
        view.x = hasInt(X) ? view.x : x;
        view.z = hasInt(Z) ? view.z : z;
        for (NbtException fault : badInts) {
            if (fault != null) {
                document.warnings.tolerate(fault, "the key is ignored", false);
            }
        }
        status.finish();
        finishSections();
        finishParts();
    }

    private void finishParts() {
        if (document.wants(ChunkPart.BLOCKS)) {
            cells.finishBlocks();
        }
        view.world.biomeSections = numericBiomes.worldSections();
        boolean namedBiomes = document.wants(ChunkPart.BIOMES) && cells.finishBiomes(status.hasNewKey());
        faults.finish();
        if (namedBiomes) {
            numericBiomes.ignore();
        } else if (document.wants(ChunkPart.BIOMES)) {
            numericBiomes.finish();
        }
        if (document.wants(ChunkPart.HEIGHTMAPS)) {
            heightmaps.finish();
        }
        if (document.wants(ChunkPart.BLOCK_ENTITIES)) {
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
     * Decides, once the root has been read, whether the chunk is in its {@code Level}. It is where the sections are. If
     * both have sections, the data version decides.
     */
    private boolean isInLevel() {
        if (!entries.hasAny(TERRAIN)) {
            return true;
        }
        document.enter(entries.position(LEVEL));
        while (cursor.hasNext()) {
            int key = cursor.select(KEYS);
            if (key == SECTIONS || key == OLD_SECTIONS) {
                return !entries.hasAny(ANY_SECTIONS) || prefersLevel(key);
            }
            cursor.skip();
        }
        return false;
    }

    /** The cursor is at the sections in {@code Level}. */
    private boolean prefersLevel(int key) {
        String inLevel = "Level." + KEYS.get(key);
        int rootKey = entries.has(SECTIONS) ? SECTIONS : OLD_SECTIONS;
        if (view.dataVersion < Versions.ROOT_LAYOUT) {
            document.warnings.addStaleKey(KEYS.get(rootKey), inLevel, !entries.isEmpty(rootKey));
            return true;
        }
        boolean empty = document.isEmpty(cursor.peek(), document.position());
        document.warnings.addStaleKey(inLevel, KEYS.get(rootKey), !empty);
        return false;
    }

    private void requireTerrain() {
        if (entries.type(MCREGION_BLOCKS) == TagType.BYTE_ARRAY) {
            if (!entries.hasAny(ANY_SECTIONS)) {
                String found = "a McRegion (.mcr) chunk, from before 1.2";
                throw error(Kind.UNSUPPORTED, MCREGION_BLOCKS, "an Anvil chunk", found);
            }
            document.warnings.addStaleKey(path(MCREGION_BLOCKS), "sections", false);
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
        return document.error(kind, expected, found, path(key), entries.position(key));
    }

    /** Reads and closes the open compound, in place of all that was read before. */
    private void readEntries() {
        entries.clear();
        badInts[X] = null;
        badInts[Z] = null;
        sectionsAreOdd = false;
        view.world.statedBottom = WorldHeight.UNKNOWN;
        view.clearSections();
        status.clear();
        numericBiomes.clear();
        heightmaps.clear();
        while (cursor.hasNext()) {
            int key = cursor.select(KEYS);
            if (key == SECTIONS || key == OLD_SECTIONS) {
                sectionsAreOdd |= entries.hasAny(ANY_SECTIONS);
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

    /** Returns false if the entry is still to be skipped. */
    private boolean readEntry(int key) {
        switch (key) {
            case X -> view.x = readInt(X);
            case Z -> view.z = readInt(Z);
            case DATA_VERSION -> {
                if (view.isInLevel()) {
                    return false;
                }
                view.dataVersion = Math.max(readInt(DATA_VERSION), Versions.NONE);
            }
            case BOTTOM -> {
                return readBottom();
            }
            case SECTIONS, OLD_SECTIONS -> {
                return !sectionsAreOdd && readOrdinarySections(key);
            }
            case STATUS -> status.read(StatusDecoder.OLD_KEY);
            case NEW_STATUS -> status.read(StatusDecoder.NEW_KEY);
            case RETROGEN -> status.readRetrogen();
            case BLOCK_ENTITIES, OLD_BLOCK_ENTITIES -> {
                if (!document.wants(ChunkPart.BLOCK_ENTITIES) || key != choose(BLOCK_ENTITIES, OLD_BLOCK_ENTITIES)) {
                    return false;
                }
                cursor.capture(view.blockEntities);
            }
            case HEIGHTMAPS, OLD_HEIGHTMAP -> {
                if (!document.wants(ChunkPart.HEIGHTMAPS)) {
                    return false;
                } else if (key == HEIGHTMAPS) {
                    heightmaps.readPacked();
                } else {
                    heightmaps.readLegacy();
                }
            }
            default -> {
                noteBiomes(key);
                return false;
            }
        }
        return true;
    }

    private void noteBiomes(int key) {
        if (key == BIOMES || key == EXTENDED_BIOMES) {
            numericBiomes.note(key == BIOMES ? NumericBiomeDecoder.PLAIN : NumericBiomeDecoder.EXTENDED);
        } else if (key < 0 && document.wants(ChunkPart.BIOMES)) {
            numericBiomes.inspectUnknown();
        }
    }

    /** Reads any number that fits an int. For any other value it notes a fault and returns 0. */
    private int readInt(int key) {
        badInts[key] = null;
        TagType type = entries.type(key);
        if (type == TagType.INT) {
            return cursor.nextInt();
        } else if (!type.isNumber()) {
            badInts[key] = document.unexpected("an int");
            cursor.skip();
            return 0;
        }
        double value = cursor.nextDouble();
        if (value != (int) value) {
            badInts[key] = cursor.mismatch("an int", type.describe() + " that is none");
            return 0;
        }
        return (int) value;
    }

    /** The game never reads {@code yPos}, so a value that makes no sense is no fault. */
    private boolean readBottom() {
        boolean integer = entries.type(BOTTOM).isInteger();
        long bottom = integer ? cursor.nextLong() : Long.MIN_VALUE;
        view.world.statedBottom = bottom == (byte) bottom ? (int) bottom : WorldHeight.UNKNOWN;
        return integer;
    }

    /** Of two spellings, returns the one that is present. If both are, that of the chunk's layout counts. */
    private int choose(int rootKey, int levelKey) {
        return entries.has(levelKey) && (view.isInLevel() || !entries.has(rootKey)) ? levelKey : rootKey;
    }

    /** Returns false, with the cursor before the list again, if anything in it is odd. */
    private boolean readOrdinarySections(int key) {
        view.sectionsKey = KEYS.get(key);
        document.warnings.strict = true;
        try {
            sections.readList();
            return true;
        } catch (NbtException _) { // The second reading reports it, if it counts.
            sectionsAreOdd = true;
            document.enter(view.levelAt);
            document.skipTo(entries.position(key));
            return false;
        } finally {
            document.warnings.strict = false;
        }
    }

    private void finishSections() {
        oddSections.prepare(numericBiomes.isStored());
        if (!sectionsAreOdd && oddSections.areOrdinary()) {
            return;
        }
        int key = choose(SECTIONS, OLD_SECTIONS);
        int other = key == SECTIONS ? OLD_SECTIONS : SECTIONS;
        if (entries.has(other)) {
            document.warnings.addStaleKey(path(other), KEYS.get(key), !entries.isEmpty(other));
        }
        view.sectionsKey = KEYS.get(key);
        document.enter(view.levelAt);
        document.skipTo(entries.position(key));
        oddSections.readList();
    }

    private void finishBlockEntities() {
        int key = choose(BLOCK_ENTITIES, OLD_BLOCK_ENTITIES);
        int other = key == BLOCK_ENTITIES ? OLD_BLOCK_ENTITIES : BLOCK_ENTITIES;
        if (entries.has(other) && !entries.isEmpty(other)) {
            document.warnings.addStaleKey(path(other), KEYS.get(key), false);
        }
        TagType type = entries.type(key);
        view.hasBlockEntities = type == TagType.LIST
                && (document.bytes[entries.position(key)] == TagType.COMPOUND.id() || entries.isEmpty(key));
        if (entries.has(key) && !view.hasBlockEntities) {
            String found = type == TagType.LIST ? "a list of other values" : type.describe();
            document.warnings.add(
                    path(key), "a list of compounds", found, "the chunk has no block entities", !entries.isEmpty(key));
        }
    }
}
