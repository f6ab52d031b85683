package dev.tagwalk.minestom;

import dev.tagwalk.chunk.Cells;
import dev.tagwalk.chunk.ChunkNames;
import dev.tagwalk.chunk.ChunkWriter;
import dev.tagwalk.chunk.Section;
import java.util.Arrays;
import java.util.Map;
import net.minestom.server.instance.block.Block;
import net.minestom.server.instance.palette.Palette;
import net.minestom.server.registry.RegistryKey;
import net.minestom.server.world.biome.Biome;
import org.jspecify.annotations.Nullable;

/**
 * Gives a snapshot's blocks and biomes to a {@link ChunkWriter}, in the ids of the {@link MinestomResolver}. A cell that
 * still holds the fallback for an unknown block or biome gets its stored id back, so it keeps its stored name. For one
 * thread at a time.
 */
final class SectionEncoder implements ChunkNames {
    private static final long[] NO_LONGS = {};

    private final MinestomResolver resolver;
    private final PaletteBuffer buffer;
    private final int[] storedCells = new int[PaletteBuffer.BLOCK_CELLS];
    private final int[] biomes = new int[PaletteBuffer.BIOME_CELLS];
    private final int[] single = new int[1];

    SectionEncoder(MinestomResolver resolver, PaletteBuffer buffer) {
        this.resolver = resolver;
        this.buffer = buffer;
    }

    @Override
    public String blockName(int id) {
        return block(id).name();
    }

    @Override
    public Map<String, String> blockProperties(int id) {
        return block(id).properties();
    }

    private static Block block(int id) {
        Block block = id >= 0 && id < Block.statesCount() ? Block.fromStateId(id) : null;
        if (block == null) {
            throw new IllegalStateException("no block has the state id " + id);
        }
        return block;
    }

    @Override
    public String biomeName(int id) {
        return resolver.biomeName(id);
    }

    /** Sets the sections inside the dimension, and returns whether any block differs from the stored one. */
    boolean write(SaveSnapshot chunk, @Nullable DecodedChunk stored, LoadRecord load, ChunkWriter out) {
        boolean blocksChanged = false;
        for (int y = chunk.dimension().minSection(); y < chunk.dimension().maxSection(); y++) {
            SaveSnapshot.SectionCopy live = chunk.sectionAt(y);
            Section section = stored == null ? null : stored.view.sectionAt(y);
            Cells blocks = section == null ? null : section.blocks();
            if (stored == null || blocks == null || !isUntouched(live.blocks(), stored, blocks)) {
                writeBlocks(y, live.blocks(), blocks, load, out);
                blocksChanged |= out.changedBlocks(y, storedCells) > 0;
            }
            unpackBiomes(live.biomes(), chunk.dimension(), stored, section == null ? null : section.biomes(), load);
            out.setBiomes(y, biomes);
        }
        return blocksChanged;
    }

    /** Returns whether the live palette has exactly the stored entries and longs. */
    private boolean isUntouched(Palette live, DecodedChunk stored, Cells cells) {
        if (live.bitsPerEntry() != cells.bits()) {
            return false;
        }
        stored.copy(cells, true, buffer);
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

    private void writeBlocks(int y, Palette live, @Nullable Cells stored, LoadRecord load, ChunkWriter out) {
        boolean unknown = false;
        for (int i = 0; stored != null && i < stored.paletteSize(); i++) {
            unknown |= stored.paletteId(i) < 0;
        }
        if (live.bitsPerEntry() == 0 && !unknown) {
            single[0] = live.singleValue();
            out.setBlocks(y, single, 0, NO_LONGS);
            return;
        }
        buffer.unpack(live);
        if (stored != null && unknown) {
            stored.unpack(storedCells);
            for (int cell = 0; cell < storedCells.length; cell++) {
                int id = storedCells[cell];
                if (id < 0 && buffer.cells[cell] == load.fallbackBlock(id, resolver)) {
                    buffer.cells[cell] = id;
                }
            }
        }
        out.setBlocks(y, buffer.cells);
    }

    private void unpackBiomes(
            Palette live,
            InstanceDimension dimension,
            @Nullable DecodedChunk stored,
            @Nullable Cells cells,
            LoadRecord load) {
        buffer.unpack(live);
        if (cells != null) {
            cells.unpack(storedCells);
        }
        for (int cell = 0; cell < biomes.length; cell++) {
            int id = buffer.cells[cell];
            if (cell > 0 && id == buffer.cells[cell - 1] && storedCells[cell] == storedCells[cell - 1]) {
                biomes[cell] = biomes[cell - 1];
            } else if (stored != null && cells != null && isLoadedAs(storedCells[cell], id, stored, load)) {
                biomes[cell] = storedCells[cell];
            } else {
                RegistryKey<Biome> biome = dimension.biomes().getKey(id);
                if (biome == null) {
                    throw new IllegalStateException("no biome is registered with the id " + id);
                }
                biomes[cell] = resolver.biome(biome.name());
            }
        }
    }

    private boolean isLoadedAs(int storedId, int liveId, DecodedChunk stored, LoadRecord load) {
        return liveId == load.fallbackBiome(resolver.biomeName(storedId), stored.id(storedId, false));
    }
}
