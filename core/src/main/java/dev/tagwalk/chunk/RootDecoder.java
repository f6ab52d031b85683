package dev.tagwalk.chunk;

import dev.tagwalk.stream.Names;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtException.Kind;
import dev.tagwalk.stream.StringView;
import dev.tagwalk.stream.TagType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fills a view in one pass over a chunk's keys, in whatever order they come, and then checks what it found. */
final class RootDecoder {
    private static final Names KEYS = Names.of(
            "xPos",
            "zPos",
            "sections",
            "Sections",
            "DataVersion",
            "Level",
            "Status",
            "status",
            "block_entities",
            "TileEntities",
            "Heightmaps",
            "HeightMap",
            "Biomes",
            "Blocks",
            "Position");
    private static final int X = 0;
    private static final int Z = 1;
    private static final int SECTIONS = 2;
    private static final int OLD_SECTIONS = 3;
    private static final int DATA_VERSION = 4;
    private static final int LEVEL = 5;
    private static final int STATUS = 6;
    private static final int NEW_STATUS = 7;
    private static final int BLOCK_ENTITIES = 8;
    private static final int OLD_BLOCK_ENTITIES = 9;
    private static final int HEIGHTMAPS = 10;
    private static final int OLD_HEIGHTMAP = 11;
    private static final int BIOMES = 12;
    private static final int MCREGION_BLOCKS = 13;
    private static final int ENTITIES_POSITION = 14;

    /** The keys that make a compound a terrain chunk, as bits. */
    private static final int TERRAIN = 1 << X | 1 << Z | 1 << SECTIONS | 1 << OLD_SECTIONS;

    private static final int MAX_STATUSES = 256;
    private static final int MAX_BIOME_CELLS = Section.COARSE_CELLS * (Section.MAX_Y - Section.MIN_Y + 1);

    private final Document document;
    private final NbtCursor cursor;
    private final ChunkView view;
    private final NumericIds numericIds;
    private final SectionDecoder sections;
    private final CellsDecoder cells;
    private final HeightmapDecoder heightmaps;
    private final Extension extension;
    private final IdCache statusIndexes = new IdCache();
    private final List<String> statuses = new ArrayList<>();

    /** The keys that the compound being read has had, as bits. */
    private int seen;

    private @Nullable String status;
    private @Nullable String newStatus;
    private TagType biomesType = TagType.END;
    private int biomesAt;
    private int biomesLength;
    /** Where the document has a compound under {@code Level}, or -1. */
    private int levelAt;

    RootDecoder(Document document, ChunkView view, ChunkResolver resolver) {
        this.document = document;
        this.view = view;
        cursor = document.cursor;
        numericIds = new NumericIds(resolver);
        sections = new SectionDecoder(document, view, resolver, numericIds);
        cells = new CellsDecoder(document, view);
        heightmaps = new HeightmapDecoder(document, view);
        extension = new Extension(document, "biomes", "biomes");
    }

    /** Takes the position to assume where the chunk states none. */
    void decode(int x, int z) {
        view.dataVersion = Versions.NONE;
        view.levelAt = -1;
        levelAt = -1;
        cursor.beginCompound();
        readEntries();
        if (levelAt >= 0 && isInLevel()) {
            view.levelAt = levelAt;
            document.enter(levelAt);
            readEntries();
        }
        if ((seen & TERRAIN) == 0) {
            String found = has(ENTITIES_POSITION) ? "a chunk of entities" : "a compound with no position or sections";
            throw cursor.mismatch("a terrain chunk", found);
        }
        view.x = has(X) ? view.x : x;
        view.z = has(Z) ? view.z : z;
        view.status = newStatus != null && (status == null || view.dataVersion > Versions.LAST_COARSE_BIOMES)
                ? newStatus
                : status;
        if (document.wants(ChunkPart.BLOCKS)) {
            cells.finishBlocks();
        }
        if (document.wants(ChunkPart.BIOMES) && !cells.finishBiomes(newStatus != null)) {
            extension.refuse(true);
            finishNumericBiomes();
        }
        if (document.wants(ChunkPart.HEIGHTMAPS)) {
            heightmaps.finish();
        }
    }

    void requirePosition() {
        if (!has(X) || !has(Z)) {
            throw new NbtException(
                    Kind.MALFORMED, "the chunk's position", "none", view.path(KEYS.get(has(X) ? Z : X)), -1);
        }
    }

    private boolean has(int key) {
        return (seen & 1 << key) != 0;
    }

    /** Decides, once the root has been read, whether the chunk is in its {@code Level}: it is where the sections are. */
    private boolean isInLevel() {
        if ((seen & TERRAIN) == 0) {
            return true;
        }
        document.enter(levelAt);
        while (cursor.hasNext()) {
            int key = cursor.select(KEYS);
            if (key == SECTIONS || key == OLD_SECTIONS) {
                if (has(SECTIONS) || has(OLD_SECTIONS)) {
                    throw document.error(Kind.MALFORMED, "sections in Level or in the root", "both");
                }
                return true;
            }
            cursor.skip();
        }
        cursor.endCompound();
        return false;
    }

    /** Reads and closes the open compound, in place of all that was read before. */
    private void readEntries() {
        seen = 0;
        status = null;
        newStatus = null;
        view.hasBlockEntities = false;
        view.numericBiomes.clear();
        view.clearSections();
        heightmaps.clear();
        extension.clear();
        while (cursor.hasNext()) {
            int key = cursor.select(KEYS);
            seen |= key < 0 ? 0 : 1 << key;
            if (!readEntry(key)) {
                cursor.skip();
            }
        }
        cursor.endCompound();
    }

    /** Returns false if the entry is still to be skipped. */
    private boolean readEntry(int key) {
        switch (key) {
            case X -> view.x = cursor.nextInt();
            case Z -> view.z = cursor.nextInt();
            case SECTIONS, OLD_SECTIONS -> readSections(key);
            case STATUS -> status = readStatus();
            case NEW_STATUS -> newStatus = readStatus();
            case DATA_VERSION -> {
                if (view.levelAt >= 0) {
                    return false;
                }
                view.dataVersion = Math.max(cursor.nextInt(), Versions.NONE);
            }
            case BLOCK_ENTITIES, OLD_BLOCK_ENTITIES -> {
                return document.wants(ChunkPart.BLOCK_ENTITIES) && readBlockEntities(key);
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
            case BIOMES -> {
                return noteNumericBiomes();
            }
            default -> {
                note(key);
                return false;
            }
        }
        return true;
    }

    private void note(int key) {
        if (key == LEVEL) {
            levelAt = cursor.peek() == TagType.COMPOUND ? document.position() : -1;
        } else if (key == MCREGION_BLOCKS && cursor.peek() == TagType.BYTE_ARRAY) {
            throw document.error(Kind.UNSUPPORTED, "an Anvil chunk", "a McRegion (.mcr) chunk, from before 1.2");
        } else if (document.wants(ChunkPart.BIOMES)) {
            extension.inspect();
        }
    }

    private void readSections(int key) {
        if (has(SECTIONS) && has(OLD_SECTIONS)) {
            throw document.error(Kind.MALFORMED, "sections or Sections", "both");
        } else if (key == OLD_SECTIONS && cursor.peek() == TagType.COMPOUND) {
            throw cursor.mismatch("a terrain chunk", "a chunk of points of interest");
        }
        view.sectionsKey = KEYS.get(key);
        sections.readList();
    }

    private String readStatus() {
        if (cursor.peek() != TagType.STRING) {
            throw document.unexpected("a string");
        }
        int start = document.position();
        StringView text = cursor.nextString();
        int length = document.position() - start;
        int slot = statusIndexes.find(document.bytes, start, length);
        if (slot != IdCache.MISS) {
            return statuses.get(statusIndexes.id(slot));
        }
        if (statuses.size() == MAX_STATUSES) {
            statuses.clear();
            statusIndexes.clear();
        }
        statuses.add(text.toString());
        statusIndexes.put(document.bytes, start, length, statuses.size() - 1);
        return statuses.getLast();
    }

    /** Where a chunk has both keys, the one of its layout counts. */
    private boolean readBlockEntities(int key) {
        int proper = view.levelAt >= 0 ? OLD_BLOCK_ENTITIES : BLOCK_ENTITIES;
        if (key != proper && has(proper)) {
            return false;
        }
        cursor.mark();
        if (cursor.beginList() > 0 && cursor.elementType() != TagType.COMPOUND) {
            throw cursor.mismatch(
                    "a list of compounds",
                    "a list that holds " + cursor.elementType().describe());
        }
        cursor.rewind();
        cursor.unmark();
        cursor.capture(view.blockEntities);
        view.hasBlockEntities = true;
        return true;
    }

    /** They are checked later, and only if no section has biomes: in an upgraded chunk they may be left over. */
    private boolean noteNumericBiomes() {
        biomesType = cursor.peek();
        biomesAt = document.position();
        if (!biomesType.isArray()) {
            return false;
        }
        biomesLength = cursor.nextArray().length();
        return true;
    }

    private void finishNumericBiomes() {
        if (!has(BIOMES) || (biomesType.isArray() && biomesLength == 0)) {
            return;
        }
        if (biomesType != TagType.BYTE_ARRAY && biomesType != TagType.INT_ARRAY) {
            String expected = "a byte array or an int array";
            throw document.error(Kind.MISMATCH, expected, biomesType.describe(), view.path("Biomes"), biomesAt);
        }
        int size = biomesLength;
        boolean anyHeight = view.dataVersion > Versions.LAST_FIXED_HEIGHT;
        boolean fits = anyHeight
                ? size % Section.COARSE_CELLS == 0 && size <= MAX_BIOME_CELLS
                : size == Heightmap.COLUMNS || size == 1024;
        if (!fits) {
            String expected = anyHeight ? "256 biomes, or 64 for each section" : "256 or 1024 biomes";
            throw document.error(Kind.MALFORMED, expected, Integer.toString(size), view.path("Biomes"), biomesAt);
        }
        int width = biomesType == TagType.BYTE_ARRAY ? 1 : Integer.BYTES;
        boolean lowWorld = anyHeight && width != 1 && view.storedHeight() <= 64;
        view.columnBiomes = size == Heightmap.COLUMNS && !lowWorld;
        numericIds.readBiomes(document.bytes, biomesAt + Integer.BYTES, size, width, view.numericBiomes);
    }
}
