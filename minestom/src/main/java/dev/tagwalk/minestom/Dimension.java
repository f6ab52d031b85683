package dev.tagwalk.minestom;

import net.minestom.server.instance.Instance;
import net.minestom.server.registry.DynamicRegistry;
import net.minestom.server.world.DimensionType;
import net.minestom.server.world.biome.Biome;

/** What an instance's chunks can hold: the sections from {@code minSection} to below {@code maxSection}, and biomes. */
record Dimension(int minSection, int maxSection, DynamicRegistry<Biome> biomes) {
    static Dimension of(Instance instance) {
        DimensionType type = instance.getCachedDimensionType();
        return new Dimension(
                type.minY() >> 4,
                (type.minY() + type.height()) >> 4,
                instance.registries().biome());
    }

    boolean hasSection(int sectionY) {
        return sectionY >= minSection && sectionY < maxSection;
    }

    /** Returns the width of a value in a heightmap. */
    int heightBits() {
        return Packer.bitsFor(16 * (maxSection - minSection));
    }
}
