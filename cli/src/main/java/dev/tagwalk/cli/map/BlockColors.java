package dev.tagwalk.cli.map;

import dev.tagwalk.chunk.ChunkResolver;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * Decides how each block looks from above. As a resolver, it returns that look in place of an id: {@link #CLEAR},
 * {@link #WATER}, {@link #BEDROCK}, or a colour of the form 0xRRGGBB.
 *
 * <p>There is no list of all blocks. The words in a name choose its colour, so {@code mymod:maple_leaves} is green and
 * every kind of stairs matches its material. A block with no known word gets a colour from a hash of its name, which is
 * the same in every run.
 */
final class BlockColors implements ChunkResolver {
    /** Air, and what is too small to see from above, such as a torch. */
    static final int CLEAR = -1;

    static final int WATER = -2;
    /** It has a look of its own so that the Nether's roof can be recognised. */
    static final int BEDROCK = -3;

    private static final int BEDROCK_COLOR = 0x3B3A3F;

    private static final Set<String> CLEAR_NAMES = words("""
            air cave_air void_air barrier light structure_void moving_piston grass short_grass tall_grass fern large_fern
            dead_bush bush short_dry_grass tall_dry_grass leaf_litter vine glow_lichen hanging_roots sculk_vein cobweb
            crimson_roots warped_roots nether_sprouts weeping_vines weeping_vines_plant cave_vines cave_vines_plant
            pale_hanging_moss spore_blossom brown_mushroom red_mushroom fire soul_fire ladder lever tripwire tripwire_hook
            """);
    private static final Set<String> CLEAR_LAST_WORDS = words("torch button sapling sign banner fungus");
    private static final Set<String> WATER_NAMES =
            words("water flowing_water bubble_column kelp kelp_plant seagrass tall_seagrass");

    /** A block whose name has one of these words, and starts with a dye, has that dye's colour. */
    private static final Set<String> DYED = words("wool carpet concrete terracotta glass bed shulker candle tulip");

    private static final List<Rule> DYES = rules("""
            light_blue 5FB0DC, light_gray A0A19B, white ECEDE8, orange E8822A, magenta B950B4, yellow EFC93C
            lime 7DBD2E, pink E895B0, gray 4B5054, cyan 238C96, purple 7B36AA, blue 3943A2, brown 744C2D
            green 566F24, red A8302B, black 1D1D22
            """);

    /** The first rule whose words stand in a name gives its colour, so the more exact rules come first. */
    private static final List<Rule> MATERIALS = rules("""
            cherry_leaves E3A9C4, birch_leaves 66903F, spruce_leaves 2F5637, pale_oak_leaves 8C9987
            acacia_leaves 5C8229, jungle_leaves 357F28, dark_oak_leaves 2B5E1E, leaves 3A7429, azalea 5F8A34
            grass_path 9E8450, dirt_path 9E8450, grass 74A84C, pale_moss 7F8A7A, moss 5E8335, mossy 6C7D5F
            podzol 6A4A26, mycelium 7A6875, farmland 664427, mud_brick 947354, packed_mud 947354, mud 433E40, dirt 8A6543
            snow E8EDF3, blue_ice 7FB0F0, packed_ice 98BCEE, ice BBD3F2, lava F07A18, magma 96421B
            soul_sand 564335, soul_soil 4E3D31, red_sand C06C2C, red_sandstone B5642A, sandstone D5C793, sand E0D4A3
            gravel 8B8583, clay A1A7B5, terracotta 9C6246, crimson_nylium 932526, warped_nylium 2D7D6E
            warped_wart 1B8584, nether_wart 84151A, netherrack 773533, nether_brick 3B1F25, nether_portal 7A2FD0
            nether 7E433D, glowstone E2B865, shroomlight F29B52, blackstone 322C33, basalt 53535A, obsidian 1E172F
            end_stone DDDFA6, purpur A97FAB, chorus 74507A, sculk 11303A, amethyst 9069C9, prismarine 5CA397
            sea_lantern BBD6CD, deepslate 4E4F54, tuff 6E7068, calcite DFE0DB, dripstone 8A6F5F, granite 9C6D5A
            diorite C2C1C2, andesite 8A8B8C, ore 86837F, cobblestone 7A7A7B, stone 838385, quartz EAE4DC
            resin D2641F, brick 9A5A48, oxidized 56A487, weathered 6F9B72, exposed A37F69, copper C27153
            iron D5D6D8, gold F0CE45, diamond 6EE0D8, emerald 35C468, lapis 27499A, redstone B2241A, coal 1F1F21
            netherite 463F41, rail 8C8172, anvil 47474A, cauldron 47474A, hopper 47474A, furnace 707072
            dispenser 707072, dropper 707072, observer 626264, piston 97845F, spawner 2B3946, glass C9DFE4
            dark_oak 4A3220, pale_oak DDD3CF, spruce 715336, birch C9B880, jungle A3764F, acacia AE5F35
            mangrove 743833, cherry DFB0A8, crimson 6E344B, warped 2F6D68, bamboo 8AA336, oak A88650
            planks A88650, log 6F5635, wood 6F5635, chest A97834, barrel 86653C, bookshelf 94744A, table 8F6A3E
            composter 7A5630, campfire C98A3A, lantern E3A84A, red_mushroom C4372F, mushroom 9A7557
            hay C4A233, wheat C2B04E, carrots 4E9A2E, potatoes 4E9A2E, beetroots 5C8A35, stem 6F9A3A, pumpkin D0801F
            melon 7A9C2B, cactus 54852F, sugar_cane 8FBE5E, lily_pad 2F7C32, dripleaf 67973A, berry 3D6B3C
            bush 4B7F35, vines 2C8A6B, pickle 6B7A35, tube_coral 3A5BD0, fire_coral B52F38, horn_coral D6C445
            coral C660A6, sponge C9C24F, slime 78C262, honey EFAE33, honeycomb E39A2A, bee C9A04E, bone E0DBC3
            tnt C94430, sulfur D8CB52, cinnabar A3493D, dandelion D5D040, sunflower D5C838, wildflowers B9C35A
            poppy B5492F, rose A8472F, cornflower 5B84C4, orchid 4FA5C9, allium A988C9, lilac AE8FB5, peony C39FC0
            petals DDA6C4, daisy B9CFA0, bluet A9C791, lily B9CFA0, flower C9A95A
            """);

    private record Rule(String words, int color) {}

    @Override
    public int block(String name, Map<String, String> properties) {
        int look = lookOf(name);
        return look == CLEAR && "true".equals(properties.get("waterlogged")) ? WATER : look;
    }

    @Override
    public int numericBlock(int number, int data) {
        String name = NumberedBlocks.nameOf(number, data);
        // The data value is left out, because it often only says which way the block faces.
        return name == null ? hashed(Integer.toString(number)) : lookOf(name);
    }

    @Override
    public int biome(String name) {
        return 0;
    }

    /** Returns the colour of a look other than {@link #CLEAR} and {@link #WATER}. */
    static int colorOf(int look) {
        return look == BEDROCK ? BEDROCK_COLOR : look;
    }

    private static int lookOf(String id) {
        String name = id.substring(id.indexOf(':') + 1).toLowerCase(Locale.ROOT);
        // A mod's "grass" or "light" may well be a full block.
        boolean games = !id.contains(":") || id.startsWith("minecraft:");
        if ((games && CLEAR_NAMES.contains(name))
                || CLEAR_LAST_WORDS.contains(name.substring(name.lastIndexOf('_') + 1))) {
            return CLEAR;
        }
        if (WATER_NAMES.contains(name)) {
            return WATER;
        }
        if (name.equals("bedrock")) {
            return BEDROCK;
        }
        String padded = "_" + name + "_";
        if (DYED.stream().anyMatch(word -> has(padded, word))) {
            for (Rule dye : DYES) {
                if (name.startsWith(dye.words + "_")) {
                    // Terracotta covers whole badlands, in earthy tones of the dyes.
                    return has(padded, "terracotta") ? Rgb.mix(dye.color, 0x8F5A40, 0.5f) : dye.color;
                }
            }
        }
        for (Rule material : MATERIALS) {
            if (has(padded, material.words)) {
                return material.color;
            }
        }
        return hashed(games ? name : id);
    }

    /** Returns whether a name between underscores holds whole words, or their plural. */
    private static boolean has(String padded, String words) {
        return padded.contains("_" + words + "_") || padded.contains("_" + words + "s_");
    }

    /** Every channel stays in the middle range, so that relief shows and nothing looks like an unreadable chunk. */
    private static int hashed(String name) {
        long bits = name.hashCode() * 0x9E3779B97F4A7C15L;
        return 0x484848 + ((int) (bits >>> 40) & 0x7F7F7F);
    }

    private static Set<String> words(String text) {
        return Set.of(text.strip().split("\\s+", -1));
    }

    private static List<Rule> rules(String text) {
        List<Rule> rules = new ArrayList<>();
        String[] parts = text.strip().split("[,\\s]+", -1);
        for (int i = 0; i < parts.length; i += 2) {
            rules.add(new Rule(parts[i], Integer.parseInt(parts[i + 1], 16)));
        }
        return List.copyOf(rules);
    }
}
