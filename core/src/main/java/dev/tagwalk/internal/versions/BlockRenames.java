package dev.tagwalk.internal.versions;

import static java.util.Map.entry;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The game's changes to block names and properties since 1.13, by data version. Names here have no namespace. A
 * property that was only added needs no entry, because a property that is left out has its default.
 */
public final class BlockRenames {
    /** A block state that is being brought up to date. */
    public static final class MutableState {
        public String name;
        public final SortedMap<String, String> properties;

        public MutableState(String name, Map<String, String> properties) {
            this.name = name;
            this.properties = new TreeMap<>(properties);
        }
    }

    /**
     * One change, for chunks whose data version is lower than {@code version}.
     *
     * @param ambiguous whether later versions use the old form for another block state
     */
    public record Change(int version, boolean ambiguous, Consumer<MutableState> action) {}

    private static final List<String> SIDES = List.of("north", "east", "south", "west");

    private static final Set<String> WALLS_OF_1_15 = Set.of(
            "cobblestone_wall",
            "mossy_cobblestone_wall",
            "stone_brick_wall",
            "mossy_stone_brick_wall",
            "granite_wall",
            "diorite_wall",
            "andesite_wall",
            "sandstone_wall",
            "red_sandstone_wall",
            "brick_wall",
            "nether_brick_wall",
            "red_nether_brick_wall",
            "end_stone_brick_wall",
            "prismarine_wall");

    /** Oldest first, because a change may apply to the result of an earlier one. */
    public static final List<Change> CHANGES = List.of(
            // 1.14
            rename(1802, Map.of("sign", "oak_sign", "wall_sign", "oak_wall_sign")),
            new Change(1802, true, names(Map.of("stone_slab", "smooth_stone_slab"))),
            // 1.15
            rename(2209, Map.of("bee_hive", "beehive")),
            // 1.16
            new Change(2503, false, BlockRenames::giveWallSidesAHeight),
            rename(2508, Map.of("crimson_fungi", "crimson_fungus", "warped_fungi", "warped_fungus")),
            new Change(2518, false, BlockRenames::orientJigsaw),
            rename(
                    2528,
                    Map.of(
                            "soul_fire_torch", "soul_torch",
                            "soul_fire_wall_torch", "soul_wall_torch",
                            "soul_fire_lantern", "soul_lantern")),
            new Change(2531, true, BlockRenames::extendRedstoneWire),
            // 1.17
            new Change(2679, false, BlockRenames::splitCauldron),
            rename(2680, Map.of("grass_path", "dirt_path")),
            new Change(2690, true, names(copperStage("", "weathered", "oxidized"))),
            rename(2690, copperStage("", "semi_weathered", "weathered")),
            rename(2690, copperStage("", "lightly_weathered", "exposed")),
            rename(2690, copperStage("waxed_", "semi_weathered", "weathered")),
            rename(2690, copperStage("waxed_", "lightly_weathered", "exposed")),
            rename(
                    2691,
                    Map.of(
                            "waxed_copper", "waxed_copper_block",
                            "exposed_copper_block", "exposed_copper",
                            "weathered_copper_block", "weathered_copper",
                            "oxidized_copper_block", "oxidized_copper")),
            rename(2696, grimstone()),
            rename(2700, Map.of("cave_vines_head", "cave_vines", "cave_vines_body", "cave_vines_plant")),
            rename(2717, Map.of("azalea_leaves_flowers", "flowering_azalea_leaves")),
            // 1.20
            new Change(3463, false, BlockRenames::ripenTorchflower),
            // 1.20.3
            rename(3692, Map.of("grass", "short_grass")),
            // 1.21.4. The game itself resets this property, which only an experiment had.
            property(
                    4189,
                    "creaking_heart",
                    "creaking",
                    "creaking_heart_state",
                    Map.of("disabled", "uprooted", "dormant", "dormant", "active", "awake")),
            // 1.21.5
            property(
                    4294,
                    "creaking_heart",
                    "active",
                    "creaking_heart_state",
                    Map.of("false", "uprooted", "true", "awake")),
            property(4305, "test_block", "test_block_mode", "mode", Map.of()),
            // 1.21.9
            rename(4541, Map.of("chain", "iron_chain")));

    /** In ascending order: each data version whose renames, of blocks or biomes, can differ from those of the version before it. */
    private static final int[] ERA_STARTS = IntStream.concat(
                    CHANGES.stream().mapToInt(Change::version),
                    IntStream.of(
                            DataVersions.NONE + 1,
                            BiomeRenames.NETHER_WASTES,
                            BiomeRenames.MERGED_VARIANTS,
                            BiomeRenames.NO_DEEP_WARM_OCEAN))
            .distinct()
            .sorted()
            .toArray();

    public static final int ERAS = ERA_STARTS.length + 1;

    private BlockRenames() {}

    /** Returns a number below {@link #ERAS}. Data versions with the same number get the same renames. */
    public static int era(int dataVersion) {
        int era = ERA_STARTS.length;
        while (era > 0 && dataVersion < ERA_STARTS[era - 1]) {
            era--;
        }
        return era;
    }

    /** Applies the changes since a data version. For {@link DataVersions#NONE} it leaves out the ambiguous ones. */
    public static void apply(MutableState state, int dataVersion) {
        for (Change change : CHANGES) {
            if (dataVersion == DataVersions.NONE ? !change.ambiguous() : dataVersion < change.version()) {
                change.action().accept(state);
            }
        }
    }

    private static Change rename(int version, Map<String, String> newNames) {
        return new Change(version, false, names(newNames));
    }

    private static Consumer<MutableState> names(Map<String, String> newNames) {
        return state -> state.name = newNames.getOrDefault(state.name, state.name);
    }

    /** Renames a property of one block. A value that is not among {@code newValues} stays as it is. */
    private static Change property(
            int version, String block, String oldKey, String newKey, Map<String, String> newValues) {
        return new Change(version, false, state -> {
            if (state.name.equals(block)) {
                moveProperty(state, oldKey, newKey, newValues);
            }
        });
    }

    private static void moveProperty(MutableState state, String oldKey, String newKey, Map<String, String> newValues) {
        String value = state.properties.remove(oldKey);
        if (value != null) {
            state.properties.put(newKey, newValues.getOrDefault(value, value));
        }
    }

    private static void giveWallSidesAHeight(MutableState state) {
        if (WALLS_OF_1_15.contains(state.name)) {
            SIDES.forEach(side -> moveProperty(state, side, side, Map.of("true", "low", "false", "none")));
        }
    }

    private static void orientJigsaw(MutableState state) {
        if (state.name.equals("jigsaw")) {
            Map<String, String> orientations = new HashMap<>(Map.of("up", "up_north", "down", "down_south"));
            SIDES.forEach(side -> orientations.put(side, side + "_up"));
            moveProperty(state, "facing", "orientation", orientations);
        }
    }

    /**
     * Wire with no connection across an axis ran the whole length of that axis, so a loose end was a line and a lone
     * wire a cross. From 1.16 the state has to name those sides.
     */
    private static void extendRedstoneWire(MutableState state) {
        if (!state.name.equals("redstone_wire")) {
            return;
        }
        boolean alongX = isConnected(state, "east") || isConnected(state, "west");
        boolean alongZ = isConnected(state, "north") || isConnected(state, "south");
        for (String side : SIDES) {
            boolean crossed = (side.equals("east") || side.equals("west")) ? alongZ : alongX;
            if (!crossed) {
                state.properties.replace(side, "none", "side");
            }
        }
    }

    private static boolean isConnected(MutableState wire, String side) {
        return !wire.properties.getOrDefault(side, "none").equals("none");
    }

    private static void splitCauldron(MutableState state) {
        if (state.name.equals("cauldron")) {
            state.properties.remove("level", "0");
            if (state.properties.containsKey("level")) {
                state.name = "water_cauldron";
            }
        }
    }

    /** The experiment in 1.19.4 had a third age, where the crop now turns into the flower. */
    private static void ripenTorchflower(MutableState state) {
        if (state.name.equals("torchflower_crop") && state.properties.remove("age", "2")) {
            state.name = "torchflower";
        }
    }

    /** Returns the renames of every shape of copper at one stage of weathering. */
    private static Map<String, String> copperStage(String prefix, String oldStage, String newStage) {
        String whole = prefix.isEmpty() ? "_copper_block" : "_copper";
        Map<String, String> names = new HashMap<>();
        for (String shape : List.of(whole, "_cut_copper", "_cut_copper_slab", "_cut_copper_stairs")) {
            names.put(prefix + oldStage + shape, prefix + newStage + shape);
        }
        return names;
    }

    private static Map<String, String> grimstone() {
        Map<String, String> names = new HashMap<>(Map.ofEntries(
                entry("grimstone", "deepslate"),
                entry("chiseled_grimstone", "chiseled_deepslate"),
                entry("polished_grimstone", "polished_deepslate"),
                entry("grimstone_bricks", "deepslate_bricks"),
                entry("grimstone_tiles", "deepslate_tiles")));
        for (String shape : List.of("_slab", "_stairs", "_wall")) {
            names.put("grimstone" + shape, "cobbled_deepslate" + shape);
            names.put("polished_grimstone" + shape, "polished_deepslate" + shape);
            names.put("grimstone_brick" + shape, "deepslate_brick" + shape);
            names.put("grimstone_tile" + shape, "deepslate_tile" + shape);
        }
        return names;
    }
}
