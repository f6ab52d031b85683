package dev.tagwalk.minestom;

import dev.tagwalk.chunk.ChunkResolver;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import net.kyori.adventure.key.Key;
import net.kyori.adventure.nbt.BinaryTag;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.kyori.adventure.nbt.FloatBinaryTag;
import net.kyori.adventure.nbt.ListBinaryTag;
import net.kyori.adventure.nbt.NumberBinaryTag;
import net.kyori.adventure.nbt.StringBinaryTag;
import net.kyori.adventure.text.Component;
import net.minestom.server.codec.Codec;
import net.minestom.server.codec.Result;
import net.minestom.server.codec.Transcoder;
import net.minestom.server.component.DataComponent;
import net.minestom.server.instance.block.Block;
import net.minestom.server.item.ItemStack;
import net.minestom.server.item.Material;
import net.minestom.server.registry.Registries;
import net.minestom.server.registry.RegistryTranscoder;

/**
 * Reads the items, blocks and text that decorations show, from any version since 1.13. Of an old item it converts only
 * what can be seen. What it cannot read is left out and logged.
 */
final class StoredItems {
    /** The renamed items that are not blocks. */
    private static final Map<String, String> RENAMED = Map.of(
            "minecraft:rose_red", "minecraft:red_dye",
            "minecraft:cactus_green", "minecraft:green_dye",
            "minecraft:dandelion_yellow", "minecraft:yellow_dye",
            "minecraft:zombie_pigman_spawn_egg", "minecraft:zombified_piglin_spawn_egg",
            "minecraft:scute", "minecraft:turtle_scute");

    private final int dataVersion;
    private final Transcoder<BinaryTag> coder;
    private final LossReporter reporter;

    StoredItems(int dataVersion, Registries registries, LossReporter reporter) {
        this.dataVersion = dataVersion;
        this.reporter = reporter;
        coder = new RegistryTranscoder<>(Transcoder.NBT, registries);
    }

    Component text(BinaryTag text) {
        if (text instanceof StringBinaryTag json && OldFormats.isOld(dataVersion)) {
            return OldFormats.parseText(json.value());
        }
        return Codec.COMPONENT.decode(coder, text).orElseThrow("its text cannot be read");
    }

    /** Returns air for a block that Minestom does not know. */
    Block block(CompoundBinaryTag state) {
        String name = state.getString("Name", Block.AIR.name());
        Map<String, String> properties = new HashMap<>();
        CompoundBinaryTag stored = state.getCompound("Properties");
        stored.keySet().forEach(key -> properties.put(key, stored.getString(key)));
        Block block = todaysBlock(name, properties);
        if (block.air() && !name.endsWith("air")) {
            leaveOut("the unknown block " + name);
        }
        return block;
    }

    private Block todaysBlock(String name, Map<String, String> properties) {
        MinestomResolver resolver = new MinestomResolver((_, _) -> Block.AIR);
        int id = ChunkResolver.withRenames(resolver, dataVersion).block(name, properties);
        return Objects.requireNonNull(Block.fromStateId(resolver.stateId(id)));
    }

    /** Returns air for an empty slot, and for an item that Minestom does not know. */
    ItemStack item(CompoundBinaryTag item) {
        String id = item.getString("id");
        Material material = id.isEmpty() ? Material.AIR : material(id);
        if (material.equals(Material.AIR)) {
            return ItemStack.AIR;
        }
        ItemStack stack = ItemStack.of(material, Math.max(1, item.getInt("count", item.getInt("Count"))));
        CompoundBinaryTag components = item.getCompound("components");
        if (item.get("tag") instanceof CompoundBinaryTag tag) {
            OldFormats.report(dataVersion, reporter);
            components = componentsOf(tag);
        }
        for (Map.Entry<String, ? extends BinaryTag> entry : components) {
            stack = with(stack, entry.getKey(), entry.getValue());
        }
        return stack;
    }

    private Material material(String id) {
        Block block = todaysBlock(id, Map.of());
        Material material = Material.fromKey(RENAMED.getOrDefault(id, id));
        boolean renamedBlock = !block.air() && !id.endsWith(block.key().value());
        material = renamedBlock ? Objects.requireNonNullElse(block.material(), Material.AIR) : material;
        if (material == null) {
            leaveOut("the unknown item " + id);
            return Material.AIR;
        }
        return material;
    }

    /** Takes the components one by one, so that one in an old format does not cost the others. */
    private ItemStack with(ItemStack stack, String name, BinaryTag value) {
        boolean removed = name.startsWith("!");
        String key = removed ? name.substring(1) : name;
        DataComponent<?> type = Key.parseable(key) ? DataComponent.fromKey(key) : null;
        try {
            if (type != null) {
                return removed
                        ? stack.without(type)
                        : with(stack, type, todaysForm(type.key().value(), value));
            }
        } catch (RuntimeException e) {
            // Minestom's codecs throw several kinds of exception for a value that they do not expect.
        }
        if (OldFormats.isOld(dataVersion)) {
            OldFormats.report(dataVersion, reporter);
        } else {
            leaveOut("an item's component " + name + ", which Minestom cannot read");
        }
        return stack;
    }

    private <T> ItemStack with(ItemStack stack, DataComponent<T> type, BinaryTag value) {
        Result<T> decoded = type.decode(coder, value);
        return stack.with(type, decoded.orElseThrow());
    }

    private BinaryTag todaysForm(String component, BinaryTag value) {
        return switch (component) {
            case "custom_name", "item_name" -> todaysText(value);
            case "lore" ->
                ListBinaryTag.heterogeneousListBinaryTag()
                        .add(((ListBinaryTag) value)
                                .unwrapHeterogeneity().stream()
                                        .map(this::todaysText)
                                        .toList())
                        .build();
            case "dyed_color" -> inner(value, "rgb");
            case "enchantments", "stored_enchantments" -> inner(value, "levels");
            case "custom_model_data" ->
                value instanceof NumberBinaryTag number
                        ? compound(
                                "floats",
                                ListBinaryTag.from(List.of(FloatBinaryTag.floatBinaryTag(number.floatValue()))))
                        : value;
            default -> value;
        };
    }

    private BinaryTag todaysText(BinaryTag value) {
        return Codec.COMPONENT.encode(coder, text(value)).orElseThrow();
    }

    private static BinaryTag inner(BinaryTag value, String name) {
        return value instanceof CompoundBinaryTag outer ? Objects.requireNonNullElse(outer.get(name), value) : value;
    }

    private static CompoundBinaryTag compound(String name, BinaryTag value) {
        return CompoundBinaryTag.empty().put(name, value);
    }

    /** Returns the visible parts of an item's tag from before 1.20.5, as that version's components. */
    private static CompoundBinaryTag componentsOf(CompoundBinaryTag tag) {
        CompoundBinaryTag.Builder components = CompoundBinaryTag.builder();
        copy(tag.getCompound("display"), "Name", components, "custom_name");
        copy(tag.getCompound("display"), "color", components, "dyed_color");
        copy(tag, "CustomModelData", components, "custom_model_data");
        copy(tag, "Damage", components, "damage");
        copy(tag, "Trim", components, "trim");
        copy(tag, "map", components, "map_id");
        if (!tag.getList("Enchantments").isEmpty()) {
            components.putBoolean("enchantment_glint_override", true);
        }
        if (tag.get("Potion") != null || tag.get("CustomPotionColor") != null) {
            CompoundBinaryTag.Builder potion = CompoundBinaryTag.builder();
            copy(tag, "Potion", potion, "potion");
            copy(tag, "CustomPotionColor", potion, "custom_color");
            components.put("potion_contents", potion.build());
        }
        BinaryTag owner = tag.get("SkullOwner");
        if (owner != null) {
            components.put(
                    "profile", owner instanceof CompoundBinaryTag full ? profileOf(full) : compound("name", owner));
        }
        return components.build();
    }

    /** The skin needs neither the owner's name nor the id, and maps often have names that a client refuses. */
    private static CompoundBinaryTag profileOf(CompoundBinaryTag owner) {
        CompoundBinaryTag skin = owner.getCompound("Properties").getList("textures").stream()
                .map(CompoundBinaryTag.class::cast)
                .findFirst()
                .orElse(CompoundBinaryTag.empty());
        CompoundBinaryTag.Builder profile = CompoundBinaryTag.builder();
        if (skin.isEmpty()) {
            copy(owner, "Name", profile, "name");
        } else {
            CompoundBinaryTag.Builder property = CompoundBinaryTag.builder().putString("name", "textures");
            copy(skin, "Value", property, "value");
            copy(skin, "Signature", property, "signature");
            profile.put("properties", ListBinaryTag.from(List.of(property.build())));
        }
        return profile.build();
    }

    private static void copy(CompoundBinaryTag from, String name, CompoundBinaryTag.Builder to, String newName) {
        BinaryTag value = from.get(name);
        if (value != null) {
            to.put(newName, value);
        }
    }

    private void leaveOut(String what) {
        reporter.logOnce(what, () -> "Decorations are shown without " + what + ".");
    }
}
