package dev.tagwalk.chunk;

import dev.tagwalk.chunk.Section.Form;
import dev.tagwalk.stream.Names;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException.Kind;
import dev.tagwalk.stream.TagType;

/**
 * Reads a list of ordinary sections. Their keys say which form they have, so no data version is needed yet. Anything
 * odd makes {@link #readList()} throw, and {@link OddSectionDecoder} then reads the list again, one entry at a time.
 */
final class SectionDecoder {
    static final String NO_BIOMES = "the biomes are read as plains";

    private static final Names CONTAINER_KEYS = Names.of("palette", "data");
    private static final int NO_Y = Integer.MIN_VALUE;

    /** Has seen the unknown entries of the current section. */
    final Extension extension;

    final FastSectionDecoder fast;

    private final Document document;
    private final NbtCursor cursor;
    private final ChunkView view;
    private final PaletteDecoder palettes;
    private final NumericBlockDecoder numericBlocks;
    private final boolean wantsBlocks;
    private final boolean wantsBiomes;
    private final boolean wantsLight;

    /** How far into the last section its Y is, or -1 if the next cannot be taken for a repeat of it. */
    private int repeatableYAt;

    SectionDecoder(Document document, ChunkView view, ChunkResolver resolver, NumericIds numericIds) {
        this.document = document;
        this.view = view;
        cursor = document.cursor;
        palettes = new PaletteDecoder(document, view, resolver);
        fast = new FastSectionDecoder(document, palettes);
        numericBlocks = new NumericBlockDecoder(document, view, resolver, numericIds);
        extension = new Extension(document, "block", "data", "add", "palette");
        wantsBlocks = document.wants(ChunkPart.BLOCKS);
        wantsBiomes = document.wants(ChunkPart.BIOMES);
        wantsLight = document.wants(ChunkPart.LIGHT);
    }

    void readList() {
        view.clearSections();
        cursor.peek();
        int start = document.position();
        int size = cursor.beginList();
        repeatableYAt = -1;
        boolean tryFast = cursor.elementType() == TagType.COMPOUND && fast.open();
        for (int i = 0; i < size; i++) {
            Section section = view.spareSection();
            section.listIndex = i;
            if ((tryFast && (readRepeat(section) || readFast(section))) || read(section)) {
                add(section);
            }
        }
        cursor.endList();
        document.passedSections(start);
        view.sortSections();
    }

    /** Adds the spare section, once it has been read. */
    private void add(Section section) {
        if (!view.addSection(section)) {
            throw document.error(Kind.MALFORMED, "one section for each Y", "a second with Y " + section.y);
        }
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
        section.repeat(last, length);
        section.y = document.bytes[start + repeatableYAt];
        skipSection(start + length);
        return true;
    }

    private boolean readFast(Section section) {
        int end = fast.read(section, document.position());
        if (end == FastSectionDecoder.GIVE_UP) {
            return false;
        }
        repeatableYAt = fast.yAt() - section.start;
        skipSection(end);
        return true;
    }

    /** Moves the cursor past a section that was read without it. */
    private void skipSection(int end) {
        cursor.peek();
        document.access.skipTo(end);
    }

    /** Returns false for an empty compound. */
    private boolean read(Section section) {
        begin(section);
        section.y = NO_Y;
        while (cursor.hasNext()) {
            int key = cursor.select(SectionKeys.NAMES);
            if (key == SectionKeys.Y) {
                repeatableYAt = cursor.peek() == TagType.BYTE ? document.position() - section.start : -1;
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
                throw extension.refusal();
            }
            finishNumericBlocks(section);
        }
        return true;
    }

    /** Opens the compound at the cursor. */
    void begin(Section section) {
        section.clear();
        repeatableYAt = -1;
        numericBlocks.clear();
        extension.clear();
        cursor.beginCompound();
        section.start = document.position();
    }

    /** Closes the compound, and returns whether it had any entry. */
    boolean end(Section section) {
        section.end = document.position();
        cursor.endCompound();
        return section.end != section.start;
    }

    /** Reads Y as the game does: it rounds any number down and keeps the low byte. */
    int readY() {
        TagType type = cursor.peek();
        if (type == TagType.BYTE) {
            return cursor.nextByte();
        } else if (!type.isNumber()) {
            document.warnings.tolerate(document.unexpected("a number"), "Y is read as 0", false);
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
        document.warnings.tolerate(
                cursor.mismatch("a whole number from -128 to 127", found), "Y is cast to a byte", false);
        return y;
    }

    void tolerateNoY() {
        document.warnings.tolerate(cursor.mismatch("a section with a Y", "one without"), "Y is read as 0", false);
    }

    /** Reads any entry but Y. Returns false, and reads nothing, if it is unknown or not wanted. */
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
            section.storesBlocks |= key >= 0 && !document.isAtEmptyCompound();
            return false;
        } else if (key == SectionKeys.CONTAINER) {
            setForm(section, Form.CONTAINER);
            readContainer(section.blocks, true);
            if (section.blocks.paletteSize == 0) {
                throw document.error(Kind.MALFORMED, "a palette", describeNoPalette(section.blocks));
            }
            return true;
        }
        return readOldBlocks(section, key);
    }

    private void readBiomes(Cells cells) {
        if (cursor.peek() != TagType.COMPOUND) {
            cells.clear();
            document.skipWrongType("a compound", NO_BIOMES, true);
            return;
        }
        int start = document.position();
        readContainer(cells, false);
        if (cells.paletteSize == 0) {
            boolean empty = document.isEmpty(TagType.COMPOUND, start);
            document.warnings.tolerate(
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
                case 0 -> palettes.read(cells, blocks);
                case 1 -> readLongs(cells);
                default -> cursor.skip();
            }
        }
        cursor.endCompound();
    }

    private void readLongs(Cells cells) {
        if (cursor.peek() == TagType.LONG_ARRAY) {
            cells.dataLongs = cursor.nextArray().length();
            cells.dataAt = document.position() - Long.BYTES * cells.dataLongs;
            cells.oddLongs = null;
        } else {
            cells.dataAt = document.position();
            OddLongs longs = OddLongs.read(cursor);
            cells.oddLongs = longs;
            cells.dataLongs = longs.count();
        }
    }

    private void readLight(Light light) {
        light.at = -1;
        if (cursor.peek() != TagType.BYTE_ARRAY) {
            document.skipWrongType("a byte array", "the light is left out", false);
            return;
        }
        int length = cursor.nextArray().length();
        if (length == Light.BYTES) {
            light.at = document.position() - length;
        } else if (length != 0) {
            tolerateLight(length);
        }
    }

    private void tolerateLight(int length) {
        document.warnings.tolerate(
                cursor.mismatch(Light.BYTES + " bytes", Integer.toString(length)), "the light is left out", false);
    }

    private boolean readOldBlocks(Section section, int key) {
        if (key < 0) {
            extension.inspect();
            return false;
        }
        setForm(section, SectionKeys.form(key, cursor.peek()));
        if (section.form == Form.NUMERIC) {
            numericBlocks.note(key);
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
            throw document.error(Kind.MALFORMED, "blocks in the form of one version", "those of two");
        }
        section.form = form;
        section.storesBlocks = true;
    }

    /**
     * Returns whether an unknown entry of the section that was just closed may hold blocks. Nothing extends a palette of
     * names, and only an array extends numbers.
     */
    boolean mayHideBlocks(Section section) {
        return section.blocks.paletteSize == 0
                && (section.form == Form.NUMERIC ? extension.foundArray() : extension.foundAny());
    }

    /** Decodes the numbered blocks, if any, of the section that was just closed. */
    void finishNumericBlocks(Section section) {
        if (section.form == Form.NUMERIC) {
            numericBlocks.finish(section);
            repeatableYAt = -1;
        }
    }
}
