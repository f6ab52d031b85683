package dev.tagwalk.chunk;

import dev.tagwalk.chunk.Section.Form;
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

    /** A section takes five levels. Under a limit on depth that comes anywhere near, the cursor reads it. */
    static final int DEPTH_NEEDED = 16;

    private static final int END = TagType.END.id();
    private static final int STRING = TagType.STRING.id();
    private static final int COMPOUND = TagType.COMPOUND.id();

    private static final Key Y = Key.of(TagType.BYTE, "Y");
    private static final Key BLOCK_STATES = Key.of(TagType.COMPOUND, "block_states");
    private static final Key BIOMES = Key.of(TagType.COMPOUND, "biomes");
    private static final Key SKY_LIGHT = Key.of(TagType.BYTE_ARRAY, "SkyLight");
    private static final Key BLOCK_LIGHT = Key.of(TagType.BYTE_ARRAY, "BlockLight");
    private static final Key PALETTE = Key.of(TagType.LIST, "palette");
    private static final Key NAME = Key.of(TagType.STRING, "Name");
    private static final Key DATA = Key.of(TagType.LONG_ARRAY, "data");
    private static final Key FLAT_PALETTE = Key.of(TagType.LIST, "Palette");
    private static final Key FLAT_DATA = Key.of(TagType.LONG_ARRAY, "BlockStates");

    /** An entry's type, name length and name, as two longs with masks. The JIT folds a record's fields to constants. */
    private record Key(long first, long firstMask, long second, long secondMask, int size) {
        static final int MAX_SIZE = 2 * Long.BYTES;

        static Key of(TagType type, String name) {
            ByteBuffer header = ByteBuffer.allocate(MAX_SIZE).put((byte) type.id());
            header.putShort((short) name.length()).put(name.getBytes(StandardCharsets.US_ASCII));
            int size = header.position();
            return new Key(header.getLong(0), mask(size), header.getLong(8), mask(size - Long.BYTES), size);
        }

        private static long mask(int bytes) {
            return bytes >= Long.BYTES ? -1 : ~(-1L >>> (Byte.SIZE * Math.max(bytes, 0)));
        }

        boolean matches(long firstWord, long secondWord) {
            return (firstWord & firstMask) == first && (secondWord & secondMask) == second;
        }
    }

    private final Document document;
    private final PaletteDecoder palettes;
    private final boolean wantsBlocks;
    private final boolean wantsBiomes;
    private final boolean wantsLight;

    private byte[] bytes = Bytes.NONE;
    /** The last position at which a key can be loaded. A section that comes closer to the end is left to the cursor. */
    private int last;

    private int yAt;

    FastSectionDecoder(Document document, PaletteDecoder palettes) {
        this.document = document;
        this.palettes = palettes;
        wantsBlocks = document.wants(ChunkPart.BLOCKS);
        wantsBiomes = document.wants(ChunkPart.BIOMES);
        wantsLight = document.wants(ChunkPart.LIGHT);
    }

    /** Prepares for the list that the cursor has opened, and returns whether this class can be tried on it. */
    boolean open() {
        bytes = document.bytes;
        // Far enough from the greatest int that adding a string's length to a position cannot overflow.
        last = Math.min(document.access.limit(), Integer.MAX_VALUE - (1 << 18)) - Key.MAX_SIZE;
        return document.cursor.limits().maxDepth() - document.access.depth() >= DEPTH_NEEDED;
    }

    /** Returns where the section that was read last has its Y. */
    int yAt() {
        return yAt;
    }

    int read(Section section, int at) {
        section.clear();
        section.start = at;
        yAt = -1;
        byte[] bytes = this.bytes;
        while (at >= 0 && at <= last) {
            long first = Bytes.getLong(bytes, at);
            long second = Bytes.getLong(bytes, at + Long.BYTES);
            if (bytes[at] == END) {
                section.end = at;
                return yAt < 0 ? GIVE_UP : at + 1;
            } else if (Y.matches(first, second)) {
                yAt = at + Y.size;
                section.y = bytes[yAt];
                at = yAt + 1;
            } else if (BLOCK_STATES.matches(first, second) && section.form == Form.NONE) {
                setForm(section, Form.CONTAINER);
                at = container(section.blocks, true, at + BLOCK_STATES.size);
            } else if (BIOMES.matches(first, second)) {
                at = container(section.biomes, false, at + BIOMES.size);
            } else if (SKY_LIGHT.matches(first, second)) {
                at = light(section.skyLight, at + SKY_LIGHT.size);
            } else if (BLOCK_LIGHT.matches(first, second)) {
                at = light(section.blockLight, at + BLOCK_LIGHT.size);
            } else if (FLAT_PALETTE.matches(first, second) && section.form != Form.CONTAINER) {
                setForm(section, Form.FLAT);
                at = palette(section.blocks, true, at + FLAT_PALETTE.size);
            } else if (FLAT_DATA.matches(first, second) && section.form != Form.CONTAINER) {
                setForm(section, Form.FLAT);
                at = longs(section.blocks, true, at + FLAT_DATA.size);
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

    private int container(Cells cells, boolean blocks, int at) {
        cells.clear();
        byte[] bytes = this.bytes;
        boolean hasPalette = false;
        while (at >= 0 && at <= last) {
            long first = Bytes.getLong(bytes, at);
            long second = Bytes.getLong(bytes, at + Long.BYTES);
            if (bytes[at] == END) {
                return hasPalette ? at + 1 : GIVE_UP;
            } else if (DATA.matches(first, second)) {
                at = longs(cells, blocks, at + DATA.size);
            } else if (PALETTE.matches(first, second)) {
                hasPalette = true;
                at = palette(cells, blocks, at + PALETTE.size);
            } else {
                break;
            }
        }
        return GIVE_UP;
    }

    private int longs(Cells cells, boolean blocks, int at) {
        int count = at <= last ? Bytes.getInt(bytes, at) : -1;
        if (count < 0 || count > (last - at) / Long.BYTES) {
            return GIVE_UP;
        }
        if (wants(blocks)) {
            cells.dataAt = at + Integer.BYTES;
            cells.dataLongs = count;
        }
        return at + Integer.BYTES + count * Long.BYTES;
    }

    private int light(Light light, int at) {
        if (at > last || Bytes.getInt(bytes, at) != Light.BYTES) {
            return GIVE_UP;
        }
        light.at = wantsLight ? at + Integer.BYTES : -1;
        return at + Integer.BYTES + Light.BYTES;
    }

    private int palette(Cells cells, boolean blocks, int at) {
        if (at > last) {
            return GIVE_UP;
        }
        byte[] bytes = this.bytes;
        boolean names = bytes[at] == STRING;
        int size = Bytes.getInt(bytes, at + 1);
        if (size <= 0 || size > PaletteDecoder.MAX_ENTRIES || !(names || (blocks && bytes[at] == COMPOUND))) {
            return GIVE_UP;
        }
        boolean wanted = wants(blocks);
        IdCache cache = palettes.cache(blocks, names);
        cells.paletteSize = 0;
        cells.paletteAt = wanted ? at : -1;
        at += 1 + Integer.BYTES;
        for (int i = 0; i < size; i++) {
            int end = names ? string(bytes, at) : blockState(bytes, at);
            if (end < 0 || end > last) {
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

    /** Steps over a compound of strings, which may hold compounds of strings. The cache then knows what it means. */
    private int blockState(byte[] bytes, int at) {
        if (at <= last && NAME.matches(Bytes.getLong(bytes, at), 0)) { // Most entries have nothing else.
            int end = string(bytes, at + NAME.size);
            if (end <= last && bytes[end] == END) {
                return end + 1;
            }
        }
        boolean inProperties = false;
        while (at <= last) {
            int type = bytes[at];
            if (type == STRING) {
                at = string(bytes, at + 1);
                if (at > last) {
                    break;
                }
                at = string(bytes, at);
            } else if (type == END && !inProperties) {
                return at + 1;
            } else if (type == END) {
                inProperties = false;
                at++;
            } else if (type == COMPOUND && !inProperties) {
                inProperties = true;
                at = string(bytes, at + 1);
            } else {
                break;
            }
        }
        return GIVE_UP;
    }

    /** Skips a string. Nearly all are under 256 bytes, and loading one byte is faster than a big-endian short. */
    private static int string(byte[] bytes, int at) {
        int length = bytes[at + 1] & 0xFF;
        return at + Short.BYTES + (bytes[at] == 0 ? length : (bytes[at] & 0xFF) << 8 | length);
    }
}
