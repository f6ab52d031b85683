package dev.tagwalk.derive;

import dev.tagwalk.bind.Fallback;
import dev.tagwalk.bind.GenerateCodec;
import dev.tagwalk.bind.Key;
import dev.tagwalk.bind.RefuseUnknown;
import dev.tagwalk.bind.Rest;
import dev.tagwalk.bind.Tagged;
import dev.tagwalk.bind.Tuple;
import dev.tagwalk.bind.Untagged;
import dev.tagwalk.stream.StringView;
import dev.tagwalk.tree.CompoundTag;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Records for real files. Each component is named like its key, but for case and underscores. */
@SuppressWarnings("ArrayRecordComponent") // They are compared element by element.
final class Documents {
    private Documents() {}

    @Tuple
    record Triple(double x, double y, double z) {}

    @Tuple
    record Rotation(float yaw, float pitch) {}

    record Enchantment(short id, short lvl) {}

    record Display(@Key("Name") String name) {}

    record ItemTag(
            @Key("RepairCost") @Nullable Integer repairCost,
            List<Enchantment> ench,
            @Nullable Display display) {}

    record Item(
            String id,
            @Key("Damage") short damage,
            @Key("Count") byte count,
            @Key("Slot") @Nullable Byte slot,
            @Nullable ItemTag tag) {}

    record Modifier(
            @Key("Name") String name,
            @Key("Amount") double amount,
            @Key("Operation") int operation,
            @Key("UUIDMost") long uuidMost,
            @Key("UUIDLeast") long uuidLeast) {}

    record Attribute(
            @Key("Name") String name,
            @Key("Base") double base,
            @Key("Modifiers") Optional<List<Modifier>> modifiers) {}

    record Effect(
            @Key("Id") byte id,
            @Key("Amplifier") byte amplifier,
            @Key("Duration") int duration,
            @Key("Ambient") boolean ambient,
            @Key("ShowParticles") boolean showParticles) {}

    record Abilities(
            boolean flying,
            boolean instabuild,
            boolean mayfly,
            boolean invulnerable,
            boolean mayBuild,
            float flySpeed,
            float walkSpeed) {}

    @GenerateCodec
    @RefuseUnknown
    record PlayerFile(
            @Key("SelectedItemSlot") int selectedItemSlot,
            @Key("UUIDMost") long uuidMost,
            @Key("UUIDLeast") long uuidLeast,
            @Key("Attributes") List<Attribute> attributes,
            @Key("Pos") Triple pos,
            @Key("Motion") Triple motion,
            @Key("Rotation") Rotation rotation,
            float foodExhaustionLevel,
            float foodSaturationLevel,
            int foodTickTimer,
            int foodLevel,
            @Key("XpLevel") int xpLevel,
            @Key("XpSeed") int xpSeed,
            @Key("XpP") float xpP,
            @Key("XpTotal") int xpTotal,
            @Key("Health") short health,
            @Key("HealF") float healF,
            @Key("SelectedItem") Item selectedItem,
            @Key("Inventory") List<Item> inventory,
            @Key("EnderItems") List<Item> enderItems,
            @Key("ActiveEffects") List<Effect> activeEffects,
            @Key("Sleeping") boolean sleeping,
            @Key("SleepTimer") short sleepTimer,
            @Key("SpawnForced") boolean spawnForced,
            @Key("SpawnX") int spawnX,
            @Key("SpawnY") int spawnY,
            @Key("SpawnZ") int spawnZ,
            @Key("Fire") short fire,
            @Key("Air") short air,
            int playerGameType,
            @Key("Score") int score,
            @Key("Invulnerable") boolean invulnerable,
            @Key("DeathTime") short deathTime,
            @Key("AbsorptionAmount") float absorptionAmount,
            @Key("OnGround") boolean onGround,
            @Key("HurtTime") short hurtTime,
            @Key("HurtByTimestamp") int hurtByTimestamp,
            @Key("Dimension") int dimension,
            @Key("PortalCooldown") int portalCooldown,
            Abilities abilities,
            @Key("FallDistance") float fallDistance) {}

    record Version(
            @Key("Id") int id,
            @Key("Name") String name,
            @Rest CompoundTag rest) {}

    record Level(
            @Key("LevelName") String levelName,
            @Key("Time") long time,
            boolean raining,
            @Key("Version") Version version,
            @Key("ServerBrands") Optional<List<String>> serverBrands,
            @Key("GameRules") Optional<Map<String, String>> gameRules,
            @Rest CompoundTag rest) {}

    @GenerateCodec
    record LevelFile(@Key("Data") Level data, @Rest CompoundTag rest) {}

    record Texture(@Key("Value") String value) {}

    record SkullOwner(
            @Key("Id") String id, @Key("Properties") Map<String, List<Texture>> properties) {}

    record Lore(@Key("Name") String name, @Key("Lore") List<StringView> lore) {}

    @Untagged
    sealed interface Extra {}

    record ExtraText(String value) implements Extra {}

    record ExtraNumber(int value) implements Extra {}

    record ExtraBytes(byte[] value) implements Extra {}

    record AuctionTag(
            @Key("HideFlags") int hideFlags,
            @Key("SkullOwner") Optional<SkullOwner> skullOwner,
            Lore display,
            @Key("ExtraAttributes") Map<String, Extra> extraAttributes) {}

    record AuctionItem(
            @Nullable Short id,
            @Key("Count") @Nullable Byte count,
            @Key("Damage") @Nullable Short damage,
            @Nullable AuctionTag tag) {}

    @GenerateCodec
    record Hypixel(List<AuctionItem> i) {}

    record BlockState(
            @Key("Name") String name, @Key("Properties") Optional<Map<String, String>> properties) {}

    record Paletted<T>(List<T> palette, long @Nullable [] data) {}

    record Section(
            @Key("Y") byte y,
            @Key("block_states") Optional<Paletted<BlockState>> blockStates,
            Optional<Paletted<String>> biomes,
            @Key("SkyLight") byte @Nullable [] skyLight,
            @Rest CompoundTag rest) {}

    @Tagged("id")
    sealed interface BlockEntity {}

    @Key("minecraft:chest")
    record ChestEntity(int x, int y, int z, @Rest CompoundTag rest) implements BlockEntity {}

    @Fallback
    record OtherEntity(String id, @Rest CompoundTag rest) implements BlockEntity {}

    @GenerateCodec
    record Chunk(
            int xPos,
            int zPos,
            @Key("Status") String status,
            List<Section> sections,
            @Key("Heightmaps") Map<String, long[]> heightmaps,
            @Key("block_entities") List<BlockEntity> blockEntities,
            @Rest CompoundTag rest) {}
}
