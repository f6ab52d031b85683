package dev.tagwalk.chunk;

import java.util.Arrays;

/** One section of a chunk that is being written: where it is stored, if at all, and what the host has changed. */
final class SectionEdit {
    /** One kind of light. */
    static final class LightEdit {
        /** Valid if it {@link #differs}. */
        byte[] bytes = ChunkInput.NO_BYTES;

        boolean given;
        /** Whether it was given, and is not known to equal the stored light. */
        boolean differs;
        /** The position of the stored light, or -1 if there is none or the reader left it out. */
        private int storedAt;

        void reset(int storedAt) {
            this.storedAt = storedAt;
            given = false;
            differs = false;
        }

        void set(byte[] light, byte[] chunk) {
            given = true;
            differs = storedAt < 0 || !Arrays.equals(light, 0, Light.BYTES, chunk, storedAt, storedAt + Light.BYTES);
            if (differs) {
                bytes = bytes.length == 0 ? new byte[Light.BYTES] : bytes;
                System.arraycopy(light, 0, bytes, 0, Light.BYTES);
            }
        }
    }

    final CellsEdit blocks;
    /** The 64 cubes of 4x4x4 blocks: {@code biomes}, and from 26.4 {@code noise_biomes}. */
    final CellsEdit coarseBiomes;
    /** One for each block: {@code biomes} from 26.4. */
    final CellsEdit fineBiomes;

    final LightEdit skyLight = new LightEdit();
    final LightEdit blockLight = new LightEdit();

    int y;
    /** The position of the first stored entry, or -1 if the section is new. {@link #end} is that of its end tag. */
    int start;

    int end;

    SectionEdit(PaletteEntries entries) {
        blocks = new CellsEdit(entries, true);
        coarseBiomes = new CellsEdit(entries, false);
        fineBiomes = new CellsEdit(entries, false);
    }

    /** Starts on a section that is not stored. */
    void reset(int y) {
        this.y = y;
        start = -1;
        blocks.reset(Section.CELLS);
        coarseBiomes.reset(Section.COARSE_CELLS);
        fineBiomes.reset(Section.CELLS);
        skyLight.reset(-1);
        blockLight.reset(-1);
    }

    /** Starts on a copy of a reader's section. {@code shift} is added to positions. */
    void reset(Section from, int shift, boolean hasFineBiomes) {
        reset(from.y);
        start = from.start + shift;
        end = from.end + shift;
        blocks.reset(Section.CELLS, from.blocks, shift);
        coarseBiomes.reset(Section.COARSE_CELLS, hasFineBiomes ? from.noiseBiomes : from.biomes, shift);
        if (hasFineBiomes) {
            fineBiomes.reset(Section.CELLS, from.biomes, shift);
        }
        skyLight.reset(from.skyLight.at < 0 ? -1 : from.skyLight.at + shift);
        blockLight.reset(from.blockLight.at < 0 ? -1 : from.blockLight.at + shift);
    }

    boolean hasChangedCells() {
        return blocks.isChanged() || coarseBiomes.isChanged() || fineBiomes.isChanged();
    }

    boolean hasNewLight() {
        return skyLight.differs || blockLight.differs;
    }

    /** Sets the 64 cubes in a chunk that has both forms of biomes. Blocks in an unchanged cube keep their biomes. */
    void setBothFromCoarse(int[] cubes) {
        coarseBiomes.setAll(cubes);
        fineBiomes.revert();
        for (int cell = 0; cell < Section.CELLS; cell++) {
            int cube = (cell >> 6 & 48) | (cell >> 4 & 12) | (cell >> 2 & 3);
            if (isCubeChanged(cube, cubes[cube])) {
                fineBiomes.set(cell, cubes[cube]);
            }
        }
        dropNeedlessCubes();
    }

    private boolean isCubeChanged(int cube, int id) {
        if (!fineBiomes.isStored()) {
            return coarseBiomes.isChanged();
        }
        return coarseBiomes.isStored() ? coarseBiomes.isChanged(cube) : fineBiomes.stored.get(middleOf(cube)) != id;
    }

    /** Sets the biome of each block. A cube follows the block in its middle, if that has changed. */
    void setBothFromFine(int[] cells) {
        fineBiomes.setAll(cells);
        coarseBiomes.revert();
        for (int cube = 0; cube < Section.COARSE_CELLS; cube++) {
            if (!coarseBiomes.isStored() || !fineBiomes.isStored() || fineBiomes.isChanged(middleOf(cube))) {
                coarseBiomes.set(cube, cells[middleOf(cube)]);
            }
        }
        dropNeedlessCubes();
    }

    /** Cubes that were not stored are not added to a section whose biomes stay the same. */
    private void dropNeedlessCubes() {
        if (!coarseBiomes.isStored() && !fineBiomes.isChanged()) {
            coarseBiomes.revert();
        }
    }

    private static int middleOf(int cube) {
        return Section.cell((cube & 3) * 4 + 2, (cube >> 4) * 4 + 2, (cube >> 2 & 3) * 4 + 2);
    }
}
