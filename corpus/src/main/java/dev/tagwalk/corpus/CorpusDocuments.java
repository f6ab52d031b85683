package dev.tagwalk.corpus;

import static net.kyori.adventure.nbt.DoubleBinaryTag.doubleBinaryTag;
import static net.kyori.adventure.nbt.FloatBinaryTag.floatBinaryTag;
import static net.kyori.adventure.nbt.StringBinaryTag.stringBinaryTag;

import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.kyori.adventure.nbt.BinaryTag;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.kyori.adventure.nbt.ListBinaryTag;

/** The small documents: a level, a player and an item. */
final class CorpusDocuments {
    static final int DATA_VERSION = 4671;
    private static final int ANVIL_VERSION = 19133;

    private static final List<String> GOODS =
            List.of("bread", "torch", "cobblestone", "oak_planks", "arrow", "iron_ingot", "baked_potato", "rail");
    private static final List<String> TOOLS = List.of("iron_pickaxe", "diamond_axe", "bow", "golden_shovel");
    private static final List<String> NAMES =
            List.of("Old Faithful", "Gr\u00e4ber", "Spare", "\u2605 Lucky \uD83C\uDFF9");
    private static final List<String> ATTRIBUTES = List.of("maxHealth", "movementSpeed", "attackDamage", "luck");

    private CorpusDocuments() {}

    static CompoundBinaryTag.Builder compound() {
        return CompoundBinaryTag.builder();
    }

    static ListBinaryTag list(int size, IntFunction<BinaryTag> element) {
        return ListBinaryTag.from(IntStream.range(0, size).mapToObj(element).toList());
    }

    static CompoundBinaryTag level() {
        var version = compound()
                .putInt("Id", DATA_VERSION)
                .putString("Name", "1.21.11")
                .putString("Series", "main")
                .putBoolean("Snapshot", false);
        var spawn = compound()
                .putString("dimension", "minecraft:overworld")
                .putIntArray("pos", new int[] {8, 80, 8})
                .putFloat("yaw", 0)
                .putFloat("pitch", 0);
        var data = compound()
                .putInt("DataVersion", DATA_VERSION)
                .putInt("version", ANVIL_VERSION)
                .put("Version", version.build())
                .putString("LevelName", "Tagwalk corpus")
                .putInt("GameType", 0)
                .putByte("Difficulty", (byte) 2)
                .putBoolean("hardcore", false)
                .putBoolean("initialized", true)
                .putBoolean("raining", false)
                .putLong("Time", 10_000)
                .putLong("DayTime", 10_000)
                .putLong("LastPlayed", ZlibRegions.TIMESTAMP * 1000L)
                .put("spawn", spawn.build())
                .put("WorldGenSettings", compound().putLong("seed", Corpus.SEED).build());
        return compound().put("Data", data.build()).build();
    }

    /** Returns a plain stack of goods, in the form of 1.21. */
    static CompoundBinaryTag stack(Random random) {
        return compound()
                .putString("id", "minecraft:" + pick(GOODS, random))
                .putInt("count", 1 + random.nextInt(64))
                .build();
    }

    /** Returns a named and enchanted tool, in the form of 1.21. */
    static CompoundBinaryTag item(Random random) {
        var enchantments = compound()
                .putInt("minecraft:efficiency", 1 + random.nextInt(5))
                .putInt("minecraft:unbreaking", 1 + random.nextInt(3))
                .putInt("minecraft:mending", 1);
        var custom = compound()
                .putIntArray(
                        "owner", IntStream.generate(random::nextInt).limit(4).toArray())
                .putLong("blocks_mined", random.nextInt(100_000));
        var components = compound()
                .putInt("minecraft:damage", random.nextInt(250))
                .putInt("minecraft:repair_cost", 7)
                .put("minecraft:enchantments", enchantments.build())
                .put("minecraft:custom_name", text(pick(NAMES, random), "gold"))
                .put(
                        "minecraft:lore",
                        list(2, line -> text(line == 0 ? "Found in a mine" : "\u00a77Soulbound", "gray")))
                .put("minecraft:custom_data", custom.build());
        return compound()
                .putString("id", "minecraft:iron_pickaxe")
                .putInt("count", 1)
                .put("components", components.build())
                .build();
    }

    private static CompoundBinaryTag text(String text, String colour) {
        return compound()
                .putString("text", text)
                .putString("color", colour)
                .putBoolean("italic", false)
                .build();
    }

    /** Returns a player in the format of 1.8, which the benchmarks of NBT libraries usually use. */
    static CompoundBinaryTag player(Random random) {
        var player = compound()
                .putLong("UUIDMost", random.nextLong())
                .putLong("UUIDLeast", random.nextLong())
                .put("Pos", list(3, axis -> doubleBinaryTag(axis == 1 ? 70 : random.nextDouble() * 200)))
                .put("Motion", list(3, _ -> doubleBinaryTag(random.nextDouble() / 10)))
                .put("Rotation", list(2, _ -> floatBinaryTag(random.nextFloat() * 90)))
                .put("Attributes", list(ATTRIBUTES.size(), i -> attribute(i, random)))
                .put("ActiveEffects", list(2, i -> effect(i, random)))
                .put("SelectedItem", oldStack(true, random))
                .put(
                        "Inventory",
                        list(26, slot -> oldStack(slot % 5 == 0, random).putByte("Slot", (byte) slot)))
                .put("EnderItems", ListBinaryTag.empty())
                .put("abilities", abilities());
        for (String name : words("Dimension playerGameType SelectedItemSlot PortalCooldown foodTickTimer")) {
            player.putInt(name, 0);
        }
        for (String name : words("XpLevel XpTotal XpSeed Score foodLevel SpawnX SpawnY SpawnZ HurtByTimestamp")) {
            player.putInt(name, random.nextInt(20));
        }
        for (String name : words("Health Air Fire HurtTime DeathTime SleepTimer")) {
            player.putShort(name, (short) random.nextInt(20));
        }
        for (String name : words("HealF XpP FallDistance AbsorptionAmount foodSaturationLevel foodExhaustionLevel")) {
            player.putFloat(name, random.nextFloat());
        }
        for (String name : words("OnGround Sleeping Invulnerable SpawnForced")) {
            player.putBoolean(name, name.equals("OnGround"));
        }
        return player.build();
    }

    private static CompoundBinaryTag attribute(int index, Random random) {
        var attribute = compound()
                .putString("Name", "generic." + ATTRIBUTES.get(index))
                .putDouble("Base", random.nextDouble() * 20);
        if (index % 2 == 1) {
            attribute.put(
                    "Modifiers",
                    list(
                            1,
                            _ -> compound()
                                    .putString("Name", "Beacon bonus")
                                    .putDouble("Amount", random.nextDouble())
                                    .putInt("Operation", random.nextInt(3))
                                    .putLong("UUIDMost", random.nextLong())
                                    .putLong("UUIDLeast", random.nextLong())
                                    .build()));
        }
        return attribute.build();
    }

    private static CompoundBinaryTag effect(int index, Random random) {
        return compound()
                .putByte("Id", (byte) (10 + index))
                .putByte("Amplifier", (byte) random.nextInt(2))
                .putInt("Duration", random.nextInt(3600))
                .putBoolean("Ambient", false)
                .putBoolean("ShowParticles", true)
                .build();
    }

    private static CompoundBinaryTag abilities() {
        var abilities = compound().putFloat("walkSpeed", 0.1f).putFloat("flySpeed", 0.05f);
        for (String name : words("flying mayfly instabuild invulnerable mayBuild")) {
            abilities.putBoolean(name, name.equals("mayBuild"));
        }
        return abilities.build();
    }

    private static CompoundBinaryTag oldStack(boolean tool, Random random) {
        var stack = compound()
                .putString("id", "minecraft:" + pick(tool ? TOOLS : GOODS, random))
                .putByte("Count", (byte) (tool ? 1 : 1 + random.nextInt(64)))
                .putShort("Damage", (short) (tool ? random.nextInt(200) : 0));
        if (tool) {
            var tag = compound()
                    .put(
                            "ench",
                            list(
                                    1 + random.nextInt(4),
                                    i -> compound()
                                            .putShort("id", (short) (32 + i))
                                            .putShort("lvl", (short) (1 + random.nextInt(3)))
                                            .build()));
            if (random.nextBoolean()) {
                tag.putInt("RepairCost", 3);
                tag.put(
                        "display",
                        compound()
                                .put("Name", stringBinaryTag(pick(NAMES, random)))
                                .build());
            }
            stack.put("tag", tag.build());
        }
        return stack.build();
    }

    private static List<String> words(String text) {
        return List.of(text.split(" ", -1));
    }

    private static String pick(List<String> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }
}
