package dev.tagwalk.cli.find;

import java.util.Set;

/**
 * What counts as a held item. The search goes by shape and not by a list of containers, so it also covers mods and
 * future versions that store items as the game does.
 *
 * <pre>
 * before 1.8    {id: 264s, Count: 3b, Damage: 0s}
 * from 1.8      {id: "minecraft:diamond", Count: 3b, tag: {...}}
 * from 1.20.5   {id: "minecraft:diamond", count: 3, components: {...}}, where a count of 1 may be left out
 * from 26.1     inside another item also just "minecraft:diamond"
 * </pre>
 */
final class ItemForms {
    /** Where the game keeps items. Only here is an id without a count taken for an item. */
    private static final Set<String> SLOTS = words("""
            Items Inventory EnderItems HandItems ArmorItems ArmorItem SaddleItem DecorItem body_armor_item Item item Book
            RecordItem FireworksItem items_to_eject bundle_contents charged_projectiles sulfur_cube_content
            """);

    /** The components that hold items directly. That of a shulker box wraps each as {@code {slot, item}}. */
    private static final Set<String> COMPONENTS = words("bundle_contents charged_projectiles sulfur_cube_content");

    /** An item's data for the entity that it places. An experience orb there would have both an id and a count. */
    private static final Set<String> ENTITY_DATA = words("EntityTag entity_data");

    private ItemForms() {}

    /** Returns whether what lies under a key only looks like items that someone has. */
    static boolean isNotHeld(String shortKey) {
        return switch (shortKey) {
            // Trades, recipes, and what a spawner is yet to make.
            case "Offers", "recipeBook", "SpawnData", "SpawnPotentials", "spawn_data", "spawn_potentials" -> true;
            // The key that a vault or a lock asks for, and the loot that a vault shows.
            case "key_item", "lock", "display_item" -> true;
            // Copies: of the item in a player's hand, and of the bow that shot an arrow.
            case "SelectedItem", "weapon" -> true;
            // What an item will turn into, and the sherds that a pot is made of.
            case "use_remainder", "using_converts_to", "sherds", "pot_decorations" -> true;
            // Pictures of items, in text and as particles.
            case "hover_event", "hoverEvent", "Particle", "custom_particle" -> true;
            // Conditions of adventure mode.
            case "can_break", "can_place_on" -> true;
            default -> false;
        };
    }

    /** Returns whether a string at a location stands for one item. */
    static boolean isBareItem(TagLocation location) {
        return COMPONENTS.contains(location.shortKey())
                || (location.key().equals("item") && location.parentKey().equals("container"));
    }

    static boolean isItem(TagSummary summary) {
        TagLocation location = summary.location;
        if (summary.count != null) {
            return summary.position == null && !ENTITY_DATA.contains(location.shortKey());
        }
        return summary.name != null
                && (SLOTS.contains(location.shortKey()) || location.parentKey().equals("equipment"));
    }

    /** Returns whether an item only marks an empty slot. A negative count is an endless stack from before 1.11. */
    static boolean isEmpty(TagSummary item) {
        return (item.count != null && item.count == 0)
                || (item.number != null && item.number == 0)
                || "minecraft:air".equals(item.name);
    }

    /** From 1.14 until 1.20.5, a horse stores its {@code ArmorItem} again as its chest plate. */
    static boolean isCopyOfHorseArmor(TagSummary item, TagSummary holder) {
        return item.location.key().equals("ArmorItems")
                && item.location.index() == 2
                && holder.children.stream()
                        .anyMatch(other -> other.location.key().equals("ArmorItem"));
    }

    private static Set<String> words(String text) {
        return Set.of(text.strip().split("\\s+", -1));
    }
}
