package dev.tagwalk.internal.versions;

import org.jspecify.annotations.Nullable;

/** Today's names for the biomes of older versions. Names here have no namespace. */
public final class BiomeRenames {
    /** 1.16 added more biomes to the Nether. */
    public static final int NETHER_WASTES = 2552;
    /** 1.18 renamed many biomes, and merged the hill and edge variants into their parents. */
    public static final int MERGED_VARIANTS = 2838;
    /** 1.18 removed the deep warm ocean. */
    public static final int NO_DEEP_WARM_OCEAN = 2843;

    private BiomeRenames() {}

    /** Returns today's name for a biome that was stored with a data version. It may be the same name. */
    public static String rename(String name, int dataVersion) {
        if (dataVersion < NETHER_WASTES && name.equals("nether")) {
            return "nether_wastes";
        } else if (dataVersion < NO_DEEP_WARM_OCEAN && name.equals("deep_warm_ocean")) {
            return "warm_ocean";
        }
        return dataVersion < MERGED_VARIANTS ? mergeVariant(name) : name;
    }

    private static String mergeVariant(String name) {
        return switch (name) {
            case "badlands_plateau", "modified_badlands_plateau" -> "badlands";
            case "wooded_badlands_plateau", "modified_wooded_badlands_plateau" -> "wooded_badlands";
            case "desert_hills", "desert_lakes" -> "desert";
            case "shattered_savanna", "shattered_savanna_plateau" -> "windswept_savanna";
            case "jungle_hills", "modified_jungle" -> "jungle";
            case "jungle_edge", "modified_jungle_edge" -> "sparse_jungle";
            case "bamboo_jungle_hills" -> "bamboo_jungle";
            case "wooded_hills" -> "forest";
            case "birch_forest_hills" -> "birch_forest";
            case "tall_birch_forest", "tall_birch_hills" -> "old_growth_birch_forest";
            case "dark_forest_hills" -> "dark_forest";
            case "swamp_hills" -> "swamp";
            case "taiga_hills", "taiga_mountains" -> "taiga";
            case "snowy_taiga_hills", "snowy_taiga_mountains" -> "snowy_taiga";
            case "giant_tree_taiga", "giant_tree_taiga_hills" -> "old_growth_pine_taiga";
            case "giant_spruce_taiga", "giant_spruce_taiga_hills" -> "old_growth_spruce_taiga";
            case "snowy_tundra", "snowy_mountains" -> "snowy_plains";
            case "mountains", "mountain_edge" -> "windswept_hills";
            case "gravelly_mountains", "modified_gravelly_mountains" -> "windswept_gravelly_hills";
            case "wooded_mountains" -> "windswept_forest";
            case "snowcapped_peaks" -> "frozen_peaks";
            case "lofty_peaks" -> "jagged_peaks";
            case "stone_shore" -> "stony_shore";
            case "mushroom_field_shore" -> "mushroom_fields";
            default -> name;
        };
    }

    /** Returns today's name for a biome's number from before 1.18, or null if the game never used that number. */
    public static @Nullable String nameOf(int number) {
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
            case 177 -> "meadow";
            case 178 -> "grove";
            case 179 -> "snowy_slopes";
            case 180 -> "frozen_peaks";
            case 181 -> "jagged_peaks";
            case 182 -> "stony_peaks";
            default -> null;
        };
    }
}
