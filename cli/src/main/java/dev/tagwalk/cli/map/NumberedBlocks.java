package dev.tagwalk.cli.map;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Says what the common blocks from before 1.13 are made of, in words that {@link BlockColors} knows. */
final class NumberedBlocks {
    /** In the order of their data values. */
    private static final List<String> DYES = List.of(
            "white orange magenta light_blue yellow lime pink gray light_gray cyan purple blue brown green red black"
                    .split(" ", -1));

    private static final List<String> WOODS = List.of("oak", "spruce", "birch", "jungle", "acacia", "dark_oak");

    private NumberedBlocks() {}

    /** Returns the material of a block, or null for a rare block or a mod's. */
    static @Nullable String nameOf(int number, int data) {
        return switch (number) {
            case 0, 6, 30, 31, 32, 36, 39, 40, 50, 51, 63, 65, 68, 69, 75, 76, 77 -> "air";
            case 106, 131, 132, 143, 166, 175, 176, 177, 217 -> "air";
            case 8, 9 -> "water";
            case 10, 11 -> "lava";
            case 7 -> "bedrock";

            case 1 -> data == 1 || data == 2 ? "granite" : data == 3 || data == 4 ? "diorite" : "stone";
            case 2 -> "grass_block";
            case 3 -> data == 2 ? "podzol" : "dirt";
            case 12 -> data == 1 ? "red_sand" : "sand";
            case 13 -> "gravel";
            case 14, 15, 16, 21, 56, 73, 74, 129 -> "ore";
            case 24, 128 -> "sandstone";
            case 179, 180, 181, 182 -> "red_sandstone";
            case 78, 80 -> "snow";
            case 79, 212 -> "ice";
            case 174 -> "packed_ice";
            case 82 -> "clay";
            case 110 -> "mycelium";
            case 172 -> "terracotta";
            case 208 -> "dirt_path";

            case 18 -> WOODS.get(data & 3) + "_leaves";
            case 161 -> WOODS.get(4 + (data & 1)) + "_leaves";
            case 17, 162 -> "log";
            case 37 -> "dandelion";
            case 38 -> "poppy";
            case 59 -> "wheat";
            case 60 -> "farmland";
            case 81 -> "cactus";
            case 83 -> "sugar_cane";
            case 86, 91 -> "pumpkin";
            case 99 -> "mushroom_block";
            case 100 -> "red_mushroom_block";
            case 103 -> "melon";
            case 104, 105, 141, 142, 207 -> "carrots";
            case 111 -> "lily_pad";
            case 170 -> "hay";

            case 5, 125, 126 -> WOODS.get(Math.min(data & 7, 5));
            case 47, 53, 54, 58, 64, 72, 85, 96, 107, 146 -> "oak";
            case 134, 135, 136 -> WOODS.get(number - 133);
            case 163, 164 -> WOODS.get(number - 159);
            case 4, 23, 61, 62, 67, 139 -> "cobblestone";
            case 43, 44, 70, 97, 98, 109 -> "stone";
            case 48 -> "mossy";
            case 45, 108 -> "bricks";
            case 20, 102 -> "glass";
            case 27, 28, 66, 157 -> "rail";
            case 41 -> "gold";
            case 42, 71, 101 -> "iron";
            case 57 -> "diamond";
            case 55, 152 -> "redstone";
            case 155, 156 -> "quartz";
            case 168 -> "prismarine";
            case 35, 95, 160, 171, 251, 252 -> DYES.get(data & 15) + "_wool";
            case 159 -> DYES.get(data & 15) + "_terracotta";

            case 49 -> "obsidian";
            case 87, 153 -> "netherrack";
            case 88 -> "soul_sand";
            case 89 -> "glowstone";
            case 112, 113, 114 -> "nether_bricks";
            case 115, 214 -> "nether_wart";
            case 213 -> "magma";
            case 121, 206 -> "end_stone";
            case 199, 200 -> "chorus";
            case 201, 202, 203, 204, 205 -> "purpur";
            default -> null;
        };
    }
}
