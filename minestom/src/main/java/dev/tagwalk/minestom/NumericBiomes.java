package dev.tagwalk.minestom;

import org.jspecify.annotations.Nullable;

/** The biome numbers of 1.13 to 1.17, by today's names. 1.18 merged the hill and edge variants into their parents. */
final class NumericBiomes {
    private NumericBiomes() {}

    static @Nullable String name(int number) {
        return switch (number) {
            case 0 -> "ocean";
            case 1 -> "plains";
            case 2, 17, 130 -> "desert";
            case 3, 20 -> "windswept_hills";
            case 4, 18 -> "forest";
            case 5, 19, 133 -> "taiga";
            case 6, 134 -> "swamp";
            case 7 -> "river";
            case 8 -> "nether_wastes";
            case 9 -> "the_end";
            case 10 -> "frozen_ocean";
            case 11 -> "frozen_river";
            case 12, 13 -> "snowy_plains";
            case 14, 15 -> "mushroom_fields";
            case 16 -> "beach";
            case 21, 22, 149 -> "jungle";
            case 23, 151 -> "sparse_jungle";
            case 24 -> "deep_ocean";
            case 25 -> "stony_shore";
            case 26 -> "snowy_beach";
            case 27, 28 -> "birch_forest";
            case 29, 157 -> "dark_forest";
            case 30, 31, 158 -> "snowy_taiga";
            case 32, 33 -> "old_growth_pine_taiga";
            case 34 -> "windswept_forest";
            case 35 -> "savanna";
            case 36 -> "savanna_plateau";
            case 37, 39, 167 -> "badlands";
            case 38, 166 -> "wooded_badlands";
            case 40 -> "small_end_islands";
            case 41 -> "end_midlands";
            case 42 -> "end_highlands";
            case 43 -> "end_barrens";
            case 44, 47 -> "warm_ocean";
            case 45 -> "lukewarm_ocean";
            case 46 -> "cold_ocean";
            case 48 -> "deep_lukewarm_ocean";
            case 49 -> "deep_cold_ocean";
            case 50 -> "deep_frozen_ocean";
            case 127 -> "the_void";
            case 129 -> "sunflower_plains";
            case 131, 162 -> "windswept_gravelly_hills";
            case 132 -> "flower_forest";
            case 140 -> "ice_spikes";
            case 155, 156 -> "old_growth_birch_forest";
            case 160, 161 -> "old_growth_spruce_taiga";
            case 163, 164 -> "windswept_savanna";
            case 165 -> "eroded_badlands";
            case 168, 169 -> "bamboo_jungle";
            case 170 -> "soul_sand_valley";
            case 171 -> "crimson_forest";
            case 172 -> "warped_forest";
            case 173 -> "basalt_deltas";
            case 174 -> "dripstone_caves";
            case 175 -> "lush_caves";
            default -> null;
        };
    }
}
