package dev.tagwalk.chunk;

import dev.tagwalk.chunk.Section.Form;
import dev.tagwalk.stream.Names;
import dev.tagwalk.stream.TagType;

/** The keys of a section, in every version and in the mods that extend block ids. */
final class SectionKeys {
    static final Names NAMES = Names.of(
            "Y",
            "BlockLight",
            "SkyLight",
            "biomes",
            "noise_biomes",
            "block_states",
            "Palette",
            "BlockStates",
            "Blocks",
            "Data",
            "Add",
            "Blocks16",
            "Data16",
            "Add2",
            "BlocksB2Hi",
            "BlocksB3",
            "Data1High",
            "Data2");

    static final int Y = 0;
    static final int BLOCK_LIGHT = 1;
    static final int SKY_LIGHT = 2;
    static final int BIOMES = 3;
    static final int NOISE_BIOMES = 4;
    // The keys from here on hold blocks.
    static final int CONTAINER = 5;
    static final int PALETTE = 6;
    static final int BLOCK_STATES = 7;
    static final int BLOCKS = 8;
    static final int DATA = 9;
    static final int ADD = 10;
    // NotEnoughIDs.
    static final int BLOCKS_16 = 11;
    static final int DATA_16 = 12;
    static final int ADD_2 = 13;
    // EndlessIDs.
    static final int BLOCKS_B2_HIGH = 14;
    static final int BLOCKS_B3 = 15;
    static final int DATA_1_HIGH = 16;
    static final int DATA_2 = 17;

    private SectionKeys() {}

    /** Returns the block format that a key belongs to. A {@code Palette} of ints comes from the mod JustEnoughIDs. */
    static Form form(int key, TagType type) {
        return switch (key) {
            case CONTAINER -> Form.CONTAINER;
            case PALETTE -> type == TagType.INT_ARRAY ? Form.NUMERIC : Form.FLAT;
            case BLOCK_STATES -> Form.FLAT;
            default -> key >= BLOCKS ? Form.NUMERIC : Form.NONE;
        };
    }

    /** Names the keys of a form, for messages. */
    static String describe(Form form) {
        return switch (form) {
            case NONE -> "no blocks";
            case NUMERIC -> "Blocks and Data";
            case FLAT -> "Palette and BlockStates";
            case CONTAINER -> "block_states";
        };
    }
}
