package dev.tagwalk.chunk;

import dev.tagwalk.chunk.Section.Form;
import dev.tagwalk.stream.Names;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException.Kind;
import dev.tagwalk.stream.TagType;

/**
 * Reads a list of sections that has no faults. The keys of a section show its format, so the data version is not needed
 * yet. It tries {@link FastSectionDecoder} on each section, and otherwise reads it through the cursor.
 *
 * <p>At any fault {@link #readList()} throws, and {@link LenientSectionDecoder} later reads the list again.
 */
final class SectionDecoder {
    static final String NO_BIOMES = "the biomes are read as plains";

    private static final Names CONTAINER_KEYS = Names.of("palette", "data");
    private static final int CONTAINER_PALETTE = 0;
    private static final int CONTAINER_DATA = 1;

    private static final int NO_Y = Integer.MIN_VALUE;

    /** Inspects the unknown keys of the current section. */
    final ModKeyDetector modKeys;

    final FastSectionDecoder fast;

    private final ChunkInput input;
    private final NbtCursor cursor;
    private final ChunkView view;
    private final PaletteDecoder palettes;
    private final NumericBlockDecoder numericBlocks;
    private final boolean wantsBlocks;
    private final boolean wantsBiomes;
    private final boolean wantsLight;

    SectionDecoder(ChunkInput input, ChunkView view, ChunkResolver resolver, NumericPaletteBuilder numericPalettes) {
        this.input = input;
        this.view = view;
        cursor = input.cursor;
        palettes = new PaletteDecoder(input, view, resolver);
        fast = new FastSectionDecoder(input, palettes);
        numericBlocks = new NumericBlockDecoder(input, view, resolver, numericPalettes);
        modKeys = new ModKeyDetector(input, "block", "data", "add", "palette");
        wantsBlocks = input.wants(ChunkPart.BLOCKS);
        wantsBiomes = input.wants(ChunkPart.BIOMES);
        wantsLight = input.wants(ChunkPart.LIGHT);
    }

    void readList() {
        view.clearSections();
        cursor.peek();
        int start = input.position();
        int size = cursor.beginList();
        boolean tryFast = cursor.elementType() == TagType.COMPOUND && fast.open();
        for (int i = 0; i < size; i++) {
            Section section = view.spareSection();
            section.listIndex = i;
            if ((tryFast && readFast(section)) || readWithCursor(section)) {
                add(section);
            }
        }
        cursor.endList();
        input.recordSectionList(start);
        view.sortSections();
    }

    /** Adds the spare section, once it has been read. */
    private void add(Section section) {
        if (!view.addSection(section)) {
            throw input.error(Kind.MALFORMED, "one section for each Y", "a second with Y " + section.y);
        }
    }

    private boolean readFast(Section section) {
        int end = fast.read(section, input.position());
        if (end == FastSectionDecoder.GIVE_UP) {
            return false;
        }
        cursor.peek();
        input.access.skipTo(end);
        return true;
    }

    /** Reads a section through the cursor. Returns false for an empty compound. */
    private boolean readWithCursor(Section section) {
        begin(section);
        section.y = NO_Y;
        while (cursor.hasNext()) {
            int key = cursor.select(SectionKeys.NAMES);
            if (key == SectionKeys.Y) {
                section.y = readY();
            } else if (!readPart(section, key)) {
                cursor.skip();
            }
        }
        if (!end(section)) {
            return false;
        }
        if (section.y == NO_Y) {
            tolerateNoY();
        }
        if (section.form != Form.CONTAINER) {
            if (mayHideBlocks(section)) {
                throw modKeys.refusal();
            }
            finishNumericBlocks(section);
        }
        return true;
    }

    /** Opens the compound at the cursor. */
    void begin(Section section) {
        section.clear();
        numericBlocks.clear();
        modKeys.clear();
        cursor.beginCompound();
        section.start = input.position();
    }

    /** Closes the compound, and returns whether it had any entry. */
    boolean end(Section section) {
        section.end = input.position();
        cursor.endCompound();
        return section.end != section.start;
    }

    /** Reads Y as the game does: it rounds any number down and keeps the low byte. */
    int readY() {
        TagType type = cursor.peek();
        if (type == TagType.BYTE) {
            return cursor.nextByte();
        } else if (!type.isNumber()) {
            input.warnings.tolerate(input.unexpected("a number"), "Y is read as 0", false);
            cursor.skip();
            return 0;
        } else if (type.isInteger()) {
            long y = cursor.nextLong();
            return y == (byte) y ? (int) y : tolerateY((byte) y, Long.toString(y));
        }
        double y = cursor.nextDouble();
        byte cast = (byte) (int) Math.floor(y);
        return y == cast ? cast : tolerateY(cast, Double.toString(y));
    }

    private int tolerateY(byte y, String found) {
        input.warnings.tolerate(
                cursor.mismatch("a whole number from -128 to 127", found), "Y is cast to a byte", false);
        return y;
    }

    void tolerateNoY() {
        input.warnings.tolerate(cursor.mismatch("a section with a Y", "one without"), "Y is read as 0", false);
    }

    /**
     * Reads any entry except Y. Returns false, and reads nothing, if the key is unknown or its part was not requested.
     */
    boolean readPart(Section section, int key) {
        if (key == SectionKeys.BIOMES || key == SectionKeys.NOISE_BIOMES) {
            if (wantsBiomes) {
                readBiomes(key == SectionKeys.BIOMES ? section.biomes : section.noiseBiomes);
            }
            return wantsBiomes;
        } else if (key == SectionKeys.BLOCK_LIGHT || key == SectionKeys.SKY_LIGHT) {
            if (wantsLight) {
                readLight(key == SectionKeys.BLOCK_LIGHT ? section.blockLight : section.skyLight);
            }
            return wantsLight;
        } else if (!wantsBlocks) {
            section.storesBlocks |= key >= 0 && !input.isAtEmptyCompound();
            return false;
        } else if (key == SectionKeys.CONTAINER) {
            setForm(section, Form.CONTAINER);
            readContainer(section.blocks, true);
            if (section.blocks.paletteSize == 0) {
                throw input.error(Kind.MALFORMED, "a palette", describeNoPalette(section.blocks));
            }
            return true;
        }
        return readOldBlocks(section, key);
    }

    private void readBiomes(Cells cells) {
        if (cursor.peek() != TagType.COMPOUND) {
            cells.clear();
            input.skipWrongType("a compound", NO_BIOMES, true);
            return;
        }
        int start = input.position();
        readContainer(cells, false);
        if (cells.paletteSize == 0) {
            boolean empty = input.isEmpty(TagType.COMPOUND, start);
            input.warnings.tolerate(
                    cursor.mismatch("a list under palette", describeNoPalette(cells)), NO_BIOMES, !empty);
        }
    }

    private static String describeNoPalette(Cells cells) {
        return cells.paletteAt < 0 ? "none" : "an empty one";
    }

    private void readContainer(Cells cells, boolean blocks) {
        cells.clear();
        cursor.beginCompound();
        while (cursor.hasNext()) {
            switch (cursor.select(CONTAINER_KEYS)) {
                case CONTAINER_PALETTE -> palettes.read(cells, blocks);
                case CONTAINER_DATA -> readLongs(cells);
                default -> cursor.skip();
            }
        }
        cursor.endCompound();
    }

    private void readLongs(Cells cells) {
        if (cursor.peek() == TagType.LONG_ARRAY) {
            cells.dataLongs = cursor.nextArray().length();
            cells.dataAt = input.position() - Long.BYTES * cells.dataLongs;
            cells.convertedLongs = null;
        } else {
            cells.dataAt = input.position();
            ConvertedLongs longs = ConvertedLongs.read(cursor);
            cells.convertedLongs = longs;
            cells.dataLongs = longs.count();
        }
    }

    private void readLight(Light light) {
        light.at = -1;
        if (cursor.peek() != TagType.BYTE_ARRAY) {
            input.skipWrongType("a byte array", "the light is left out", false);
            return;
        }
        int length = cursor.nextArray().length();
        if (length == Light.BYTES) {
            light.at = input.position() - length;
        } else if (length != 0) {
            tolerateLight(length);
        }
    }

    private void tolerateLight(int length) {
        input.warnings.tolerate(
                cursor.mismatch(Light.BYTES + " bytes", Integer.toString(length)), "the light is left out", false);
    }

    private boolean readOldBlocks(Section section, int key) {
        if (key < 0) {
            modKeys.inspect();
            return false;
        }
        setForm(section, SectionKeys.form(key, cursor.peek()));
        if (section.form == Form.NUMERIC) {
            numericBlocks.record(key);
            return false;
        } else if (key == SectionKeys.PALETTE) {
            palettes.read(section.blocks, true);
        } else {
            readLongs(section.blocks);
        }
        return true;
    }

    private void setForm(Section section, Form form) {
        if (section.form != form && section.form != Form.NONE) {
            throw input.error(Kind.MALFORMED, "blocks in the form of one version", "those of two");
        }
        section.form = form;
        section.storesBlocks = true;
    }

    /**
     * Returns whether an unknown key of the section that was just closed may hold blocks. Mods never extend a palette
     * of names, and they extend numeric ids only with arrays.
     */
    boolean mayHideBlocks(Section section) {
        return section.blocks.paletteSize == 0
                && (section.form == Form.NUMERIC ? modKeys.foundArray() : modKeys.foundAny());
    }

    /** Decodes the numeric block ids, if any, of the section that was just closed. */
    void finishNumericBlocks(Section section) {
        if (section.form == Form.NUMERIC) {
            numericBlocks.finish(section);
        }
    }
}
