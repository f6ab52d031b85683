package dev.tagwalk.corpus;

import net.kyori.adventure.nbt.CompoundBinaryTag;

/**
 * A block state of Minecraft 1.21.11.
 *
 * @param properties all of the block's properties, as {@code key=value,key=value}
 */
record TerrainBlock(String name, String properties) {
    static final TerrainBlock AIR = of("air");
    static final TerrainBlock STONE = of("stone");
    static final TerrainBlock DEEPSLATE = of("deepslate", "axis=y");
    static final TerrainBlock WATER = of("water", "level=0");
    static final TerrainBlock LAVA = of("lava", "level=0");

    static TerrainBlock of(String name) {
        return of(name, "");
    }

    static TerrainBlock of(String name, String properties) {
        return new TerrainBlock("minecraft:" + name, properties);
    }

    boolean isAir() {
        return name.equals(AIR.name);
    }

    boolean isFluid() {
        return name.equals(WATER.name) || name.equals(LAVA.name);
    }

    boolean isLeaves() {
        return name.endsWith("_leaves");
    }

    boolean isRock() {
        return equals(STONE) || equals(DEEPSLATE);
    }

    /** Returns how many levels of light the block takes away: none, one, or all. */
    int opacity() {
        return switch (name) {
            case "minecraft:air",
                    "minecraft:short_grass",
                    "minecraft:poppy",
                    "minecraft:dandelion",
                    "minecraft:brown_mushroom",
                    "minecraft:glow_lichen",
                    "minecraft:pointed_dripstone",
                    "minecraft:chest" -> 0;
            case "minecraft:seagrass", "minecraft:cobweb", "minecraft:spawner" -> 1;
            default -> isFluid() || isLeaves() ? 1 : 15;
        };
    }

    /** Returns the level of light that the block gives off. */
    int emission() {
        return switch (name) {
            case "minecraft:lava" -> 15;
            case "minecraft:glow_lichen" -> 7;
            case "minecraft:brown_mushroom" -> 1;
            default -> 0;
        };
    }

    CompoundBinaryTag paletteEntry() {
        var entry = CompoundBinaryTag.builder().putString("Name", name);
        if (!properties.isEmpty()) {
            var values = CompoundBinaryTag.builder();
            for (String property : properties.split(",", -1)) {
                int equals = property.indexOf('=');
                values.putString(property.substring(0, equals), property.substring(equals + 1));
            }
            entry.put("Properties", values.build());
        }
        return entry.build();
    }
}
