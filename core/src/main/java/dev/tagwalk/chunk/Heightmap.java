package dev.tagwalk.chunk;

import dev.tagwalk.internal.check.Lifetime;
import dev.tagwalk.internal.packed.PackedArray;
import dev.tagwalk.internal.packed.SectionShape;
import dev.tagwalk.stream.NbtException;

/**
 * For each of a chunk's 256 columns, how far above the bottom of the world its top matching block ends; 0 if it has
 * none. Valid as long as the {@link ChunkView} that it came from, on that view's thread. {@link ChunkView#minY()} is
 * that bottom.
 *
 * <p>In worlds that are 1024 or more high, the stored length does not tell whether a height has 11 or 12 bits. If
 * nothing else in the chunk does, {@link #get}, {@link #unpack} and {@link #bits} throw an {@link NbtException} of kind
 * {@code UNSUPPORTED}. {@link ChunkReader#setWorldHeight} prevents that.
 */
public final class Heightmap {
    /** Which blocks match. Apart from {@link #LEGACY}, each is named as in the file. */
    public enum Type {
        /** All but air. */
        WORLD_SURFACE,
        /** Those that block motion. */
        OCEAN_FLOOR,
        /** Those that block motion or hold a fluid. */
        MOTION_BLOCKING,
        /** Those that block motion or hold a fluid, except leaves. */
        MOTION_BLOCKING_NO_LEAVES,
        /** {@link #WORLD_SURFACE} while the chunk is being generated. */
        WORLD_SURFACE_WG,
        /** {@link #OCEAN_FLOOR} while the chunk is being generated. */
        OCEAN_FLOOR_WG,
        /** Those that dim sky light: the {@code HeightMap} of chunks from before 1.13. */
        LEGACY
    }

    final PackedArray packed;
    boolean stored;
    boolean widthKnown;

    private final ChunkView view;
    private final Type type;
    private final Lifetime lifetime;

    Heightmap(ChunkView view, Type type) {
        this.view = view;
        this.type = type;
        packed = new PackedArray();
        lifetime = Lifetime.ENDLESS;
    }

    /** Makes a checked copy. See {@link ChunkView#ChunkView(ChunkView, Lifetime)}. */
    Heightmap(Heightmap map, Lifetime lifetime) {
        this.lifetime = lifetime;
        view = map.view;
        type = map.type;
        packed = map.packed;
        stored = map.stored;
        widthKnown = map.widthKnown;
    }

    /** Returns the height of a column. Only the low four bits of each coordinate count. */
    public int get(int x, int z) {
        assert isCurrent();
        return requireKnownWidth().get(SectionShape.cell(x, 0, z));
    }

    /** Fills the first 256 places of an array with the heights, each at 16z + x. */
    public void unpack(int[] heights) {
        assert isCurrent();
        requireKnownWidth().unpack(heights);
    }

    /** Returns the width of a height in the packed longs. */
    public int bits() {
        assert isCurrent();
        return requireKnownWidth().bits;
    }

    /** Returns the number of packed longs. */
    public int longCount() {
        assert isCurrent();
        return packed.longs();
    }

    /** Fills an array with the heights in padded longs, as {@link Cells#copyLongs} does, however they were stored. */
    public void copyLongs(long[] longs) {
        assert isCurrent();
        packed.copyLongs(longs);
    }

    String path() {
        return view.path(type == Type.LEGACY ? "HeightMap" : "Heightmaps." + type);
    }

    private PackedArray requireKnownWidth() {
        if (!widthKnown) {
            String expected = "the world's height (ChunkReader.setWorldHeight)";
            String found = "heights that may have 11 or 12 bits";
            throw new NbtException(NbtException.Kind.UNSUPPORTED, expected, found, path(), -1);
        }
        return packed;
    }

    private boolean isCurrent() {
        return lifetime.check("heightmap", ChunkView.REMEDY);
    }
}
