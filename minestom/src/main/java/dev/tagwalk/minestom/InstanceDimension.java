package dev.tagwalk.minestom;

import static net.minestom.server.instance.Chunk.CHUNK_SECTION_SIZE;

import dev.tagwalk.chunk.ChunkReader;
import net.minestom.server.instance.Instance;
import net.minestom.server.registry.DynamicRegistry;
import net.minestom.server.world.DimensionType;
import net.minestom.server.world.biome.Biome;

/**
 * The height and the biomes of an instance's dimension.
 *
 * @param maxSection one above the highest section
 */
record InstanceDimension(int minSection, int maxSection, DynamicRegistry<Biome> biomes) {
    static InstanceDimension of(Instance instance) {
        DimensionType type = instance.getCachedDimensionType();
        return new InstanceDimension(
                Math.floorDiv(type.minY(), CHUNK_SECTION_SIZE),
                Math.floorDiv(type.minY() + type.height(), CHUNK_SECTION_SIZE),
                instance.registries().biome());
    }

    /** Tells a reader the world's bottom and height, limited to the sections whose Y fits a byte. */
    void describeTo(ChunkReader reader) {
        int bottom = Math.clamp(minSection, Byte.MIN_VALUE, Byte.MAX_VALUE);
        int top = Math.clamp(maxSection, bottom + 1, Byte.MAX_VALUE + 1);
        reader.setWorldHeight(CHUNK_SECTION_SIZE * bottom, CHUNK_SECTION_SIZE * (top - bottom));
    }

    int minY() {
        return CHUNK_SECTION_SIZE * minSection;
    }

    boolean hasSection(int sectionY) {
        return sectionY >= minSection && sectionY < maxSection;
    }

    /** Returns the width of a value in a heightmap. */
    int heightBits() {
        return PaletteBuffer.bitsFor(CHUNK_SECTION_SIZE * (maxSection - minSection));
    }
}
