package dev.tagwalk.benchmarks;

import dev.tagwalk.bind.Default;
import dev.tagwalk.bind.GenerateCodec;
import dev.tagwalk.bind.Key;
import dev.tagwalk.bind.Tuple;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Every field of a player file in the form of 1.8, so that binding skips nothing that the peer must parse. */
@GenerateCodec
record PlayerData(
        @Key("UUIDMost") long uuidMost,
        @Key("UUIDLeast") long uuidLeast,
        @Key("Pos") Vec pos,
        @Key("Motion") Vec motion,
        @Key("Rotation") Rotation rotation,
        @Key("Dimension") int dimension,
        @Key("playerGameType") int gameType,
        @Key("SelectedItemSlot") int selectedSlot,
        @Key("SelectedItem") @Nullable Stack selectedItem,
        @Key("Inventory") List<Stack> inventory,
        @Key("EnderItems") List<Stack> enderItems,
        @Key("Attributes") List<Attribute> attributes,
        @Key("ActiveEffects") @Nullable List<Effect> effects,
        Abilities abilities,
        @Key("Health") short health,
        @Key("HealF") float exactHealth,
        @Key("AbsorptionAmount") float absorption,
        @Key("Air") short air,
        @Key("Fire") short fire,
        @Key("HurtTime") short hurtTime,
        @Key("HurtByTimestamp") int hurtByTimestamp,
        @Key("DeathTime") short deathTime,
        @Key("SleepTimer") short sleepTimer,
        @Key("PortalCooldown") int portalCooldown,
        @Key("FallDistance") float fallDistance,
        int foodLevel,
        int foodTickTimer,
        float foodSaturationLevel,
        float foodExhaustionLevel,
        @Key("XpLevel") int xpLevel,
        @Key("XpTotal") int xpTotal,
        @Key("XpSeed") int xpSeed,
        @Key("XpP") float xpProgress,
        @Key("Score") int score,
        @Key("SpawnX") @Default int spawnX,
        @Key("SpawnY") @Default int spawnY,
        @Key("SpawnZ") @Default int spawnZ,
        @Key("SpawnForced") @Default boolean spawnForced,
        @Key("OnGround") boolean onGround,
        @Key("Sleeping") boolean sleeping,
        @Key("Invulnerable") boolean invulnerable) {
    @Tuple
    record Vec(double x, double y, double z) {}

    @Tuple
    record Rotation(float yaw, float pitch) {}

    record Stack(
            String id,
            @Key("Count") byte count,
            @Key("Damage") short damage,
            @Key("Slot") @Default byte slot,
            @Nullable Extra tag) {}

    record Extra(
            @Key("RepairCost") @Default int repairCost,
            @Key("ench") @Nullable List<Enchantment> enchantments,
            @Nullable Display display) {}

    record Enchantment(short id, @Key("lvl") short level) {}

    record Display(@Key("Name") @Default String name) {}

    record Attribute(
            @Key("Name") String name,
            @Key("Base") double base,
            @Key("Modifiers") @Nullable List<Modifier> modifiers) {}

    record Modifier(
            @Key("Name") String name,
            @Key("Amount") double amount,
            @Key("Operation") int operation,
            @Key("UUIDMost") long uuidMost,
            @Key("UUIDLeast") long uuidLeast) {}

    record Effect(
            @Key("Id") byte id,
            @Key("Amplifier") byte amplifier,
            @Key("Duration") int duration,
            @Key("Ambient") boolean ambient,
            @Key("ShowParticles") boolean showParticles) {}

    record Abilities(
            float walkSpeed,
            float flySpeed,
            boolean flying,
            boolean mayfly,
            boolean instabuild,
            boolean invulnerable,
            boolean mayBuild) {}
}
