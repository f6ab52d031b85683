package dev.tagwalk.minestom;

import dev.tagwalk.chunk.Cells;
import dev.tagwalk.chunk.ChunkView;
import dev.tagwalk.chunk.ChunkWriter;
import dev.tagwalk.chunk.Light;
import dev.tagwalk.chunk.PackedLongs;
import dev.tagwalk.chunk.Section;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.minestom.server.instance.block.Block;
import org.jspecify.annotations.Nullable;

/**
 * One chunk's blocks and light during a {@link LightUpdate}. It has the dimension's sections and one more at each end,
 * where the game keeps light too. They are indexed from the lowest. Only those that the light reaches are unpacked.
 */
final class LightColumn {
    static final int CELLS = 4096;
    static final byte[] DARK = new byte[Light.BYTES];

    private static final byte[] BRIGHT = bright();
    private static final int LAYER_BYTES = Light.BYTES / 16;
    private static final char[] AIR = new char[CELLS];

    /** The sky light or the block light of every section, in the stored form. */
    final class Levels {
        private final boolean fromSky;
        private final byte[] @Nullable [] stored = new byte[size()][];
        private final byte[] @Nullable [] current = new byte[size()][];
        private boolean anyStored;

        private Levels(boolean fromSky) {
            this.fromSky = fromSky;
        }

        boolean isStored() {
            return anyStored;
        }

        private void copy(int index, @Nullable Light light) {
            if (light != null) {
                byte[] bytes = new byte[Light.BYTES];
                light.copyTo(bytes);
                stored[index] = bytes;
                anyStored = true;
            }
        }

        /** Returns a section's levels, which the caller may change. */
        byte[] of(int index) {
            byte[] levels = current[index];
            if (levels == null) {
                levels = before(index).clone();
                current[index] = levels;
            }
            return levels;
        }

        /** The game stores no sky light for air far from any block. Such a section repeats the layer above it. */
        private byte[] before(int index) {
            byte[] own = stored[index];
            if (own != null || !fromSky) {
                return own != null ? own : DARK;
            }
            boolean open = true;
            for (int above = index; above < size(); above++) {
                byte[] levels = stored[above];
                if (levels != null) {
                    return open ? repeatLowestLayer(levels) : DARK;
                }
                open &= !hadBlocks.get(above);
            }
            return open ? BRIGHT : DARK;
        }

        private boolean hasChanged(int index) {
            return index >= 0
                    && index < size()
                    && current[index] != null
                    && !Arrays.equals(current[index], before(index));
        }

        /** A section without sky light takes it from those around it, so it is stored when one of them changes. */
        private boolean mustBeStored(int index) {
            return fromSky
                    && stored[index] == null
                    && (hasChanged(index + 1)
                            || hasChanged(index - 1)
                            || filled.get(index)
                            || filled.get(index + 1)
                            || (index > 0 && filled.get(index - 1)));
        }

        private void writeChanges(ChunkWriter out) {
            for (int index = 0; index < size(); index++) {
                if (hasChanged(index) || mustBeStored(index)) {
                    write(index, out);
                }
            }
        }

        /** Sky light is written up to one section above the blocks, as the game writes it, and also where it is dark. */
        private void writeAll(ChunkWriter out) {
            int end = fromSky ? Math.clamp(firstAboveBlocks() + 1, 2, size()) : size();
            for (int index = 0; index < end; index++) {
                if ((fromSky && index > 0) || !Arrays.equals(of(index), DARK)) {
                    write(index, out);
                }
            }
        }

        private void write(int index, ChunkWriter out) {
            int y = lowest + index;
            if (y != (byte) y) {
                return; // No file can hold it.
            }
            if (fromSky) {
                out.setSkyLight(y, of(index));
            } else {
                out.setBlockLight(y, of(index));
            }
        }
    }

    final Levels sky;
    final Levels block;

    private final int lowest;
    /** How to unpack each section's states. Null for air. */
    private final List<@Nullable Supplier<int[]>> packed;

    private final char[] @Nullable [] kinds;
    private final BitSet hadBlocks = new BitSet();
    /** The sections that were all air, and were given blocks. */
    private final BitSet filled = new BitSet();

    /** Creates a column of air with no light. */
    LightColumn(InstanceDimension dimension) {
        lowest = dimension.minSection() - 1;
        kinds = new char[dimension.maxSection() + 1 - lowest][];
        packed = new ArrayList<>(Collections.nCopies(kinds.length, null));
        sky = new Levels(true);
        block = new Levels(false);
    }

    /** Copies a stored chunk, so that its reader is free again. */
    static LightColumn of(ChunkView view, InstanceDimension dimension) {
        LightColumn column = new LightColumn(dimension);
        for (int i = 0; i < view.sectionCount(); i++) {
            Section section = view.section(i);
            int index = column.indexOf(section.y());
            if (index >= 0 && index < column.size()) {
                column.copyBlocks(index, section.blocks());
                column.sky.copy(index, section.skyLight());
                column.block.copy(index, section.blockLight());
            }
        }
        return column;
    }

    private void copyBlocks(int index, @Nullable Cells cells) {
        if (cells == null || (cells.paletteSize() == 1 && cells.paletteId(0) == Block.AIR.stateId())) {
            return;
        }
        int bits = cells.bits();
        int[] palette = new int[cells.paletteSize()];
        long[] longs = new long[cells.longCount()];
        cells.copyPalette(palette);
        cells.copyLongs(longs);
        hadBlocks.set(index);
        packed.set(index, () -> {
            int[] states = bits == 0 ? new int[CELLS] : PackedLongs.unpackPadded(longs, bits, CELLS);
            for (int cell = 0; cell < CELLS; cell++) {
                states[cell] = palette[states[cell]];
            }
            return states;
        });
    }

    boolean hasStoredLight() {
        return sky.isStored() || block.isStored();
    }

    boolean hasChanged() {
        return IntStream.range(0, size()).anyMatch(index -> sky.hasChanged(index) || block.hasChanged(index));
    }

    /** Gives the light that has changed to a writer that keeps the rest. */
    void writeChanges(ChunkWriter out) {
        if (sky.isStored()) {
            sky.writeChanges(out);
        }
        block.writeChanges(out);
    }

    void writeAll(ChunkWriter out, boolean withSky) {
        if (withSky) {
            sky.writeAll(out);
        }
        block.writeAll(out);
    }

    boolean hadBlocks(int index) {
        return hadBlocks.get(index);
    }

    int size() {
        return kinds.length;
    }

    int indexOf(int sectionY) {
        return sectionY - lowest;
    }

    /** Returns the index from which all sections are air. */
    int firstAboveBlocks() {
        return Math.max(hadBlocks.length(), filled.length());
    }

    /** Returns the {@linkplain LightRules kinds} of a section's blocks. Only {@link #setKind} may change them. */
    char[] kinds(int index) {
        char[] known = kinds[index];
        Supplier<int[]> source = packed.get(index);
        if (known == null && source != null) {
            int[] states = source.get();
            known = new char[CELLS];
            for (int cell = 0; cell < CELLS; cell++) {
                known[cell] = (char) LightRules.kindOf(states[cell]);
            }
            kinds[index] = known;
        }
        return known != null ? known : AIR;
    }

    /** Changes a block's kind, and returns the kind that it had. */
    int setKind(int index, int cell, int kind) {
        if (!hadBlocks.get(index) && !filled.get(index)) {
            kinds[index] = new char[CELLS];
            filled.set(index);
        }
        char[] section = kinds(index);
        int before = section[cell];
        section[cell] = (char) kind;
        return before;
    }

    private static byte[] repeatLowestLayer(byte[] levels) {
        byte[] repeated = new byte[Light.BYTES];
        for (int at = 0; at < Light.BYTES; at += LAYER_BYTES) {
            System.arraycopy(levels, 0, repeated, at, LAYER_BYTES);
        }
        return repeated;
    }

    private static byte[] bright() {
        byte[] levels = new byte[Light.BYTES];
        Arrays.fill(levels, (byte) -1);
        return levels;
    }
}
