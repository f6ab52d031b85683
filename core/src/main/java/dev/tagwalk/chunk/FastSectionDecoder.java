package dev.tagwalk.chunk;

import dev.tagwalk.chunk.Section.Form;
import dev.tagwalk.internal.bytes.BigEndian;
import dev.tagwalk.internal.packed.IdCache;
import dev.tagwalk.stream.TagType;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/**
 * Reads a section straight from the document's bytes, if it has the shape that the game writes from 1.13 on and all its
 * palette entries have been seen before. At anything else it gives up, and {@link SectionDecoder} reads the section
 * through the cursor. So this class reports no error and no warning, and resolves no name.
 *
 * <p>Each method takes the position of a value, and returns the position after it or {@link #GIVE_UP}.
 */
final class FastSectionDecoder {
    static final int GIVE_UP = -1;

    /**
     * A section nests five levels deep. If fewer levels than this are left under the depth limit, the cursor reads it.
     */
    static final int DEPTH_NEEDED = 16;

    /** Positions stay this far below the largest int, so that adding the length of a string cannot overflow. */
    private static final int OVERFLOW_MARGIN = 1 << 18;

    private static final int END = TagType.END.id();
    private static final int STRING = TagType.STRING.id();
    private static final int COMPOUND = TagType.COMPOUND.id();

    private static final EntryHeader Y = EntryHeader.of(TagType.BYTE, "Y");
    private static final EntryHeader BLOCK_STATES = EntryHeader.of(TagType.COMPOUND, "block_states");
    private static final EntryHeader BIOMES = EntryHeader.of(TagType.COMPOUND, "biomes");
    private static final EntryHeader SKY_LIGHT = EntryHeader.of(TagType.BYTE_ARRAY, "SkyLight");
    private static final EntryHeader BLOCK_LIGHT = EntryHeader.of(TagType.BYTE_ARRAY, "BlockLight");
    private static final EntryHeader PALETTE = EntryHeader.of(TagType.LIST, "palette");
    private static final EntryHeader NAME = EntryHeader.of(TagType.STRING, "Name");
    private static final EntryHeader DATA = EntryHeader.of(TagType.LONG_ARRAY, "data");
    private static final EntryHeader FLAT_PALETTE = EntryHeader.of(TagType.LIST, "Palette");
    private static final EntryHeader FLAT_DATA = EntryHeader.of(TagType.LONG_ARRAY, "BlockStates");

    /** An entry's type, name length and name, as two longs with masks. The JIT folds a record's fields to constants. */
    private record EntryHeader(long first, long firstMask, long second, long secondMask, int size) {
        static final int MAX_SIZE = 2 * Long.BYTES;

        static EntryHeader of(TagType type, String name) {
            ByteBuffer header = ByteBuffer.allocate(MAX_SIZE).put((byte) type.id());
            header.putShort((short) name.length()).put(name.getBytes(StandardCharsets.US_ASCII));
            int size = header.position();
            return new EntryHeader(header.getLong(0), mask(size), header.getLong(8), mask(size - Long.BYTES), size);
        }

        private static long mask(int bytes) {
            return bytes >= Long.BYTES ? -1 : ~(-1L >>> (Byte.SIZE * Math.max(bytes, 0)));
        }

        boolean matches(long firstWord, long secondWord) {
            return (firstWord & firstMask) == first && (secondWord & secondMask) == second;
        }
    }

    private final ChunkInput input;
    private final PaletteDecoder palettes;
    private final boolean wantsBlocks;
    private final boolean wantsBiomes;
    private final boolean wantsLight;

    private byte[] bytes = ChunkInput.NO_BYTES;
    /**
     * The last position with room to load a whole {@link EntryHeader}. The cursor reads a section that goes past it.
     */
    private int lastSafePosition;

    FastSectionDecoder(ChunkInput input, PaletteDecoder palettes) {
        this.input = input;
        this.palettes = palettes;
        wantsBlocks = input.wants(ChunkPart.BLOCKS);
        wantsBiomes = input.wants(ChunkPart.BIOMES);
        wantsLight = input.wants(ChunkPart.LIGHT);
    }

    /** Prepares for the list that the cursor has opened, and returns whether this class can be tried on it. */
    boolean open() {
        bytes = input.bytes;
        lastSafePosition = Math.min(input.access.limit(), Integer.MAX_VALUE - OVERFLOW_MARGIN) - EntryHeader.MAX_SIZE;
        return input.cursor.limits().maxDepth() - input.access.depth() >= DEPTH_NEEDED;
    }

    int read(Section section, int at) {
        section.clear();
        section.start = at;
        boolean hasY = false;
        byte[] bytes = this.bytes;
        while (at >= 0 && at <= lastSafePosition) {
            long first = BigEndian.getLong(bytes, at);
            long second = BigEndian.getLong(bytes, at + Long.BYTES);
            if (bytes[at] == END) {
                section.end = at;
                return hasY ? at + 1 : GIVE_UP;
            } else if (Y.matches(first, second)) {
                hasY = true;
                section.y = bytes[at + Y.size];
                at += Y.size + 1;
            } else if (BLOCK_STATES.matches(first, second) && section.form == Form.NONE) {
                setForm(section, Form.CONTAINER);
                at = readContainer(section.blocks, true, at + BLOCK_STATES.size);
            } else if (BIOMES.matches(first, second)) {
                at = readContainer(section.biomes, false, at + BIOMES.size);
            } else if (SKY_LIGHT.matches(first, second)) {
                at = readLight(section.skyLight, at + SKY_LIGHT.size);
            } else if (BLOCK_LIGHT.matches(first, second)) {
                at = readLight(section.blockLight, at + BLOCK_LIGHT.size);
            } else if (FLAT_PALETTE.matches(first, second) && section.form != Form.CONTAINER) {
                setForm(section, Form.FLAT);
                at = readPalette(section.blocks, true, at + FLAT_PALETTE.size);
            } else if (FLAT_DATA.matches(first, second) && section.form != Form.CONTAINER) {
                setForm(section, Form.FLAT);
                at = readLongs(section.blocks, true, at + FLAT_DATA.size);
            } else {
                break;
            }
        }
        return GIVE_UP;
    }

    private void setForm(Section section, Form form) {
        section.form = wantsBlocks ? form : Form.NONE;
        section.storesBlocks = true;
    }

    private boolean wants(boolean blocks) {
        return blocks ? wantsBlocks : wantsBiomes;
    }

    private int readContainer(Cells cells, boolean blocks, int at) {
        cells.clear();
        byte[] bytes = this.bytes;
        boolean hasPalette = false;
        while (at >= 0 && at <= lastSafePosition) {
            long first = BigEndian.getLong(bytes, at);
            long second = BigEndian.getLong(bytes, at + Long.BYTES);
            if (bytes[at] == END) {
                return hasPalette ? at + 1 : GIVE_UP;
            } else if (DATA.matches(first, second)) {
                at = readLongs(cells, blocks, at + DATA.size);
            } else if (PALETTE.matches(first, second)) {
                hasPalette = true;
                at = readPalette(cells, blocks, at + PALETTE.size);
            } else {
                break;
            }
        }
        return GIVE_UP;
    }

    private int readLongs(Cells cells, boolean blocks, int at) {
        int count = at <= lastSafePosition ? BigEndian.getInt(bytes, at) : -1;
        if (count < 0 || count > (lastSafePosition - at) / Long.BYTES) {
            return GIVE_UP;
        }
        if (wants(blocks)) {
            cells.dataAt = at + Integer.BYTES;
            cells.dataLongs = count;
        }
        return at + Integer.BYTES + count * Long.BYTES;
    }

    private int readLight(Light light, int at) {
        if (at > lastSafePosition || BigEndian.getInt(bytes, at) != Light.BYTES) {
            return GIVE_UP;
        }
        light.at = wantsLight ? at + Integer.BYTES : -1;
        return at + Integer.BYTES + Light.BYTES;
    }

    private int readPalette(Cells cells, boolean blocks, int at) {
        if (at > lastSafePosition) {
            return GIVE_UP;
        }
        byte[] bytes = this.bytes;
        boolean names = bytes[at] == STRING;
        int size = BigEndian.getInt(bytes, at + 1);
        if (size <= 0 || size > PaletteDecoder.MAX_ENTRIES || !(names || (blocks && bytes[at] == COMPOUND))) {
            return GIVE_UP;
        }
        boolean wanted = wants(blocks);
        IdCache cache = palettes.cache(blocks, names);
        cells.paletteSize = 0;
        cells.paletteAt = wanted ? at : -1;
        at += 1 + Integer.BYTES;
        for (int i = 0; i < size; i++) {
            int end = names ? skipString(bytes, at) : skipBlockState(bytes, at);
            if (end < 0 || end > lastSafePosition) {
                return GIVE_UP;
            }
            if (wanted) {
                int slot = cache.find(bytes, at, end - at);
                if (slot == IdCache.MISS) {
                    return GIVE_UP;
                }
                cells.add(cache.id(slot));
            }
            at = end;
        }
        return at;
    }

    /**
     * Skips a palette entry: a compound of strings, which may hold compounds of strings. Its keys need no check,
     * because the caller accepts only entries that are in the cache.
     */
    private int skipBlockState(byte[] bytes, int at) {
        if (at <= lastSafePosition && NAME.matches(BigEndian.getLong(bytes, at), 0)) { // Most entries have only a name.
            int end = skipString(bytes, at + NAME.size);
            if (end <= lastSafePosition && bytes[end] == END) {
                return end + 1;
            }
        }
        boolean inProperties = false;
        while (at <= lastSafePosition) {
            int type = bytes[at];
            if (type == STRING) {
                at = skipString(bytes, at + 1);
                if (at > lastSafePosition) {
                    break;
                }
                at = skipString(bytes, at);
            } else if (type == END && !inProperties) {
                return at + 1;
            } else if (type == END) {
                inProperties = false;
                at++;
            } else if (type == COMPOUND && !inProperties) {
                inProperties = true;
                at = skipString(bytes, at + 1);
            } else {
                break;
            }
        }
        return GIVE_UP;
    }

    /** Skips a string. Nearly all are under 256 bytes, and loading one byte is faster than a big-endian short. */
    private static int skipString(byte[] bytes, int at) {
        int length = bytes[at + 1] & 0xFF;
        return at + Short.BYTES + (bytes[at] == 0 ? length : (bytes[at] & 0xFF) << 8 | length);
    }
}
