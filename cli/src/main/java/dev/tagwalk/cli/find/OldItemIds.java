package dev.tagwalk.cli.find;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives the present name of an item that the game has renamed since 1.13. */
final class OldItemIds {
    private static final String NAMESPACE = "minecraft:";

    private static final Map<String, String> RENAMED = Map.of(
            "cactus_green", "green_dye",
            "chain", "iron_chain",
            "dandelion_yellow", "yellow_dye",
            "grass", "short_grass",
            "grass_path", "dirt_path",
            "rose_red", "red_dye",
            "scute", "turtle_scute",
            "sign", "oak_sign",
            "zombie_pigman_spawn_egg", "zombified_piglin_spawn_egg");

    private OldItemIds() {}

    /** Returns the present name, or null if the item has kept its own. */
    static @Nullable String laterName(TagSummary item) {
        if (item.name == null || !item.name.startsWith(NAMESPACE)) {
            return null;
        }
        String name = item.name.substring(NAMESPACE.length());
        // Only an item from before 1.13 has a Damage of its own, and then grass was the whole block.
        return name.equals("grass") && item.damage != null ? "grass_block" : RENAMED.get(name);
    }
}
