package dev.tagwalk.chunk;

import dev.tagwalk.internal.check.Lifetime;
import dev.tagwalk.internal.packed.PackedNibbles;
import dev.tagwalk.internal.packed.SectionShape;

/** A section's block light or sky light. Valid as long as the {@link ChunkView} that it came from, on its thread. */
public final class Light {
    /** The length of the stored form. */
    public static final int BYTES = SectionShape.LIGHT_BYTES;

    /** The position of the bytes, or -1. */
    int at;

    private final ChunkInput input;

    private final Lifetime lifetime;

    Light(ChunkInput input) {
        this.input = input;
        lifetime = Lifetime.ENDLESS;
    }

    /** Makes a checked copy. See {@link ChunkView#ChunkView(ChunkView, Lifetime)}. */
    Light(Light light, Lifetime lifetime) {
        this.lifetime = lifetime;
        input = light.input;
        at = light.at;
    }

    /** Returns the level, from 0 to 15. Only the low four bits of each coordinate count. */
    public int get(int x, int y, int z) {
        assert isCurrent();
        return PackedNibbles.get(input.bytes, at, SectionShape.cell(x, y, z));
    }

    /**
     * Copies the stored form to the first {@link #BYTES} bytes of an array: levels in the order of blocks, two to a
     * byte, the first in the low half.
     */
    public void copyTo(byte[] target) {
        assert isCurrent();
        System.arraycopy(input.bytes, at, target, 0, BYTES);
    }

    private boolean isCurrent() {
        return lifetime.check("view of light", ChunkView.REMEDY);
    }
}
