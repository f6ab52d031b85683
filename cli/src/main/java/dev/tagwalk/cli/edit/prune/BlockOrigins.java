package dev.tagwalk.cli.edit.prune;

import dev.tagwalk.chunk.ChunkResolver;
import dev.tagwalk.cli.edit.storage.DataTags;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Tells which blocks the game generates, and where. As a resolver, it gives each block the set of its origins, as bits.
 * A block shows a player if none of its origins is in its chunk.
 *
 * <p>The lists name what is built, and all else counts as terrain. Otherwise the plants of a mod or of a newer game
 * would keep every chunk. A block that is listed by mistake only keeps a few chunks more.
 */
final class BlockOrigins implements ChunkResolver {
    /** The terrain itself, with features such as dungeons and wells. Every chunk has this origin. */
    static final int TERRAIN = 1;

    /** Any structure but a mineshaft. Mineshafts reach into so many chunks that they must excuse little. */
    static final int STRUCTURE = 1 << 1;

    private static final int MINESHAFT = 1 << 2;
    private static final int TRIAL_CHAMBERS = 1 << 3;
    private static final int BASTION = 1 << 4;
    private static final int ANCIENT_CITY = 1 << 5;
    private static final int END_CITY = 1 << 6;

    /** No origin at all. */
    static final int PLAYER = 0;

    // These three have no origin either, and a meaning of their own.
    static final int PORTAL = 1 << 7;
    static final int GATEWAY = 1 << 8;
    static final int AIR = 1 << 9;

    private record Rule(int origins, Pattern names) {
        Rule(int origins, String names) {
            this(origins, Pattern.compile(names, Pattern.COMMENTS));
        }
    }

    /** The first rule that matches decides. */
    private static final List<Rule> RULES = List.of(
            new Rule(AIR, "(cave_|void_)?air"),
            new Rule(PORTAL, "nether_portal | end_portal"),
            new Rule(GATEWAY, "end_gateway"),
            new Rule(TERRAIN, """
                    (pale_)?moss_carpet | smooth_basalt | sandstone_slab
                    | (white|orange|yellow|brown|red|light_gray)_terracotta"""),
            new Rule(MINESHAFT | STRUCTURE, "(dark_)?oak_(planks|fence) | rail | wall_torch | (iron_)?chain"),
            new Rule(TRIAL_CHAMBERS, "(red|white)_concrete | (black|light_gray|white)_stained_glass | hopper"),
            new Rule(BASTION, "quartz_block | smooth_quartz | smooth_quartz_slab"),
            new Rule(ANCIENT_CITY, "redstone_block | note_block | target | comparator | iron_trapdoor"),
            new Rule(END_CITY, "ender_chest | magenta_stained_glass"),
            new Rule(STRUCTURE, "(white|yellow|orange)_stained_glass_pane | brown_stained_glass"),
            new Rule(PLAYER, """
                    beacon | conduit | enchanting_table | jukebox | (chipped_)?anvil | respawn_anchor | lodestone
                    | .*shulker_box | dragon_egg | crafter | observer | piston | dropper | daylight_detector
                    | (slime|honey|honeycomb|iron|emerald|diamond|netherite|dried_kelp|stripped_bamboo)_block
                    | scaffolding | beehive | .*cake | .*_concrete.* | .*_stained_glass(_pane)? | tinted_glass
                    | (chiseled_|smooth_)?quartz_.* | .*command_block | barrier | light | structure_block
                    | (powered|detector|activator)_rail | .*_weighted_pressure_plate | sponge | .*_froglight
                    | (player|zombie|creeper|piglin)_(wall_)?head | wither_skeleton_(wall_)?skull | .*lightning_rod
                    | chiseled_bookshelf | calibrated_sculk_sensor | red_nether_brick.* | resin_brick.*
                    | .*_hanging_sign | .*_shelf | soul_(wall_)?torch | soul_campfire | bamboo_mosaic.*
                    | (crimson|warped)_(planks|stairs|slab|fence|fence_gate|door|trapdoor)
                    | torchflower.* | pitcher_.* | sniffer_egg | wither_rose"""),
            new Rule(STRUCTURE, """
                    .*_(planks|stairs|slab|fence|fence_gate|wall|door|trapdoor|button|pressure_plate|sign|banner)
                    | .*_(wool|carpet|bed|wood|hyphae|tiles|terracotta|table) | .*(bricks|torch|lantern|candle|cauldron)
                    | (stripped|polished|cut|chiseled|smooth|waxed|potted|purpur|redstone(?!_ore))_.* | .*prismarine
                    | (gold|lapis|coal|copper|hay)_block | glass | glass_pane | ladder | bookshelf | lectern | barrel
                    | furnace | blast_furnace | smoker | campfire | composter | loom | grindstone | stonecutter | bell
                    | brewing_stand | damaged_anvil | trapped_chest | dispenser | sticky_piston | repeater | lever | tnt
                    | tripwire_hook | flower_pot | end_rod | farmland | (dirt|grass)_path | nether_wart"""));

    /** The blocks of 1.12 that are built, as {@code number:data}. Its chunks do not say which structures they have. */
    private static final Pattern NUMBERED_BY_PLAYERS = Pattern.compile("""
            ( 2[02578] | 33 | 4[25] | 57 | 84 | 9[12] | 10[78] | 116 | 12[234] | 13[378] | 14[5789] | 15[01245678]
            | 16[0567] | 17[038] | 18[0-7] | 21[014589] | 2[234]\\d | 25[0125] ):\\d+
            | 19:0 | 35:(?!(1|11|15)$)\\d+ | 95:(?!2$)\\d+ | 171:(?!(0|8|12)$)\\d+
            | 159:(2|3|5|6|7|9|10|13|15)""", Pattern.COMMENTS);

    /** Returns the origins that a structure gives a chunk, from its name in any version. */
    static int ofStructure(String name) {
        String plain = DataTags.plainId(name);
        if (plain.startsWith("mineshaft")) {
            return MINESHAFT;
        }
        return STRUCTURE
                | switch (plain) {
                    case "trialchambers" -> TRIAL_CHAMBERS;
                    case "bastionremnant" -> BASTION;
                    case "ancientcity" -> ANCIENT_CITY;
                    case "endcity" -> END_CITY;
                    default -> 0;
                };
    }

    @Override
    public int block(String name, Map<String, String> properties) {
        String plain = name.startsWith("minecraft:") ? name.substring("minecraft:".length()) : name;
        if (!plain.contains(":")) {
            for (Rule rule : RULES) {
                if (rule.names.matcher(plain).matches()) {
                    return rule.origins;
                }
            }
        }
        return TERRAIN;
    }

    @Override
    public int numericBlock(int number, int data) {
        return switch (number) {
            case 0 -> AIR;
            case 90, 119 -> PORTAL;
            case 209 -> GATEWAY;
            default -> NUMBERED_BY_PLAYERS.matcher(number + ":" + data).matches() ? PLAYER : TERRAIN;
        };
    }

    @Override
    public int biome(String name) {
        return 0;
    }

    @Override
    public int numericBiome(int number) {
        return 0;
    }
}
