package dev.tagwalk.minestom;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.compress.Compression;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.kyori.adventure.text.Component;
import net.kyori.adventure.text.format.NamedTextColor;
import net.minestom.server.component.DataComponents;
import net.minestom.server.coordinate.Pos;
import net.minestom.server.coordinate.Vec;
import net.minestom.server.entity.Entity;
import net.minestom.server.entity.EntityType;
import net.minestom.server.entity.LivingEntity;
import net.minestom.server.entity.attribute.Attribute;
import net.minestom.server.entity.metadata.display.AbstractDisplayMeta;
import net.minestom.server.entity.metadata.display.BlockDisplayMeta;
import net.minestom.server.entity.metadata.display.ItemDisplayMeta;
import net.minestom.server.entity.metadata.display.TextDisplayMeta;
import net.minestom.server.entity.metadata.other.ArmorStandMeta;
import net.minestom.server.entity.metadata.other.ItemFrameMeta;
import net.minestom.server.entity.metadata.other.PaintingMeta;
import net.minestom.server.entity.metadata.other.PaintingVariant;
import net.minestom.server.instance.InstanceContainer;
import net.minestom.server.instance.block.Block;
import net.minestom.server.item.ItemStack;
import net.minestom.server.item.Material;
import net.minestom.server.network.packet.server.play.SpawnEntityPacket;
import net.minestom.server.tag.Tag;
import net.minestom.server.utils.Direction;
import net.minestom.server.utils.Rotation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each kind of decoration in each version's form, and its life with its chunk. */
class DecorationsTest extends WorldTest {
    private static final Component RED_HELLO = Component.text("Hello", NamedTextColor.RED);
    private static final String JSON_HELLO = "'{\"text\":\"Hello\",\"color\":\"red\"}'";
    private static final String NBT_HELLO = "{text:'Hello',color:'red'}";
    private static final String HERE = "Pos:[1.5d,20d,2.5d]";
    private static final String STAND = "{id:'minecraft:armor_stand'," + HERE + "}";

    private final List<CompoundBinaryTag> others = new CopyOnWriteArrayList<>();
    private InstanceContainer instance;

    private Path entityFolder() {
        return Worlds.regions(world).resolveSibling("entities");
    }

    /** Stores entities where a version of the game keeps them. */
    private void store(int version, String entities) throws IOException {
        if (version < 2724) {
            String level = "xPos:0,zPos:0,Status:'full',Sections:[],Entities:[" + entities + "]";
            Worlds.store(world, Chunks.tags("{DataVersion:" + version + ",Level:{" + level + "}}"));
        } else {
            Worlds.store(world, Chunks.chunk(""));
            var tag = Chunks.tags("{DataVersion:" + version + ",Position:[I;0,0],Entities:[" + entities + "]}");
            Worlds.store(entityFolder(), 0, 0, Worlds.bytes(tag), Compression.ZLIB);
        }
        instance = Worlds.instance(TagwalkLoader.builder(world, Worlds.OVERWORLD)
                .entities(true)
                .onEntity((_, tag) -> others.add(tag))
                .onLoss(_ -> {})
                .build());
    }

    private Entity only(int version, String entity) throws IOException {
        store(version, entity);
        Worlds.loadWithEntities(instance, 0, 0);
        assertEquals(List.of(), others);
        assertEquals(1, instance.getEntities().size());
        return instance.getEntities().iterator().next();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1631 | Motive:'minecraft:bust',Facing:1b,TileX:3,TileY:20,TileZ:4
            3105 | variant:'minecraft:bust',facing:1b,TileX:3,TileY:20,TileZ:4
            4671 | variant:'minecraft:bust',facing:1b,block_pos:[I;3,20,4]
            """)
    void painting(int version, String tags) throws IOException {
        Entity entity = only(version, "{id:'minecraft:painting',Pos:[3.97d,21d,5d],Rotation:[90f,0f]," + tags + "}");
        assertEquals(new Pos(3, 20, 4, 90, 0), entity.getPosition());
        assertEquals(Direction.WEST, ((PaintingMeta) entity.getEntityMeta()).getDirection());
        assertEquals(PaintingVariant.BUST, entity.get(DataComponents.PAINTING_VARIANT));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            2586 | Count:1b,tag:{display:{Name:JSON,color:255},CustomModelData:7,Enchantments:[{id:'x'}]}
            3837 | count:1,components:{custom_name:JSON,dyed_color:{rgb:255},custom_model_data:7,\
            enchantments:{levels:{'minecraft:protection':1}},attribute_modifiers:{modifiers:[]}}
            4671 | count:1,components:{custom_name:NBT,dyed_color:255,custom_model_data:{floats:[7f]},\
            enchantments:{'minecraft:protection':1},lore:[NBT]}
            """)
    void itemFrame(int version, String item) throws IOException {
        Entity entity = only(
                version,
                "{id:'minecraft:item_frame',TileX:3,TileY:20,TileZ:4,Facing:1b,ItemRotation:2b,Invisible:1b,"
                        + "Item:{id:'minecraft:leather_boots',"
                        + item.replace("JSON", JSON_HELLO).replace("NBT", NBT_HELLO) + "}}");
        ItemFrameMeta frame = (ItemFrameMeta) entity.getEntityMeta();
        assertEquals(Direction.UP, frame.getDirection());
        assertEquals(Rotation.CLOCKWISE, frame.getRotation());
        assertTrue(entity.isInvisible());
        ItemStack boots = frame.getItem();
        assertEquals(Material.LEATHER_BOOTS, boots.material());
        assertEquals(RED_HELLO, boots.get(DataComponents.CUSTOM_NAME));
        assertEquals(255, boots.get(DataComponents.DYED_COLOR).blue());
        assertEquals(List.of(7f), boots.get(DataComponents.CUSTOM_MODEL_DATA).floats());
        assertTrue(boots.get(DataComponents.ENCHANTMENT_GLINT_OVERRIDE, false)
                || !boots.get(DataComponents.ENCHANTMENTS).enchantments().isEmpty());
        assertEquals(version == 4671 ? List.of(RED_HELLO) : List.of(), boots.get(DataComponents.LORE));
    }

    @ParameterizedTest
    @CsvSource({
        "1631,sign,oak_sign",
        "1631,rose_red,red_dye",
        "1631,stone_slab,smooth_stone_slab",
        "2586,stone_slab,stone_slab",
        "2586,grass,short_grass",
        "2586,wheat,wheat",
        "2586,cauldron,cauldron",
        "3837,chain,iron_chain"
    })
    void anItemHasTodaysName(int version, String stored, String today) throws IOException {
        Entity entity = only(version, "{id:'item_frame'," + HERE + ",Item:{id:'minecraft:" + stored + "',Count:1b}}");
        assertEquals(ItemStack.of(Material.fromKey(today)), ((ItemFrameMeta) entity.getEntityMeta()).getItem());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            2230 | 1 | CustomName:JSON,HandItems:[{},{id:'shield',Count:1b}],ArmorItems:[{},{},{},\
            {id:'player_head',Count:1b,tag:{SkullOwner:{Id:'x',Properties:{textures:[{Value:'skin'}]}}}}]
            3837 | 2 | CustomName:JSON,HandItems:[{},{id:'shield',count:1}],ArmorItems:[{},{},{},{id:'player_head',\
            components:{profile:{properties:[{name:'textures',value:'skin'}]}}}],\
            Attributes:[{Name:'minecraft:generic.scale',Base:2d}]
            4671 | 2 | CustomName:NBT,attributes:[{id:'minecraft:scale',base:2d}],equipment:{offhand:{id:'shield'},\
            head:{id:'player_head',components:{profile:{properties:[{name:'textures',value:'skin'}]}}}}
            """)
    void armorStand(int version, double scale, String tags) throws IOException {
        LivingEntity stand = (LivingEntity) only(
                version,
                "{id:'minecraft:armor_stand'," + HERE + ",Rotation:[45f,0f],Small:1b,ShowArms:1b,CustomNameVisible:1b,"
                        + "Tags:['npc'],Pose:{Head:[1f,2f,3f]},"
                        + tags.replace("JSON", JSON_HELLO).replace("NBT", NBT_HELLO) + "}");
        stand.tick(0);
        stand.tick(50);
        ArmorStandMeta meta = (ArmorStandMeta) stand.getEntityMeta();
        assertEquals(new Pos(1.5, 20, 2.5, 45, 0), stand.getPosition());
        assertEquals(
                List.of(true, true, false, false, true),
                List.of(
                        meta.isSmall(),
                        meta.isHasArms(),
                        meta.isMarker(),
                        meta.isHasNoBasePlate(),
                        meta.isCustomNameVisible()));
        assertEquals(new Vec(1, 2, 3), meta.getHeadRotation());
        assertEquals(new Vec(-10, 0, -10), meta.getLeftArmRotation());
        assertEquals(RED_HELLO, stand.get(DataComponents.CUSTOM_NAME));
        assertEquals(List.of("npc"), stand.getTag(Tag.String("Tags").list()));
        assertEquals(scale, stand.getAttributeValue(Attribute.SCALE));
        assertEquals(ItemStack.of(Material.SHIELD), stand.getItemInOffHand());
        assertTrue(stand.getHelmet().get(DataComponents.PROFILE).toString().contains("name=textures, value=skin"));
    }

    @ParameterizedTest
    @CsvSource({"3337,true", "4189,true", "4325,false"})
    void textDisplay(int version, boolean json) throws IOException {
        Entity entity = only(version, """
                {id:'minecraft:text_display',%s,text:%s,alignment:'left',background:0,shadow:1b,billboard:'center',
                 brightness:{sky:3,block:4},transformation:{translation:[1f,2f,3f],scale:[2f,2f,2f],
                 left_rotation:[0f,1f,0f,0f],right_rotation:{angle:3.1415927f,axis:[1f,0f,0f]}}}
                """.formatted(HERE, json ? JSON_HELLO : NBT_HELLO));
        TextDisplayMeta meta = (TextDisplayMeta) entity.getEntityMeta();
        assertEquals(RED_HELLO, meta.getText());
        assertEquals(TextDisplayMeta.Alignment.LEFT, meta.getAlignment());
        assertEquals(AbstractDisplayMeta.BillboardConstraints.CENTER, meta.getBillboardRenderConstraints());
        assertEquals(
                List.of(0, 200, 4, 3),
                List.of(meta.getBackgroundColor(), meta.getLineWidth(), meta.getBlockLight(), meta.getSkyLight()));
        assertTrue(meta.isShadow());
        assertEquals(new Vec(1, 2, 3), meta.getTranslation());
        assertEquals(new Vec(2), meta.getScale());
        assertArrayEquals(new float[] {0, 1, 0, 0}, meta.getLeftRotation());
        assertArrayEquals(new float[] {1, 0, 0, 0}, meta.getRightRotation(), 1e-6f);
    }

    @Test
    void textOfTodayThatLooksLikeJsonStaysText() throws IOException {
        Entity entity = only(4671, "{id:'text_display'," + HERE + ",text:'[1]'}");
        assertEquals(Component.text("[1]"), ((TextDisplayMeta) entity.getEntityMeta()).getText());
    }

    @Test
    void blockDisplay() throws IOException {
        Entity entity = only(
                3700, "{id:'block_display'," + HERE + ",block_state:{Name:'minecraft:chain',Properties:{axis:'x'}}}");
        assertEquals(
                Block.IRON_CHAIN.withProperty("axis", "x"),
                ((BlockDisplayMeta) entity.getEntityMeta()).getBlockStateId());
    }

    @Test
    void itemDisplay() throws IOException {
        Entity entity =
                only(4671, "{id:'item_display'," + HERE + ",item:{id:'apple'},item_display:'thirdperson_lefthand'}");
        ItemDisplayMeta meta = (ItemDisplayMeta) entity.getEntityMeta();
        assertEquals(ItemStack.of(Material.APPLE), meta.getItemStack());
        assertEquals(ItemDisplayMeta.DisplayContext.THIRDPERSON_LEFT_HAND, meta.getDisplayContext());
    }

    @Test
    void theyLeaveWithTheChunkAndAreNeverDoubledOrWritten() throws IOException {
        store(4671, "{id:'minecraft:pig'," + HERE + ",Passengers:[" + STAND + "]}," + STAND);
        Map<String, String> before = Worlds.contents(entityFolder());
        for (int round = 1; round <= 3; round++) {
            Worlds.loadWithEntities(instance, 0, 0);
            assertEquals(2, instance.getEntities().size());
            assertEquals(round, others.size());
            assertEquals("minecraft:pig", others.getLast().getString("id"));

            instance.getEntities()
                    .iterator()
                    .next()
                    .teleport(new Pos(40, 20, 40))
                    .join();
            instance.setBlock(0, 20, 0, Block.fromStateId(round));
            instance.saveChunksToStorage().join();
            instance.unloadChunk(0, 0);
            assertEquals(Set.of(), instance.getEntities());
        }
        assertEquals(before, Worlds.contents(entityFolder()));
        assertEquals(List.of(), Worlds.REPORTED);
    }

    @Test
    void theyAreOffByDefault() throws IOException {
        store(4671, STAND);
        InstanceContainer plain = Worlds.tagwalk(world);
        Worlds.loadWithEntities(plain, 0, 0);
        assertEquals(Set.of(), plain.getEntities());
    }

    @Test
    void thoseThatAnUpgradeLeftInTheChunkAppearOnce() throws IOException {
        String named = "{id:'armor_stand',UUID:[I;1,2,3,4]," + HERE + "}";
        store(4671, named);
        Worlds.store(world, Chunks.chunk("entities:[" + named + "," + STAND + "]"));
        Worlds.loadWithEntities(instance, 0, 0);
        assertEquals(2, instance.getEntities().size());
    }

    @Test
    void aPaintingThatHangsInTheNextChunkDoesNotLoadIt() throws IOException {
        Entity entity = only(4671, "{id:'painting',variant:'pool',facing:0b,Pos:[0d,20.5d,4d],block_pos:[I;-1,20,4]}");
        assertNull(instance.getChunk(-1, 0));
        try (Client client = Client.join(instance, new Pos(8, 20, 8))) {
            client.await(() -> !client.received(SpawnEntityPacket.class).isEmpty());
            assertEquals(
                    new Pos(-1, 20, 4),
                    client.received(SpawnEntityPacket.class).getFirst().position());
        }
        instance.unloadChunk(-1, 0);
        assertEquals(Set.of(entity), instance.getEntities());
    }

    @Test
    void whatCannotBeShownIsLoggedAndCostsNothingElse() throws IOException {
        store(4671, """
                {id:'painting',variant:'pack:mona',%1$s},{id:'armor_stand'},{id:'armor_stand',Pos:[900d,0d,0d]},
                {id:'glow_item_frame',%1$s,Item:{id:'mod:gem'}},{id:'Not An Id'}
                """.formatted(HERE));
        String log = String.join("\n", Worlds.logOf(() -> Worlds.loadWithEntities(instance, 0, 0)));
        assertEquals(
                List.of(EntityType.GLOW_ITEM_FRAME),
                instance.getEntities().stream().map(Entity::getEntityType).toList());
        assertEquals(4, others.size());
        for (String cause : List.of("pack:mona is not registered", "no position", "not in the chunk", "mod:gem")) {
            assertTrue(log.contains(cause), log);
        }
    }

    @Test
    void damagedEntitiesDoNotCostTheChunk() throws IOException {
        store(4671, STAND);
        byte[] region = Files.readAllBytes(entityFolder().resolve("r.0.0.mca"));
        region[8192 + 20] ^= 4;
        Files.write(entityFolder().resolve("r.0.0.mca"), region);
        List<String> log = Worlds.logOf(() -> Worlds.loadWithEntities(instance, 0, 0));
        assertEquals(Block.STONE, instance.getBlock(0, 0, 0));
        assertTrue(log.getFirst().contains("The entities of chunk 0, 0: corrupt"), log.toString());
    }

    @ParameterizedTest
    @CsvSource({"2975,'signs are blank, banners have no patterns'", "3837,'signs show their text as JSON, and items'"})
    void theLogSaysOnceWhatAnOldMapWillNotShow(int version, String expected) throws IOException {
        Worlds.store(world, Chunks.chunk("DataVersion:" + version + ",block_entities:[{id:'sign',x:0,y:0,z:0}]"));
        InstanceContainer plain = Worlds.tagwalk(world);
        List<String> log = Worlds.logOf(() -> {
            plain.unloadChunk(plain.loadChunk(0, 0).join());
            plain.loadChunk(0, 0).join();
        });
        assertEquals(1, log.size());
        assertTrue(log.getFirst().contains(expected) && log.getFirst().contains("--forceUpgrade"), log.getFirst());
    }
}
