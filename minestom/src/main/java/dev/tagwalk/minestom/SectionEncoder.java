package dev.tagwalk.minestom;

import dev.tagwalk.chunk.Cells;
import dev.tagwalk.chunk.Light;
import dev.tagwalk.chunk.Section;
import dev.tagwalk.stream.Names;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.stream.TagType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import net.minestom.server.instance.block.Block;
import net.minestom.server.instance.palette.Palette;
import net.minestom.server.registry.RegistryKey;
import net.minestom.server.world.biome.Biome;
import org.jspecify.annotations.Nullable;

/**
 * Encodes a snapshot's sections, and compares them with the stored ones. Every block property is spelled out, and
 * unknown entries of a stored section are copied. For one thread at a time.
 */
final class SectionEncoder {
    /** The entries that are not copied from a stored section. The last five are older forms of the blocks. */
    private static final Names SECTION = Names.of(
            "Y", "block_states", "biomes", "SkyLight", "BlockLight", "Palette", "BlockStates", "Blocks", "Data", "Add");

    private static final int Y = 0;
    private static final int BLOCKS = 1;
    private static final int BIOMES = 2;
    private static final int SKY_LIGHT = 3;
    private static final int BLOCK_LIGHT = 4;

    private static final Names CONTAINER = Names.of("palette", "data");
    private static final int PALETTE = 0;
    private static final int DATA = 1;

    private static final Names ENTRY = Names.of("Name", "Properties");
    private static final int NAME = 0;
    private static final int PROPERTIES = 1;

    private static final byte[] DARK = new byte[Light.BYTES];

    /** A cache by state id. It needs no lock, because a {@code State} is immutable. */
    private static final @Nullable State[] STATES = new State[Block.statesCount()];

    private record State(String name, List<Map.Entry<String, String>> properties) {}

    private final NbtWriter writer;
    private final PaletteBuffer buffer;
    private final int[] storedCells = new int[PaletteBuffer.BLOCK_CELLS];
    private final byte[] storedLight = new byte[Light.BYTES];

    private boolean withLight;
    private boolean lightChanged;

    SectionEncoder(NbtWriter writer, PaletteBuffer buffer) {
        this.writer = writer;
        this.buffer = buffer;
    }

    /** Returns whether any block inside the dimension differs from the stored one. */
    boolean blocksDiffer(SaveSnapshot chunk, DecodedChunk stored) {
        for (int y = chunk.dimension().minSection(); y < chunk.dimension().maxSection(); y++) {
            Palette live = chunk.sectionAt(y).blocks();
            Section section = stored.view.sectionAt(y);
            Cells cells = section == null ? null : section.blocks();
            if (cells == null ? !live.isEmpty() : blocksDiffer(live, stored, cells)) {
                return true;
            }
        }
        return false;
    }

    private boolean blocksDiffer(Palette live, DecodedChunk stored, Cells cells) {
        if (takeIfUntouched(live, stored, cells, true)) {
            return false;
        }
        buffer.unpack(live);
        stored.unpack(cells, true, storedCells);
        return !Arrays.equals(buffer.cells, storedCells);
    }

    /**
     * Writes the list of sections, and returns whether the light in it differs from the stored light. Stored sections
     * of air above and below the dimension are kept, because the game keeps the light at the world's border in them.
     */
    boolean write(SaveSnapshot chunk, @Nullable DecodedChunk stored, boolean withLight) {
        this.withLight = withLight;
        lightChanged = false;
        InstanceDimension dimension = chunk.dimension();
        List<Section> below = new ArrayList<>();
        List<Section> above = new ArrayList<>();
        for (int i = 0; stored != null && i < stored.view.sectionCount(); i++) {
            Section section = stored.view.section(i);
            if (!dimension.hasSection(section.y()) && !DecodedChunk.hasBlocks(section)) {
                (section.y() < dimension.minSection() ? below : above).add(section);
            }
        }
        writer.beginList(TagType.COMPOUND, below.size() + chunk.sections().size() + above.size());
        below.forEach(this::copy);
        for (int y = dimension.minSection(); y < dimension.maxSection(); y++) {
            writeSection(chunk, y, stored);
        }
        above.forEach(this::copy);
        writer.endList();
        return lightChanged;
    }

    private void copy(Section section) {
        writer.beginCompound();
        for (NbtCursor cursor = section.tags(); cursor.hasNext(); ) {
            int key = cursor.select(SECTION);
            if (!withLight && (key == SKY_LIGHT || key == BLOCK_LIGHT)) {
                cursor.skip();
            } else {
                cursor.accept(writer.name(cursor.name()));
            }
        }
        writer.endCompound();
    }

    private void writeSection(SaveSnapshot chunk, int y, @Nullable DecodedChunk stored) {
        SaveSnapshot.SectionCopy live = chunk.sectionAt(y);
        Section section = stored == null ? null : stored.view.sectionAt(y);
        writer.beginCompound().name(SECTION, Y).writeByte((byte) y);
        boolean wroteBlocks = false;
        boolean wroteBiomes = false;
        if (section != null) {
            for (NbtCursor cursor = section.tags(); cursor.hasNext(); ) {
                int key = cursor.select(SECTION);
                boolean container = cursor.peek() == TagType.COMPOUND;
                if (key == BLOCKS && container && !wroteBlocks) {
                    writeBlocks(live.blocks(), stored, section.blocks());
                    copyRestAndClose(cursor);
                    wroteBlocks = true;
                } else if (key == BIOMES && container && !wroteBiomes) {
                    writeBiomes(live.biomes(), chunk.dimension(), stored, section.biomes());
                    copyRestAndClose(cursor);
                    wroteBiomes = true;
                } else if (key < 0) {
                    cursor.accept(writer.name(cursor.name()));
                } else {
                    cursor.skip();
                }
            }
        }
        if (!wroteBlocks) {
            writeBlocks(live.blocks(), stored, section == null ? null : section.blocks());
            writer.endCompound();
        }
        if (!wroteBiomes) {
            writeBiomes(live.biomes(), chunk.dimension(), null, null);
            writer.endCompound();
        }
        if (withLight) {
            writeLight(SKY_LIGHT, live.skyLight(), section == null ? null : section.skyLight());
            writeLight(BLOCK_LIGHT, live.blockLight(), section == null ? null : section.blockLight());
        }
        writer.endCompound();
    }

    /** Copies the unknown entries of a stored container, and closes the container that is being written. */
    private void copyRestAndClose(NbtCursor cursor) {
        cursor.beginCompound();
        while (cursor.hasNext()) {
            if (cursor.select(CONTAINER) < 0) {
                cursor.accept(writer.name(cursor.name()));
            } else {
                cursor.skip();
            }
        }
        cursor.endCompound();
        writer.endCompound();
    }

    /** Writes {@code block_states}, and leaves that compound open. */
    private void writeBlocks(Palette live, @Nullable DecodedChunk stored, @Nullable Cells cells) {
        if (stored == null || cells == null || !takeIfUntouched(live, stored, cells, true)) {
            repack(live);
        }
        writer.name(SECTION, BLOCKS).beginCompound();
        writer.name(CONTAINER, PALETTE).beginList(TagType.COMPOUND, buffer.paletteSize);
        for (int i = 0; i < buffer.paletteSize; i++) {
            writeState(buffer.palette[i]);
        }
        writer.endList();
        writeLongs();
    }

    /** Writes {@code biomes}, and leaves that compound open. */
    private void writeBiomes(
            Palette live, InstanceDimension dimension, @Nullable DecodedChunk stored, @Nullable Cells cells) {
        if (stored == null || cells == null || !takeIfUntouched(live, stored, cells, false)) {
            repack(live);
        }
        writer.name(SECTION, BIOMES).beginCompound();
        writer.name(CONTAINER, PALETTE).beginList(TagType.STRING, buffer.paletteSize);
        for (int i = 0; i < buffer.paletteSize; i++) {
            RegistryKey<Biome> biome = dimension.biomes().getKey(buffer.palette[i]);
            if (biome == null) {
                throw new IllegalStateException("no biome is registered with the id " + buffer.palette[i]);
            }
            writer.writeString(biome.name());
        }
        writer.endList();
        writeLongs();
    }

    /** Returns whether the live palette has exactly the stored entries and longs. If so, the buffer holds them. */
    private boolean takeIfUntouched(Palette live, DecodedChunk stored, Cells cells, boolean blocks) {
        if (live.bitsPerEntry() != cells.bits()) {
            return false;
        }
        stored.copy(cells, blocks, buffer);
        long[] longs = live.indexedValues();
        if (longs == null) {
            return live.singleValue() == buffer.palette[0];
        }
        if (!Arrays.equals(longs, 0, longs.length, buffer.longs, 0, buffer.longCount)) {
            return false;
        }
        for (int i = 0; i < buffer.paletteSize; i++) {
            // If the palette lacks the id, this call adds it. That is harmless, because the palette is a copy.
            if (live.valueToPaletteIndex(buffer.palette[i]) != i) {
                return false;
            }
        }
        return true;
    }

    private void repack(Palette live) {
        if (live.bitsPerEntry() == 0) {
            buffer.cells[0] = live.singleValue();
            buffer.pack(1);
        } else {
            buffer.unpack(live);
            buffer.pack(live.maxSize());
        }
    }

    private void writeLongs() {
        if (buffer.longCount > 0) {
            writer.name(CONTAINER, DATA).writeLongArray(buffer.longs, 0, buffer.longCount);
        }
    }

    private void writeState(int id) {
        if (id >= STATES.length) {
            throw new IllegalStateException("no block has the state id " + id);
        }
        State state = STATES[id];
        if (state == null) {
            state = describe(Objects.requireNonNull(Block.fromStateId(id)));
            STATES[id] = state;
        }
        writer.beginCompound().name(ENTRY, NAME).writeString(state.name());
        if (!state.properties().isEmpty()) {
            writer.name(ENTRY, PROPERTIES).beginCompound();
            for (Map.Entry<String, String> property : state.properties()) {
                writer.name(property.getKey()).writeString(property.getValue());
            }
            writer.endCompound();
        }
        writer.endCompound();
    }

    private static State describe(Block block) {
        return new State(
                block.name(),
                block.properties().entrySet().stream().map(Map.Entry::copyOf).toList());
    }

    /**
     * Minestom has no array for a dark section. The game reads a missing array as "the same as the section above", so
     * an array of zeros is written wherever the stored section has light.
     */
    private void writeLight(int key, byte[] live, @Nullable Light stored) {
        if (stored != null) {
            byte[] now = live.length == 0 ? DARK : live;
            stored.copyTo(storedLight);
            lightChanged |= !Arrays.equals(now, storedLight);
            writer.name(SECTION, key).writeByteArray(now);
        } else if (live.length > 0) {
            lightChanged = true;
            writer.name(SECTION, key).writeByteArray(live);
        }
    }
}
