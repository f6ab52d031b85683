package dev.tagwalk.cli.find;

import static java.util.Map.entry;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Gives the later names of an entity that an old version saved, so that one search covers a world of mixed age. */
final class OldEntityIds {
    /** Before 1.11 the game's ids looked like {@code CaveSpider}. A mod's have a dot or a colon. */
    private static final Pattern BEFORE_1_11 = Pattern.compile("[A-Z][A-Za-z]*");

    private static final Pattern WORD_START = Pattern.compile("(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])");

    /** The names that changed by more than their spelling. One may lead to another. */
    private static final Map<String, String> RENAMED = Map.ofEntries(
            entry("commandblock_minecart", "command_block_minecart"),
            entry("ender_crystal", "end_crystal"),
            entry("entity_horse", "horse"),
            entry("evocation_fangs", "evoker_fangs"),
            entry("evocation_illager", "evoker"),
            entry("eye_of_ender_signal", "eye_of_ender"),
            entry("falling_sand", "falling_block"),
            entry("fireworks_rocket", "firework_rocket"),
            entry("fireworks_rocket_entity", "fireworks_rocket"),
            entry("illusion_illager", "illusioner"),
            entry("lava_slime", "magma_cube"),
            entry("minecart_chest", "chest_minecart"),
            entry("minecart_command_block", "commandblock_minecart"),
            entry("minecart_furnace", "furnace_minecart"),
            entry("minecart_hopper", "hopper_minecart"),
            entry("minecart_rideable", "minecart"),
            entry("minecart_spawner", "spawner_minecart"),
            entry("minecart_tnt", "tnt_minecart"),
            entry("mushroom_cow", "mooshroom"),
            entry("ozelot", "ocelot"),
            entry("pig_zombie", "zombie_pigman"),
            entry("primed_tnt", "tnt"),
            entry("snow_man", "snowman"),
            entry("snowman", "snow_golem"),
            entry("thrown_egg", "egg"),
            entry("thrown_enderpearl", "ender_pearl"),
            entry("thrown_exp_bottle", "xp_bottle"),
            entry("thrown_potion", "potion"),
            entry("tipped_arrow", "arrow"),
            entry("villager_golem", "iron_golem"),
            entry("vindication_illager", "vindicator"),
            entry("wither_boss", "wither"),
            entry("xp_bottle", "experience_bottle"),
            entry("xp_orb", "experience_orb"),
            entry("zombie_pigman", "zombified_piglin"));

    private OldEntityIds() {}

    /**
     * Returns the stored id and its later names.
     *
     * @param variant the number by which one id stood for several kinds of mob before 1.11, or 0
     */
    static List<String> namesOf(String id, int variant) {
        List<String> names = new ArrayList<>(List.of(id));
        String name = id.startsWith("minecraft:") ? id.substring("minecraft:".length()) : id;
        if (BEFORE_1_11.matcher(id).matches()) {
            name = kindOf(id, variant);
            names.add(name);
        }
        for (String later = RENAMED.get(name); later != null; later = RENAMED.get(later)) {
            names.add(later);
        }
        return names;
    }

    private static String kindOf(String id, int variant) {
        return switch (id + variant) {
            case "EntityHorse1" -> "donkey";
            case "EntityHorse2" -> "mule";
            case "EntityHorse3" -> "zombie_horse";
            case "EntityHorse4" -> "skeleton_horse";
            case "Guardian1" -> "elder_guardian";
            case "Minecart1" -> "chest_minecart";
            case "Minecart2" -> "furnace_minecart";
            case "Skeleton1" -> "wither_skeleton";
            case "Skeleton2" -> "stray";
            case "Zombie1", "Zombie2", "Zombie3", "Zombie4", "Zombie5" -> "zombie_villager";
            case "Zombie6" -> "husk";
            default -> WORD_START.matcher(id).replaceAll("_").toLowerCase(Locale.ROOT);
        };
    }
}
