package dev.tagwalk.minestom;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import net.kyori.adventure.key.Key;
import net.kyori.adventure.nbt.BinaryTag;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.kyori.adventure.nbt.ListBinaryTag;
import net.kyori.adventure.nbt.StringBinaryTag;
import net.minestom.server.component.DataComponents;
import net.minestom.server.coordinate.Pos;
import net.minestom.server.coordinate.Vec;
import net.minestom.server.entity.Entity;
import net.minestom.server.entity.EntityType;
import net.minestom.server.entity.EquipmentSlot;
import net.minestom.server.entity.LivingEntity;
import net.minestom.server.entity.attribute.Attribute;
import net.minestom.server.entity.metadata.display.AbstractDisplayMeta;
import net.minestom.server.entity.metadata.other.ArmorStandMeta;
import net.minestom.server.entity.metadata.other.HangingMeta;
import net.minestom.server.entity.metadata.other.ItemFrameMeta;
import net.minestom.server.entity.metadata.other.PaintingVariant;
import net.minestom.server.instance.Chunk;
import net.minestom.server.registry.RegistryKey;
import net.minestom.server.tag.Tag;
import net.minestom.server.utils.Direction;
import net.minestom.server.utils.Rotation;
import org.jspecify.annotations.Nullable;

/** Builds paintings, item frames, armor stands and displays from their tags, in every form since 1.13. */
final class DecorationReader {
    /** An entity that is ready to spawn, and where to add it to the instance. That place is within its chunk. */
    record Decoration(Entity entity, Pos place) {}

    private static final Set<EntityType> TYPES = Set.of(
            EntityType.PAINTING,
            EntityType.ITEM_FRAME,
            EntityType.GLOW_ITEM_FRAME,
            EntityType.ARMOR_STAND,
            EntityType.BLOCK_DISPLAY,
            EntityType.ITEM_DISPLAY,
            EntityType.TEXT_DISPLAY);

    private static final List<Direction> PAINTING_FACINGS =
            List.of(Direction.SOUTH, Direction.WEST, Direction.NORTH, Direction.EAST);
    private static final List<Direction> FRAME_FACINGS =
            List.of(Direction.DOWN, Direction.UP, Direction.NORTH, Direction.SOUTH, Direction.WEST, Direction.EAST);

    /** The lists that held the equipment before 1.21.5. */
    private static final Map<String, List<EquipmentSlot>> SLOT_LISTS = Map.of(
            "HandItems",
            List.of(EquipmentSlot.MAIN_HAND, EquipmentSlot.OFF_HAND),
            "ArmorItems",
            List.of(EquipmentSlot.BOOTS, EquipmentSlot.LEGGINGS, EquipmentSlot.CHESTPLATE, EquipmentSlot.HELMET));

    private static final Tag<List<String>> TAGS = Tag.String("Tags").list();

    private final Chunk chunk;
    private final StoredItems items;

    DecorationReader(Chunk chunk, StoredItems items) {
        this.chunk = chunk;
        this.items = items;
    }

    /** Returns null for an entity that is no decoration. */
    static @Nullable EntityType typeOf(CompoundBinaryTag tag) {
        String id = tag.getString("id");
        EntityType type = Key.parseable(id) ? EntityType.fromKey(id) : null;
        return type != null && TYPES.contains(type) ? type : null;
    }

    /** Throws a {@link RuntimeException} that says why, if the entity cannot be shown as it was stored. */
    Decoration read(EntityType type, CompoundBinaryTag tag) {
        Pos shown = positionOf(tag);
        Pos place = withinChunk(shown);
        if (place.distance(shown) > Chunk.CHUNK_SIZE_X) {
            throw new IllegalArgumentException("its position is not in the chunk that stores it");
        }
        Entity entity;
        if (type.equals(EntityType.ARMOR_STAND)) {
            entity = armorStand(tag);
        } else {
            entity = place.equals(shown) ? new Entity(type) : new OverhangingEntity(type, place, shown);
        }
        if (entity.getEntityMeta() instanceof HangingMeta hanging) {
            readHanging(tag, entity, hanging);
        } else if (entity.getEntityMeta() instanceof AbstractDisplayMeta display) {
            DisplayReader.read(tag, display, items);
        }
        readCommon(tag, entity);
        return new Decoration(entity, place);
    }

    /** A client takes the position of a painting or a frame as the block that it hangs in. */
    private static Pos positionOf(CompoundBinaryTag tag) {
        int[] block = tag.get("TileX") != null
                ? new int[] {tag.getInt("TileX"), tag.getInt("TileY"), tag.getInt("TileZ")}
                : tag.getIntArray("block_pos");
        Vec missing = new Vec(Double.NaN);
        Vec at = block.length == 3 ? new Vec(block[0], block[1], block[2]) : vector(tag.getList("Pos"), missing);
        if (!Double.isFinite(at.lengthSquared())) {
            throw new IllegalArgumentException("it has no position");
        }
        ListBinaryTag rotation = tag.getList("Rotation");
        return rotation.size() == 2 ? at.asPos().withView(rotation.getFloat(0), rotation.getFloat(1)) : at.asPos();
    }

    private Pos withinChunk(Pos position) {
        double x = Chunk.CHUNK_SIZE_X * (double) chunk.getChunkX();
        double z = Chunk.CHUNK_SIZE_Z * (double) chunk.getChunkZ();
        return position.withX(Math.clamp(position.x(), x, Math.nextDown(x + Chunk.CHUNK_SIZE_X)))
                .withZ(Math.clamp(position.z(), z, Math.nextDown(z + Chunk.CHUNK_SIZE_Z)));
    }

    static Vec vector(ListBinaryTag list, Vec fallback) {
        return list.size() == 3 ? new Vec(list.getDouble(0), list.getDouble(1), list.getDouble(2)) : fallback;
    }

    private void readCommon(CompoundBinaryTag tag, Entity entity) {
        entity.setNoGravity(true);
        entity.setHasPhysics(false);
        entity.setSynchronizationTicks(Integer.MAX_VALUE);
        entity.setInvisible(tag.getBoolean("Invisible"));
        entity.setGlowing(tag.getBoolean("Glowing"));
        entity.setCustomNameVisible(tag.getBoolean("CustomNameVisible"));
        BinaryTag name = tag.get("CustomName");
        if (name != null && !name.equals(StringBinaryTag.stringBinaryTag(""))) {
            entity.set(DataComponents.CUSTOM_NAME, items.text(name));
        }
        entity.setTag(TAGS, TAGS.read(tag));
    }

    private void readHanging(CompoundBinaryTag tag, Entity entity, HangingMeta meta) {
        int facing = tag.getInt("facing", tag.getInt("Facing"));
        if (meta instanceof ItemFrameMeta frame) {
            frame.setDirection(cyclic(FRAME_FACINGS, facing));
            frame.setItem(items.item(tag.getCompound("Item")));
            frame.setRotation(cyclic(List.of(Rotation.values()), tag.getInt("ItemRotation")));
            return;
        }
        meta.setDirection(cyclic(PAINTING_FACINGS, facing));
        String name = tag.getString("variant", tag.getString("Motive"));
        RegistryKey<PaintingVariant> variant = Key.parseable(name)
                ? chunk.getInstance().registries().paintingVariant().getKey(Key.key(name))
                : null;
        if (variant == null) {
            throw new IllegalArgumentException("its variant " + name + " is not registered");
        }
        // Minestom does not send a variant that is still its own default, but a client's default is another one.
        entity.set(DataComponents.PAINTING_VARIANT, PaintingVariant.AZTEC);
        entity.set(DataComponents.PAINTING_VARIANT, variant);
    }

    private static <T> T cyclic(List<T> values, int number) {
        return values.get(Math.floorMod(number, values.size()));
    }

    private LivingEntity armorStand(CompoundBinaryTag tag) {
        LivingEntity stand = new LivingEntity(EntityType.ARMOR_STAND);
        ArmorStandMeta meta = (ArmorStandMeta) stand.getEntityMeta();
        meta.setSmall(tag.getBoolean("Small"));
        meta.setHasArms(tag.getBoolean("ShowArms"));
        meta.setHasNoBasePlate(tag.getBoolean("NoBasePlate"));
        meta.setMarker(tag.getBoolean("Marker"));
        CompoundBinaryTag pose = tag.getCompound("Pose");
        meta.setHeadRotation(vector(pose.getList("Head"), meta.getHeadRotation()));
        meta.setBodyRotation(vector(pose.getList("Body"), meta.getBodyRotation()));
        meta.setLeftArmRotation(vector(pose.getList("LeftArm"), meta.getLeftArmRotation()));
        meta.setRightArmRotation(vector(pose.getList("RightArm"), meta.getRightArmRotation()));
        meta.setLeftLegRotation(vector(pose.getList("LeftLeg"), meta.getLeftLegRotation()));
        meta.setRightLegRotation(vector(pose.getList("RightLeg"), meta.getRightLegRotation()));
        SLOT_LISTS.forEach((name, slots) -> {
            ListBinaryTag list = tag.getList(name);
            for (int i = 0; i < slots.size(); i++) {
                EquipmentSlot slot = slots.get(i);
                CompoundBinaryTag old = i < list.size() ? list.getCompound(i) : CompoundBinaryTag.empty();
                stand.setEquipment(slot, items.item(tag.getCompound("equipment").getCompound(slot.nbtName(), old)));
            }
        });
        readScale(tag, stand);
        return stand;
    }

    /** Attributes have their names in lower case from 1.21, and lost their {@code generic.} in 1.21.2. */
    private static void readScale(CompoundBinaryTag tag, LivingEntity stand) {
        for (BinaryTag entry : Stream.concat(tag.getList("attributes").stream(), tag.getList("Attributes").stream())
                .toList()) {
            if (entry instanceof CompoundBinaryTag attribute
                    && attribute
                            .getString("id", attribute.getString("Name"))
                            .matches("(minecraft:)?(generic\\.)?scale")) {
                stand.getAttribute(Attribute.SCALE)
                        .setBaseValue(attribute.getDouble("base", attribute.getDouble("Base", 1)));
            }
        }
    }
}
