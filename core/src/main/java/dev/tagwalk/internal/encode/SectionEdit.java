package dev.tagwalk.internal.encode;

import dev.tagwalk.internal.packed.SectionShape;
import java.util.Arrays;

/** One section of a chunk that is being written: where it is stored, if at all, and what the host has changed. */
public final class SectionEdit {
    /** One kind of light. */
    public static final class LightEdit {
        /** Valid if it {@link #differs}. */
        byte[] bytes = {};

        boolean given;
        /** Whether it was given, and is not known to equal the stored light. */
        boolean differs;
        /** The position of the stored light, or -1 if there is none or the reader left it out. */
        private int storedAt;

        public void reset(int storedAt) {
            this.storedAt = storedAt;
            given = false;
            differs = false;
        }

        public void set(byte[] light, byte[] chunk) {
            given = true;
            differs = storedAt < 0
                    || !Arrays.equals(
                            light, 0, SectionShape.LIGHT_BYTES, chunk, storedAt, storedAt + SectionShape.LIGHT_BYTES);
            if (differs) {
                bytes = bytes.length == 0 ? new byte[SectionShape.LIGHT_BYTES] : bytes;
                System.arraycopy(light, 0, bytes, 0, SectionShape.LIGHT_BYTES);
            }
        }
    }

    public final CellsEdit blocks;
    /** The 64 cubes of 4x4x4 blocks: {@code biomes}, and from 26.4 {@code noise_biomes}. */
    public final CellsEdit coarseBiomes;
    /** One for each block: {@code biomes} from 26.4. */
    public final CellsEdit fineBiomes;

    public final LightEdit skyLight = new LightEdit();
    public final LightEdit blockLight = new LightEdit();

    public int y;
    /** The position of the first stored entry, or -1 if the section is new. {@link #end} is that of its end tag. */
    public int start;

    public int end;

    SectionEdit(PaletteEntries entries) {
        blocks = new CellsEdit(entries, true);
        coarseBiomes = new CellsEdit(entries, false);
        fineBiomes = new CellsEdit(entries, false);
    }

    /** Starts on a section that is not stored. */
    public void reset(int y) {
        this.y = y;
        start = -1;
        blocks.reset(SectionShape.CELLS);
        coarseBiomes.reset(SectionShape.COARSE_CELLS);
        fineBiomes.reset(SectionShape.CELLS);
        skyLight.reset(-1);
        blockLight.reset(-1);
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
        for (int cell = 0; cell < SectionShape.CELLS; cell++) {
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
        return coarseBiomes.isStored() ? coarseBiomes.isChanged(cube) : fineBiomes.storedId(middleOf(cube)) != id;
    }

    /** Sets the biome of each block. A cube follows the block in its middle, if that has changed. */
    void setBothFromFine(int[] cells) {
        fineBiomes.setAll(cells);
        coarseBiomes.revert();
        for (int cube = 0; cube < SectionShape.COARSE_CELLS; cube++) {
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
        return SectionShape.cell((cube & 3) * 4 + 2, (cube >> 4) * 4 + 2, (cube >> 2 & 3) * 4 + 2);
    }
}
