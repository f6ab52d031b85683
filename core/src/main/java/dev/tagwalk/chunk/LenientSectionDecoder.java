package dev.tagwalk.chunk;

import dev.tagwalk.chunk.Section.Form;
import dev.tagwalk.internal.packed.SectionShape;
import dev.tagwalk.internal.versions.DataVersions;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.TagType;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Reads a list of sections that has faults or does not match the data version, as the game would read it. It runs after
 * the rest of the chunk has been read, so it knows the data version. It decides which sections and keys to use, warns
 * about the others, and calls {@link SectionDecoder} to read the values.
 */
final class LenientSectionDecoder {
    /** A list of one compound, <code>{Name:"minecraft:air"}</code>. */
    private static final byte[] ONLY_AIR =
            "\n\0\0\0\1\b\0\4Name\0\rminecraft:air\0".getBytes(StandardCharsets.US_ASCII);

    private static final String READ_AS_AIR = "the section is read as air";

    private final ChunkInput input;
    private final NbtCursor cursor;
    private final ChunkView view;
    private final SectionDecoder decoder;
    private final SectionFaults faults;
    private final boolean wantsBlocks;

    // About the chunk.
    private Form versionForm = Form.NONE;
    private boolean anyHasVersionForm;
    private boolean anyHasBlocks;
    private boolean hasNumericBiomes;
    /** Indexed by Y - MIN_Y: whether the section that was kept for this Y has blocks. */
    private final BitSet keptHasBlocks = new BitSet();
    /** Indexed by Y - MIN_Y: whether that section has any key besides Y and light. */
    private final BitSet keptHasContent = new BitSet();

    // About the current section.
    private final EntryTable entries;
    private boolean hasContent;
    private boolean blocksFailed;

    LenientSectionDecoder(ChunkInput input, ChunkView view, SectionDecoder decoder, SectionFaults faults) {
        this.input = input;
        this.view = view;
        this.decoder = decoder;
        this.faults = faults;
        cursor = input.cursor;
        entries = new EntryTable(input);
        wantsBlocks = input.wants(ChunkPart.BLOCKS);
    }

    /** Works out which formats the data version calls for. Call it before the other methods. */
    void prepare(boolean numericBiomes) {
        int version = view.dataVersion;
        if (version >= DataVersions.CONTAINERS || (version == DataVersions.NONE && !view.isInLevel())) {
            versionForm = Form.CONTAINER;
        } else {
            versionForm = version >= DataVersions.NAMED_BLOCKS ? Form.FLAT : Form.NUMERIC;
        }
        hasNumericBiomes = numericBiomes && versionForm != Form.CONTAINER;
    }

    /** Returns whether sections that were read without a fault also agree with the data version. */
    boolean matchDataVersion() {
        for (int i = 0; i < view.sectionCount; i++) {
            Section section = view.sections[i];
            boolean biomes = section.biomes.paletteSize > 0;
            if ((section.form != versionForm && section.form != Form.NONE)
                    || (section.form == Form.FLAT && lacksPaletteOrData(section.blocks))
                    || (biomes && hasNumericBiomes)
                    || (section.noiseBiomes.paletteSize > 0 && areNoiseBiomesStale(biomes))) {
                return false;
            }
        }
        return true;
    }

    private boolean lacksPaletteOrData(Cells blocks) {
        return blocks.paletteAt < 0 || (blocks.dataAt < 0 && !isOnlyAir(blocks.paletteAt));
    }

    /**
     * Returns whether a palette is empty or holds only air. Its section is then air, even without {@code BlockStates}.
     */
    private boolean isOnlyAir(int paletteAt) {
        int end = Math.min(paletteAt + ONLY_AIR.length, input.bytes.length);
        return input.isEmpty(TagType.LIST, paletteAt)
                || Arrays.equals(ONLY_AIR, 0, ONLY_AIR.length, input.bytes, paletteAt, end);
    }

    private boolean areNoiseBiomesStale(boolean besideBiomes) {
        int version = view.dataVersion;
        return hasNumericBiomes
                || (besideBiomes && version != DataVersions.NONE && version <= DataVersions.LAST_COARSE_BIOMES);
    }

    /** Reads the list at the cursor, which is known to be well-formed NBT. */
    void readList() {
        scanForms();
        view.clearSections();
        int size = cursor.beginList();
        for (int i = 0; i < size; i++) {
            cursor.mark();
            scanSection();
            cursor.rewind();
            Section section = view.spareSection();
            section.listIndex = i;
            section.y = readY();
            cursor.rewind();
            cursor.unmark();
            read(section);
        }
        cursor.endList();
        view.sortSections();
    }

    private void scanForms() {
        anyHasVersionForm = false;
        anyHasBlocks = false;
        cursor.mark();
        for (int left = cursor.beginList(); left > 0; left--) {
            scanSection();
            anyHasVersionForm |= has(versionForm);
            anyHasBlocks |= newestForm() != Form.NONE;
        }
        cursor.rewind();
        cursor.unmark();
    }

    /** Skips a section and records its keys in {@link #entries}. */
    private void scanSection() {
        entries.clear();
        hasContent = false;
        cursor.beginCompound();
        while (cursor.hasNext()) {
            int key = cursor.select(SectionKeys.NAMES);
            if (key >= 0) {
                entries.put(key);
            }
            hasContent |= key != SectionKeys.Y && key != SectionKeys.BLOCK_LIGHT && key != SectionKeys.SKY_LIGHT;
            cursor.skip();
        }
        cursor.endCompound();
    }

    /** Opens the section that {@link #scanSection} scanned, and reads its Y. */
    private int readY() {
        if (!entries.has(SectionKeys.Y)) {
            return 0;
        }
        cursor.beginCompound();
        input.skipTo(entries.position(SectionKeys.Y));
        return decoder.readY();
    }

    private boolean has(Form form) {
        return switch (form) {
            case NONE -> false;
            case NUMERIC -> entries.has(SectionKeys.BLOCKS) || entries.has(SectionKeys.BLOCKS_16);
            case FLAT -> entries.has(SectionKeys.BLOCK_STATES) || entries.type(SectionKeys.PALETTE) == TagType.LIST;
            case CONTAINER -> entries.has(SectionKeys.CONTAINER);
        };
    }

    private Form newestForm() {
        if (has(Form.CONTAINER)) {
            return Form.CONTAINER;
        }
        return has(Form.FLAT) ? Form.FLAT : has(Form.NUMERIC) ? Form.NUMERIC : Form.NONE;
    }

    /**
     * Chooses the block format to read. It is that of the data version, unless no section has that format. Then the
     * version is more likely to be wrong than the terrain, and the section's own keys decide.
     */
    private Form chooseForm(Section section) {
        Form form = anyHasVersionForm || newestForm() == Form.NONE ? versionForm : newestForm();
        if (form != versionForm && wantsBlocks) {
            String expected = SectionKeys.describe(versionForm) + " for data version " + view.dataVersion;
            input.warnings.add(
                    view.path(section),
                    expected,
                    SectionKeys.describe(form),
                    "the blocks are read by their keys",
                    false);
        }
        return form;
    }

    private void read(Section section) {
        Form form = chooseForm(section);
        blocksFailed = false;
        decoder.begin(section);
        while (cursor.hasNext()) {
            int key = cursor.select(SectionKeys.NAMES);
            boolean overridden = key >= 0 && input.position() != entries.position(key);
            if (key == SectionKeys.Y || overridden || isIgnored(section, key, form)) {
                cursor.skip();
            } else {
                readPart(section, key);
            }
        }
        if (!decoder.end(section)) {
            return;
        }
        if (!entries.has(SectionKeys.Y)) {
            decoder.tolerateNoY();
        }
        finishBlocks(section);
        add(section, form == Form.FLAT ? hasPaletteAndData() : has(form));
    }

    private boolean hasPaletteAndData() {
        return entries.has(SectionKeys.PALETTE) && entries.has(SectionKeys.BLOCK_STATES);
    }

    /** Returns whether the game does not read an entry, and if so warns of it. */
    private boolean isIgnored(Section section, int key, Form form) {
        if (key == SectionKeys.BIOMES || key == SectionKeys.NOISE_BIOMES) {
            boolean stale =
                    key == SectionKeys.BIOMES ? hasNumericBiomes : areNoiseBiomesStale(entries.has(SectionKeys.BIOMES));
            if (stale && input.wants(ChunkPart.BIOMES)) {
                input.warnings.addStaleKey(path(section, key), hasNumericBiomes ? "Biomes" : "biomes", false);
            }
            return stale;
        } else if (key < SectionKeys.CONTAINER) {
            return false;
        }
        TagType type = entries.type(key);
        boolean flatPalette = key == SectionKeys.PALETTE && form == Form.FLAT;
        if (SectionKeys.form(key, type) != form && !flatPalette) {
            if (wantsBlocks) {
                input.warnings.addStaleKey(path(section, key), SectionKeys.describe(form), !entries.isEmpty(key));
                input.warnings.markLostBlocks(!entries.isEmpty(key) && !has(form));
            }
            return true;
        } else if (key == SectionKeys.ADD && type != TagType.BYTE_ARRAY) {
            warnIgnored(section, key, "a byte array", type.describe(), "the key is ignored");
            return true;
        } else if (form != Form.FLAT
                || hasPaletteAndData()
                || (type == TagType.LIST && flatPalette && isOnlyAir(entries.position(key)))) {
            return false;
        }
        warnIgnored(section, key, flatPalette ? "BlockStates beside it" : "a Palette beside it", "none", READ_AS_AIR);
        input.warnings.markLostBlocks(wantsBlocks && !entries.isEmpty(key));
        return true;
    }

    private void warnIgnored(Section section, int key, String expected, String found, String action) {
        if (wantsBlocks) {
            input.warnings.add(path(section, key), expected, found, action, !entries.isEmpty(key));
        }
    }

    private String path(Section section, int key) {
        return view.path(section) + "." + SectionKeys.NAMES.get(key);
    }

    /**
     * Reads one entry. An error goes to {@link SectionFaults}, because it is only a warning if the section is outside
     * the world.
     */
    private void readPart(Section section, int key) {
        cursor.mark();
        try {
            if (!decoder.readPart(section, key)) {
                cursor.skip();
            }
        } catch (NbtException fault) {
            if (key < 0) {
                throw fault;
            }
            cursor.rewind();
            cursor.skip();
            faults.add(section, fault, !entries.isEmpty(key));
            if (key >= SectionKeys.CONTAINER) {
                blocksFailed = true;
            } else {
                (key == SectionKeys.BIOMES ? section.biomes : section.noiseBiomes).clear();
            }
        }
        cursor.unmark();
    }

    private void finishBlocks(Section section) {
        try {
            if (!blocksFailed && decoder.mayHideBlocks(section)) {
                warnOrRefuseUnknownKey(section);
            }
            if (!blocksFailed) {
                decoder.finishNumericBlocks(section);
            }
        } catch (NbtException fault) {
            faults.add(section, fault, true);
            blocksFailed = true;
        }
        if (blocksFailed) {
            section.dropBlocks();
        }
    }

    /**
     * Warns about an unknown key that may hold blocks, or refuses the chunk. The game ignores unknown keys, but that is
     * unsafe in two cases. If the key holds more bits of the numeric ids, the ids alone name the wrong blocks. If the
     * chunk has no other blocks, the key probably holds the terrain.
     */
    private void warnOrRefuseUnknownKey(Section section) {
        ModKeyDetector modKeys = decoder.modKeys;
        if (!anyHasBlocks || (section.form == Form.NUMERIC && modKeys.foundWiderIds())) {
            throw modKeys.refusal();
        }
        modKeys.warn(view.path(section) + ".", true);
    }

    /** Of sections with one Y, the last with blocks is kept. Each kind of light comes from the last that has it. */
    private void add(Section section, boolean hasBlocks) {
        int slot = section.y - SectionShape.MIN_Y;
        Section earlier = view.sectionAt(section.y);
        if (earlier != null) {
            boolean replaces = hasBlocks || !keptHasBlocks.get(slot);
            mergeLight(earlier.blockLight, section.blockLight);
            mergeLight(earlier.skyLight, section.skyLight);
            input.warnings.add(
                    view.path(replaces ? earlier : section),
                    "one section for each Y",
                    "two with Y " + section.y,
                    "only its light can count",
                    replaces ? keptHasContent.get(slot) : hasContent);
            input.warnings.markLostBlocks(wantsBlocks && replaces && keptHasBlocks.get(slot));
            if (!replaces) {
                return;
            }
        }
        view.putSection(section);
        keptHasBlocks.set(slot, hasBlocks);
        keptHasContent.set(slot, hasContent);
    }

    private static void mergeLight(Light earlier, Light later) {
        later.at = later.at >= 0 ? later.at : earlier.at;
        earlier.at = later.at;
    }
}
