package dev.tagwalk.chunk;

import dev.tagwalk.chunk.Section.Form;
import dev.tagwalk.stream.Names;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException.Kind;
import dev.tagwalk.stream.TagType;

/** Reads the list of sections. Their keys say which form they have, so no data version is needed yet. */
final class SectionDecoder {
    private static final Names KEYS = Names.of(
            "Y",
            "block_states",
            "biomes",
            "BlockLight",
            "SkyLight",
            "noise_biomes",
            "Palette",
            "BlockStates",
            "Blocks",
            "Data",
            "Add");
    private static final int Y = 0;
    private static final int CONTAINER = 1;
    private static final int BIOMES = 2;
    private static final int BLOCK_LIGHT = 3;
    private static final int SKY_LIGHT = 4;
    private static final int NOISE_BIOMES = 5;
    private static final int PALETTE = 6;
    private static final int BLOCK_STATES = 7;
    private static final int BLOCKS = 8;
    private static final int DATA = 9;
    private static final int ADD = 10;

    private static final Names CONTAINER_KEYS = Names.of("palette", "data");
    private static final int NO_Y = Integer.MIN_VALUE;

    private final Document document;
    private final NbtCursor cursor;
    private final ChunkView view;
    private final PaletteDecoder palettes;
    private final NumericIds numericIds;
    private final Extension extension;
    private final boolean wantsBlocks;
    private final boolean wantsBiomes;
    private final boolean wantsLight;

    // Where the current section has its numeric arrays, or -1.
    private int blocksAt;
    private int dataAt;
    private int addAt;
    /** How far into the last section its Y is, or -1 if the next cannot be taken for a repeat of it. */
    private int repeatableYAt;

    SectionDecoder(Document document, ChunkView view, ChunkResolver resolver, NumericIds numericIds) {
        this.document = document;
        this.view = view;
        this.numericIds = numericIds;
        cursor = document.cursor;
        palettes = new PaletteDecoder(document, resolver);
        extension = new Extension(document, "blocks", "block", "data", "add", "palette");
        wantsBlocks = document.wants(ChunkPart.BLOCKS);
        wantsBiomes = document.wants(ChunkPart.BIOMES);
        wantsLight = document.wants(ChunkPart.LIGHT);
    }

    void readList() {
        view.clearSections();
        int size = cursor.beginList();
        repeatableYAt = -1;
        for (int i = 0; i < size; i++) {
            Section section = view.spareSection();
            section.listIndex = i;
            if ((readRepeat(section) || read(section)) && !view.addSection(section)) {
                throw document.error(Kind.MALFORMED, "one section for each Y", "a second with Y " + section.y);
            }
        }
        cursor.endList();
        view.sortSections();
    }

    /**
     * Most of a chunk is sky, where each section has the bytes of the one below but for its Y. A compound's bytes say
     * where it ends, so a section that starts with all the bytes of the last is the same, and needs no decoding.
     */
    private boolean readRepeat(Section section) {
        if (repeatableYAt < 0) {
            return false;
        }
        Section last = view.sections[view.sectionCount - 1];
        int start = last.end + 1;
        int length = start - last.start;
        int afterY = repeatableYAt + 1;
        if (!document.same(last.start, start, repeatableYAt)
                || !document.same(last.start + afterY, start + afterY, length - afterY)) {
            return false;
        }
        cursor.skip();
        section.repeat(last, length);
        section.y = document.bytes[start + repeatableYAt];
        return true;
    }

    /** Returns false for an empty compound. */
    private boolean read(Section section) {
        section.clear();
        section.y = NO_Y;
        repeatableYAt = -1;
        blocksAt = -1;
        dataAt = -1;
        addAt = -1;
        extension.clear();
        cursor.beginCompound();
        section.start = document.position();
        while (cursor.hasNext()) {
            int key = cursor.select(KEYS);
            if (key == Y) {
                repeatableYAt = cursor.peek() == TagType.BYTE ? document.position() - section.start : -1;
                section.y = readY();
            } else if (!readPart(section, key)) {
                cursor.skip();
            }
        }
        section.end = document.position();
        cursor.endCompound();
        if (section.end == section.start) {
            return false;
        }
        if (section.y == NO_Y) {
            throw document.error(Kind.MALFORMED, "a section with a Y", "one without");
        }
        if (section.form != Form.CONTAINER) {
            finishOldBlocks(section);
        }
        return true;
    }

    private int readY() {
        TagType type = cursor.peek();
        if (type == TagType.BYTE) {
            return cursor.nextByte();
        } else if (!type.isNumber()) {
            throw document.unexpected("a number");
        }
        double y = cursor.nextDouble();
        if (y != Math.rint(y) || y < Section.MIN_Y || y > Section.MAX_Y) {
            String found = y == Math.rint(y) ? Long.toString((long) y) : Double.toString(y);
            throw cursor.mismatch("a whole number from -128 to 127", found);
        }
        return (int) y;
    }

    /** Returns false, and reads nothing, if the entry is unknown or not wanted. */
    private boolean readPart(Section section, int key) {
        if (key == BIOMES || key == NOISE_BIOMES) {
            if (wantsBiomes) {
                readContainer(key == BIOMES ? section.biomes : section.noiseBiomes, false);
            }
            return wantsBiomes;
        } else if (key == BLOCK_LIGHT || key == SKY_LIGHT) {
            if (wantsLight) {
                readLight(key == BLOCK_LIGHT ? section.blockLight : section.skyLight);
            }
            return wantsLight;
        }
        section.storesBlocks |= key >= 0;
        if (!wantsBlocks) {
            return false;
        } else if (key == CONTAINER) {
            setForm(section, Form.CONTAINER);
            readContainer(section.blocks, true);
            return true;
        }
        return readOldBlocks(section, key);
    }

    private void readContainer(Cells cells, boolean blocks) {
        cells.clear();
        cursor.beginCompound();
        while (cursor.hasNext()) {
            switch (cursor.select(CONTAINER_KEYS)) {
                case 0 -> palettes.read(cells, blocks);
                case 1 -> readLongs(cells);
                default -> cursor.skip();
            }
        }
        cursor.endCompound();
        if (cells.paletteSize == 0) {
            throw document.error(Kind.MALFORMED, "a palette", cells.paletteAt < 0 ? "none" : "an empty one");
        }
    }

    private void readLongs(Cells cells) {
        cells.dataLongs = document.skipArray(TagType.LONG_ARRAY);
        cells.dataAt = document.position() - Long.BYTES * cells.dataLongs;
    }

    private void readLight(Light light) {
        int length = document.skipArray(TagType.BYTE_ARRAY);
        if (length != 0 && length != Light.BYTES) {
            throw document.error(Kind.MALFORMED, Light.BYTES + " bytes", Integer.toString(length));
        }
        light.at = length == 0 ? -1 : document.position() - length;
    }

    private boolean readOldBlocks(Section section, int key) {
        if (key < 0) {
            extension.inspect();
            return false;
        }
        if (key == PALETTE && cursor.peek() == TagType.INT_ARRAY) {
            throw document.error(Kind.UNSUPPORTED, "blocks in one of the game's forms", "a mod's palette of numbers");
        }
        setForm(section, key == PALETTE || key == BLOCK_STATES ? Form.FLAT : Form.NUMERIC);
        switch (key) {
            case PALETTE -> palettes.read(section.blocks, true);
            case BLOCK_STATES -> readLongs(section.blocks);
            case BLOCKS -> blocksAt = document.skipBytes(Section.CELLS);
            case DATA -> dataAt = document.skipBytes(Section.CELLS / 2);
            case ADD -> addAt = document.skipBytes(Section.CELLS / 2);
            default -> throw new AssertionError(key);
        }
        return true;
    }

    private void setForm(Section section, Form form) {
        if (section.form != form && section.form != Form.NONE) {
            throw document.error(Kind.MALFORMED, "blocks in the form of one version", "those of two");
        }
        section.form = form;
    }

    private void finishOldBlocks(Section section) {
        if (section.blocks.paletteSize == 0) {
            extension.refuse(blocksAt >= 0);
        }
        if (section.form == Form.NUMERIC) {
            if (blocksAt < 0) {
                throw document.error(Kind.MALFORMED, "Blocks beside Data or Add", "none");
            }
            numericIds.readBlocks(document.bytes, blocksAt, dataAt, addAt, section.blocks);
            repeatableYAt = -1;
        }
    }
}
