package dev.tagwalk.benchmarks;

import dev.tagwalk.benchmarks.PlayerData.Abilities;
import dev.tagwalk.benchmarks.PlayerData.Attribute;
import dev.tagwalk.benchmarks.PlayerData.Display;
import dev.tagwalk.benchmarks.PlayerData.Effect;
import dev.tagwalk.benchmarks.PlayerData.Enchantment;
import dev.tagwalk.benchmarks.PlayerData.Extra;
import dev.tagwalk.benchmarks.PlayerData.Modifier;
import dev.tagwalk.benchmarks.PlayerData.Rotation;
import dev.tagwalk.benchmarks.PlayerData.Stack;
import dev.tagwalk.benchmarks.PlayerData.Vec;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.kyori.adventure.nbt.ListBinaryTag;

/** What a user of adventure-nbt writes to fill a {@link PlayerData}. */
final class PlayerGetters {
    private PlayerGetters() {}

    static PlayerData player(CompoundBinaryTag tag) {
        return new PlayerData(
                tag.getLong("UUIDMost"),
                tag.getLong("UUIDLeast"),
                vec(tag.getList("Pos")),
                vec(tag.getList("Motion")),
                rotation(tag.getList("Rotation")),
                tag.getInt("Dimension"),
                tag.getInt("playerGameType"),
                tag.getInt("SelectedItemSlot"),
                tag.get("SelectedItem") instanceof CompoundBinaryTag value ? stack(value) : null,
                list(tag.getList("Inventory"), PlayerGetters::stack),
                list(tag.getList("EnderItems"), PlayerGetters::stack),
                list(tag.getList("Attributes"), PlayerGetters::attribute),
                tag.get("ActiveEffects") instanceof ListBinaryTag list ? list(list, PlayerGetters::effect) : null,
                abilities(tag.getCompound("abilities")),
                tag.getShort("Health"),
                tag.getFloat("HealF"),
                tag.getFloat("AbsorptionAmount"),
                tag.getShort("Air"),
                tag.getShort("Fire"),
                tag.getShort("HurtTime"),
                tag.getInt("HurtByTimestamp"),
                tag.getShort("DeathTime"),
                tag.getShort("SleepTimer"),
                tag.getInt("PortalCooldown"),
                tag.getFloat("FallDistance"),
                tag.getInt("foodLevel"),
                tag.getInt("foodTickTimer"),
                tag.getFloat("foodSaturationLevel"),
                tag.getFloat("foodExhaustionLevel"),
                tag.getInt("XpLevel"),
                tag.getInt("XpTotal"),
                tag.getInt("XpSeed"),
                tag.getFloat("XpP"),
                tag.getInt("Score"),
                tag.getInt("SpawnX"),
                tag.getInt("SpawnY"),
                tag.getInt("SpawnZ"),
                tag.getBoolean("SpawnForced"),
                tag.getBoolean("OnGround"),
                tag.getBoolean("Sleeping"),
                tag.getBoolean("Invulnerable"));
    }

    private static Stack stack(CompoundBinaryTag tag) {
        return new Stack(
                tag.getString("id"),
                tag.getByte("Count"),
                tag.getShort("Damage"),
                tag.getByte("Slot"),
                tag.get("tag") instanceof CompoundBinaryTag value ? extra(value) : null);
    }

    private static Extra extra(CompoundBinaryTag tag) {
        return new Extra(
                tag.getInt("RepairCost"),
                tag.get("ench") instanceof ListBinaryTag list ? list(list, PlayerGetters::enchantment) : null,
                tag.get("display") instanceof CompoundBinaryTag value ? display(value) : null);
    }

    private static Enchantment enchantment(CompoundBinaryTag tag) {
        return new Enchantment(tag.getShort("id"), tag.getShort("lvl"));
    }

    private static Display display(CompoundBinaryTag tag) {
        return new Display(tag.getString("Name"));
    }

    private static Attribute attribute(CompoundBinaryTag tag) {
        return new Attribute(
                tag.getString("Name"),
                tag.getDouble("Base"),
                tag.get("Modifiers") instanceof ListBinaryTag list ? list(list, PlayerGetters::modifier) : null);
    }

    private static Modifier modifier(CompoundBinaryTag tag) {
        return new Modifier(
                tag.getString("Name"),
                tag.getDouble("Amount"),
                tag.getInt("Operation"),
                tag.getLong("UUIDMost"),
                tag.getLong("UUIDLeast"));
    }

    private static Effect effect(CompoundBinaryTag tag) {
        return new Effect(
                tag.getByte("Id"),
                tag.getByte("Amplifier"),
                tag.getInt("Duration"),
                tag.getBoolean("Ambient"),
                tag.getBoolean("ShowParticles"));
    }

    private static Abilities abilities(CompoundBinaryTag tag) {
        return new Abilities(
                tag.getFloat("walkSpeed"),
                tag.getFloat("flySpeed"),
                tag.getBoolean("flying"),
                tag.getBoolean("mayfly"),
                tag.getBoolean("instabuild"),
                tag.getBoolean("invulnerable"),
                tag.getBoolean("mayBuild"));
    }

    private static Vec vec(ListBinaryTag list) {
        return new Vec(list.getDouble(0), list.getDouble(1), list.getDouble(2));
    }

    private static Rotation rotation(ListBinaryTag list) {
        return new Rotation(list.getFloat(0), list.getFloat(1));
    }

    private static <T> List<T> list(ListBinaryTag list, Function<CompoundBinaryTag, T> element) {
        var values = new ArrayList<T>(list.size());
        for (int i = 0; i < list.size(); i++) {
            values.add(element.apply(list.getCompound(i)));
        }
        return values;
    }
}
