package dev.tagwalk.chunk;

import dev.tagwalk.internal.check.Lifetime;
import dev.tagwalk.internal.packed.SectionShape;
import dev.tagwalk.stream.NbtCursor;
import org.jspecify.annotations.Nullable;

/**
 * A cube of 16x16x16 blocks that a chunk stores. It may store any of blocks, biomes and light, or none; sections with
 * light alone lie above and below the world too. Valid as long as the {@link ChunkView} that it came from, on that
 * view's thread. Asking for a part that the reader left out throws {@link IllegalStateException}.
 */
public final class Section {
    /** How a section stores its blocks. */
    enum Form {
        NONE,
        /** {@code Blocks}, {@code Data} and {@code Add}. */
        NUMERIC,
        /** {@code Palette} and {@code BlockStates}. */
        FLAT,
        /** {@code block_states}. */
        CONTAINER
    }

    final Cells blocks;
    final Cells biomes;
    final Cells noiseBiomes;
    final Light blockLight;
    final Light skyLight;
    Form form = Form.NONE;
    /** Whether the section stores blocks, even if they were not requested. */
    boolean storesBlocks;

    int y;
    /** The section's index in the stored list. */
    int listIndex;
    /** The position of the section's first entry. {@link #end} is the position of its end tag. */
    int start;

    int end;

    private final ChunkInput input;
    private final Lifetime lifetime;

    Section(ChunkInput input) {
        this.input = input;
        lifetime = Lifetime.ENDLESS;
        blocks = new Cells();
        biomes = new Cells();
        noiseBiomes = new Cells();
        blockLight = new Light(input);
        skyLight = new Light(input);
    }

    /** Makes a checked copy. See {@link ChunkView#ChunkView(ChunkView, Lifetime)}. */
    Section(Section section, Lifetime lifetime) {
        this.lifetime = lifetime;
        input = section.input;
        blocks = new Cells(section.blocks, lifetime);
        biomes = new Cells(section.biomes, lifetime);
        noiseBiomes = new Cells(section.noiseBiomes, lifetime);
        blockLight = new Light(section.blockLight, lifetime);
        skyLight = new Light(section.skyLight, lifetime);
        y = section.y;
        listIndex = section.listIndex;
        blockLight.at = section.blockLight.at;
        skyLight.at = section.skyLight.at;
        form = section.form;
        storesBlocks = section.storesBlocks;
        start = section.start;
        end = section.end;
    }

    /** Returns the section's Y, from -128 to 127. Its lowest blocks are at 16 times that. */
    public int y() {
        assert isCurrent();
        return y;
    }

    /** Returns the 4096 blocks, each at 256y + 16z + x; or null if none are stored, which means air. */
    public @Nullable Cells blocks() {
        assert isCurrent();
        input.require(ChunkPart.BLOCKS);
        return stored(blocks);
    }

    /**
     * Returns the finest biomes that are stored, or null. They are 64 cells of 4x4x4 blocks, each at 16y + 4z + x, or,
     * from 26.4, 4096 cells in the order of blocks. Before 1.18 they are in {@link ChunkView#numericBiomes()} instead.
     */
    public @Nullable Cells biomes() {
        assert isCurrent();
        input.require(ChunkPart.BIOMES);
        return biomes.paletteSize > 0 ? biomes : stored(noiseBiomes);
    }

    /** Returns the biomes in 64 cells, or null if that form is not stored. Before 26.4 this is {@link #biomes()}. */
    public @Nullable Cells noiseBiomes() {
        assert isCurrent();
        input.require(ChunkPart.BIOMES);
        return biomes.paletteSize > 0 && biomes.size() == SectionShape.COARSE_CELLS ? biomes : stored(noiseBiomes);
    }

    /** Returns the light from blocks, or null if it is not stored. */
    public @Nullable Light blockLight() {
        assert isCurrent();
        input.require(ChunkPart.LIGHT);
        return blockLight.at < 0 ? null : blockLight;
    }

    /** Returns the light from the sky, or null if it is not stored. */
    public @Nullable Light skyLight() {
        assert isCurrent();
        input.require(ChunkPart.LIGHT);
        return skyLight.at < 0 ? null : skyLight;
    }

    /**
     * Returns the cursor that the sections share, before the first of all the section's entries. Loop on {@code hasNext()} as in a
     * compound, but do not close it. Paths and offsets in its errors are relative to the entries.
     */
    public NbtCursor tags() {
        assert isCurrent();
        return input.sectionCursor.at(input.bytes, start, end - start, lifetime);
    }

    void clear() {
        dropBlocks();
        biomes.clear();
        noiseBiomes.clear();
        blockLight.at = -1;
        skyLight.at = -1;
    }

    void dropBlocks() {
        blocks.clear();
        form = Form.NONE;
        storesBlocks = false;
    }

    private static @Nullable Cells stored(Cells cells) {
        return cells.paletteSize > 0 ? cells : null;
    }

    private boolean isCurrent() {
        return lifetime.check("section", ChunkView.REMEDY);
    }
}
