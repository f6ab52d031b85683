package dev.tagwalk.minestom;

import dev.tagwalk.chunk.ChunkReader;
import net.minestom.server.instance.Instance;
import net.minestom.server.registry.DynamicRegistry;
import net.minestom.server.world.DimensionType;
import net.minestom.server.world.biome.Biome;

/** What an instance's chunks can hold: the sections from {@code minSection} to below {@code maxSection}, and biomes. */
record InstanceDimension(int minSection, int maxSection, DynamicRegistry<Biome> biomes) {
    static InstanceDimension of(Instance instance) {
        DimensionType type = instance.getCachedDimensionType();
        return new InstanceDimension(
                type.minY() >> 4,
                (type.minY() + type.height()) >> 4,
                instance.registries().biome());
    }

    /** Gives a reader the bottom and height, as far as a section's Y can reach. */
    void describeTo(ChunkReader reader) {
        int bottom = Math.clamp(minSection, Byte.MIN_VALUE, Byte.MAX_VALUE);
        int top = Math.clamp(maxSection, bottom + 1, Byte.MAX_VALUE + 1);
        reader.setWorldHeight(16 * bottom, 16 * (top - bottom));
    }

    boolean hasSection(int sectionY) {
        return sectionY >= minSection && sectionY < maxSection;
    }

    /** Returns the width of a value in a heightmap. */
    int heightBits() {
        return PaletteBuffer.bitsFor(16 * (maxSection - minSection));
    }
}
