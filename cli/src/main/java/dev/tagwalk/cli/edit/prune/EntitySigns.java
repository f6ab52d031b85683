package dev.tagwalk.cli.edit.prune;

import dev.tagwalk.cli.edit.storage.DataTags;
import dev.tagwalk.tree.ByteTag;
import dev.tagwalk.tree.CompoundTag;
import dev.tagwalk.tree.IntTag;
import dev.tagwalk.tree.ListTag;
import dev.tagwalk.tree.StringTag;
import dev.tagwalk.tree.Tag;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Tells the entities and block entities that a player has placed, named or used from those that the game generates, in
 * every version. Ids are compared in their {@linkplain DataTags#plainId plain form}. A key of another type, as a mod may
 * write, is no error.
 */
final class EntitySigns {
    /** Only a player puts these into the world. A mineshaft's chest minecart is judged by its items. */
    private static final Pattern PLACED = Pattern.compile("""
            painting | glowitemframe | leashknot | .*boat | .*raft | (furnace|hopper|tnt|commandblock)?minecart
            | minecart(rideable|furnace|hopper|tnt|commandblock) | (block|item|text)display | interaction | mannequin
            | snowgolem | snowman | coppergolem | happyghast | sniffer | wither | witherboss | (thrown)?enderpearl
            """, Pattern.COMMENTS);

    /** The owner of these is the mob that shot or summoned them. */
    private static final Pattern OWNED_BY_MOBS = Pattern.compile(
            ".*(arrow|fireball|potion|windcharge)|trident|witherskull|shulkerbullet|llamaspit|evokerfangs"
                    + "|areaeffectcloud|vex");

    private static final Set<String> SPAWNED_TAME =
            Set.of("traderllama", "camel", "camelhusk", "skeletonhorse", "zombiehorse");

    private static final List<String> OWNERS = List.of("Owner", "OwnerUUID", "OwnerName");
    private static final List<String> USED = List.of(
            "CustomName",
            "PlayerCreated",
            "FromBucket",
            "Trusted",
            "TrustedUUIDs",
            "Trusting",
            "Thrower",
            "ChestedHorse");
    private static final List<String> SADDLES = List.of("Saddle", "SaddleItem");
    private static final List<String> ARMOUR_AND_LEADS =
            List.of("ArmorItem", "DecorItem", "body_armor_item", "Leash", "leash", "Leashed");

    private static final List<String> USED_BLOCK = List.of("Lock", "lock", "RecordItem", "Command");
    private static final List<String> OLD_SIGN_LINES = List.of("Text1", "Text2", "Text3", "Text4");

    /** What is left of a sign's line in JSON if it has no text, or only the arrows of an igloo's sign. */
    private static final Pattern NO_TEXT =
            Pattern.compile("\"(text|extra)\"|^null$|\\\\u003[ce]|<-+|-{4}>?|[\\s{}\\[\\]\":,]");

    private EntitySigns() {}

    /**
     * Returns whether any of a list of entities, or of their riders, shows a player.
     *
     * @param inStructure whether the chunk may be part of a structure, which has its own frames and stands
     */
    static boolean anyEntity(@Nullable Tag entities, boolean inStructure) {
        return entities instanceof ListTag list
                && list.stream().anyMatch(tag -> tag instanceof CompoundTag entity && entity(entity, inStructure));
    }

    private static boolean entity(CompoundTag entity, boolean inStructure) {
        String id = idOf(entity);
        return PLACED.matcher(id).matches()
                || (id.equals("armorstand") && (!inStructure || isSet(entity.get("Invisible"))))
                || (id.equals("itemframe") && !(inStructure && holdsElytra(entity)))
                || (id.equals("trident") && isSet(entity.get("pickup")))
                || (id.equals("villager") && isSet(entity.get("Xp")))
                || hasAny(entity, USED)
                || (hasAny(entity, OWNERS) && !OWNED_BY_MOBS.matcher(id).matches())
                || (isSet(entity.get("Tame")) && !SPAWNED_TAME.contains(id))
                || hasGear(entity, id)
                || (id.equals("allay") && String.valueOf(entity.get("Brain")).contains("liked_player"))
                // Before 1.9 the game filled a mineshaft's minecart at once, and it had this id until 1.11.
                || (isFilled(entity) && !id.equals("minecartchest"))
                || anyEntity(entity.get("Passengers"), inStructure)
                || (entity.get("Riding") instanceof CompoundTag vehicle && entity(vehicle, inStructure));
    }

    private static boolean holdsElytra(CompoundTag frame) {
        return frame.get("Item") instanceof CompoundTag item && idOf(item).equals("elytra");
    }

    /** The game itself saddles a strider for its rider, and dresses and leads a trader's llama. */
    private static boolean hasGear(CompoundTag entity, String id) {
        CompoundTag worn = entity.get("equipment") instanceof CompoundTag equipment ? equipment : new CompoundTag();
        return (!id.equals("strider") && (hasAny(entity, SADDLES) || isSet(worn.get("saddle"))))
                || (!id.equals("traderllama") && (hasAny(entity, ARMOUR_AND_LEADS) || isSet(worn.get("body"))));
    }

    /**
     * Returns whether any of a chunk's block entities shows a player.
     *
     * @param lootTables whether the game left its own chests empty until they are opened, as it does from 1.9
     */
    static boolean anyBlockEntity(ListTag blockEntities, boolean lootTables) {
        List<CompoundTag> all = blockEntities.stream()
                .filter(CompoundTag.class::isInstance)
                .map(CompoundTag.class::cast)
                .toList();
        boolean oldDungeon =
                !lootTables && all.stream().anyMatch(one -> idOf(one).equals("mobspawner"));
        for (CompoundTag one : all) {
            String id = idOf(one);
            // An outpost's banners have a name, and the brewing stands of igloos and End ships have potions.
            if ((isSet(one.get("CustomName")) && !(id.equals("banner") && isOminous(one)))
                    || (isFilled(one) && !oldDungeon && !id.equals("brewingstand") && !id.equals("cauldron"))
                    || hasAny(one, USED_BLOCK)
                    || (id.equals("lectern") && isSet(one.get("Book")))
                    || isWritten(one)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isOminous(CompoundTag banner) {
        String name = String.valueOf(banner.get("CustomName"));
        return name.contains("ominous_banner") || name.contains("illager_banner");
    }

    /** A container that the game generated has a loot table and no items, until someone opens it. */
    private static boolean isFilled(CompoundTag container) {
        return isSet(container.get("Items")) && !container.containsKey("LootTable");
    }

    private static boolean isWritten(CompoundTag sign) {
        for (String side : List.of("front_text", "back_text")) {
            if (sign.get(side) instanceof CompoundTag text && hasText(text.get("messages"))) {
                return true;
            }
        }
        return OLD_SIGN_LINES.stream().anyMatch(line -> hasText(sign.get(line)));
    }

    private static boolean hasText(@Nullable Tag text) {
        return switch (text) {
            case StringTag(String line) -> !NO_TEXT.matcher(line).replaceAll("").isEmpty();
            case ListTag parts -> parts.stream().anyMatch(EntitySigns::hasText);
            case CompoundTag component -> component.asMap().values().stream().anyMatch(EntitySigns::hasText);
            case null, default -> false;
        };
    }

    private static String idOf(CompoundTag tag) {
        return tag.get("id") instanceof StringTag(String id) ? DataTags.plainId(id) : "";
    }

    private static boolean hasAny(CompoundTag tag, List<String> keys) {
        return keys.stream().anyMatch(key -> isSet(tag.get(key)));
    }

    /** Older versions write many keys for every entity, with an empty value or zero. */
    private static boolean isSet(@Nullable Tag value) {
        return switch (value) {
            case null -> false;
            case ByteTag(byte number) -> number != 0;
            case IntTag(int number) -> number != 0;
            case StringTag(String text) -> !text.isEmpty();
            case ListTag list -> !list.isEmpty();
            case CompoundTag compound -> !compound.isEmpty();
            default -> true;
        };
    }
}
