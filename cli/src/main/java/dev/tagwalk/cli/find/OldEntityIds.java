package dev.tagwalk.cli.find;

import static java.util.Map.entry;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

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

    private static final Set<String> BOAT_WOODS =
            Set.of("oak", "spruce", "birch", "jungle", "acacia", "cherry", "dark_oak", "mangrove", "pale_oak");

    private OldEntityIds() {}

    /** Returns the stored id of an entity that has one, and its later names. */
    static List<String> namesOf(TagSummary entity) {
        String id = Objects.requireNonNull(entity.name);
        List<String> names = new ArrayList<>(List.of(id));
        String name = id.startsWith("minecraft:") ? id.substring("minecraft:".length()) : id;
        if (BEFORE_1_11.matcher(id).matches()) {
            name = kindOf(id, entity.variant);
            names.add(name);
        }
        for (String later = next(name, entity); later != null; later = next(later, entity)) {
            names.add(later);
        }
        return names;
    }

    /** Returns the name that followed another. Where the game split an id, the entity's own data chooses. */
    private static @Nullable String next(String name, TagSummary entity) {
        return switch (name) {
            case "boat", "chest_boat" -> boatOf(name, entity.type);
            case "potion" -> holds(entity, "minecraft:lingering_potion") ? "lingering_potion" : "splash_potion";
            case "ocelot" -> isCat(entity.variant) ? "cat" : null;
            default -> RENAMED.get(name);
        };
    }

    /** As in the game, a wood that is missing or unknown is oak. */
    private static String boatOf(String shape, @Nullable String wood) {
        if ("bamboo".equals(wood)) {
            return "bamboo_" + shape.replace("boat", "raft");
        }
        return (wood != null && BOAT_WOODS.contains(wood) ? wood : "oak") + "_" + shape;
    }

    private static boolean holds(TagSummary entity, String item) {
        return entity.children.stream().anyMatch(child -> item.equals(child.name));
    }

    private static boolean isCat(int catType) {
        return catType >= 1 && catType <= 3;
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
            case "Ozelot1", "Ozelot2", "Ozelot3" -> "cat";
            case "Skeleton1" -> "wither_skeleton";
            case "Skeleton2" -> "stray";
            case "Zombie1", "Zombie2", "Zombie3", "Zombie4", "Zombie5" -> "zombie_villager";
            case "Zombie6" -> "husk";
            default -> WORD_START.matcher(id).replaceAll("_").toLowerCase(Locale.ROOT);
        };
    }
}
