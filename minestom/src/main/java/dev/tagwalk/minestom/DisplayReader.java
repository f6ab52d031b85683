package dev.tagwalk.minestom;

import java.util.Arrays;
import net.kyori.adventure.nbt.BinaryTag;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.kyori.adventure.nbt.ListBinaryTag;
import net.minestom.server.coordinate.Vec;
import net.minestom.server.entity.metadata.display.AbstractDisplayMeta;
import net.minestom.server.entity.metadata.display.BlockDisplayMeta;
import net.minestom.server.entity.metadata.display.ItemDisplayMeta;
import net.minestom.server.entity.metadata.display.TextDisplayMeta;

/** Copies a display entity's tag into its metadata. What the tag lacks keeps its default. */
final class DisplayReader {
    private DisplayReader() {}

    static void read(CompoundBinaryTag tag, AbstractDisplayMeta meta, StoredItems items) {
        if (tag.get("transformation") instanceof ListBinaryTag) {
            throw new IllegalArgumentException("its transformation is a matrix, which the game never saves");
        }
        CompoundBinaryTag transformation = tag.getCompound("transformation");
        meta.setTranslation(DecorationReader.vector(transformation.getList("translation"), Vec.ZERO));
        meta.setScale(DecorationReader.vector(transformation.getList("scale"), Vec.ONE));
        meta.setLeftRotation(quaternion(transformation, "left_rotation"));
        meta.setRightRotation(quaternion(transformation, "right_rotation"));
        meta.setBillboardRenderConstraints(constant(tag.getString("billboard"), meta.getBillboardRenderConstraints()));
        if (tag.get("brightness") instanceof CompoundBinaryTag brightness) {
            meta.setBrightness(brightness.getInt("block"), brightness.getInt("sky"));
        }
        meta.setTransformationInterpolationDuration(tag.getInt("interpolation_duration"));
        meta.setPosRotInterpolationDuration(tag.getInt("teleport_duration"));
        meta.setViewRange(tag.getFloat("view_range", meta.getViewRange()));
        meta.setShadowRadius(tag.getFloat("shadow_radius"));
        meta.setShadowStrength(tag.getFloat("shadow_strength", meta.getShadowStrength()));
        meta.setWidth(tag.getFloat("width"));
        meta.setHeight(tag.getFloat("height"));
        meta.setGlowColorOverride(tag.getInt("glow_color_override", meta.getGlowColorOverride()));
        if (meta instanceof BlockDisplayMeta block) {
            block.setBlockState(items.block(tag.getCompound("block_state")));
        } else if (meta instanceof ItemDisplayMeta item) {
            item.setItemStack(items.item(tag.getCompound("item")));
            item.setDisplayContext(constant(tag.getString("item_display"), item.getDisplayContext()));
        } else if (meta instanceof TextDisplayMeta text) {
            readText(tag, text, items);
        }
    }

    private static void readText(CompoundBinaryTag tag, TextDisplayMeta meta, StoredItems items) {
        BinaryTag text = tag.get("text");
        if (text != null) {
            meta.setText(items.text(text));
        }
        meta.setLineWidth(tag.getInt("line_width", meta.getLineWidth()));
        meta.setBackgroundColor(tag.getInt("background", meta.getBackgroundColor()));
        meta.setTextOpacity(tag.getByte("text_opacity", meta.getTextOpacity()));
        meta.setShadow(tag.getBoolean("shadow"));
        meta.setSeeThrough(tag.getBoolean("see_through"));
        meta.setUseDefaultBackground(tag.getBoolean("default_background"));
        meta.setAlignment(constant(tag.getString("alignment"), meta.getAlignment()));
    }

    /** A rotation is stored as a quaternion, or as an angle around an axis. */
    private static float[] quaternion(CompoundBinaryTag transformation, String name) {
        ListBinaryTag list = transformation.getList(name);
        if (list.size() == 4) {
            return new float[] {list.getFloat(0), list.getFloat(1), list.getFloat(2), list.getFloat(3)};
        }
        CompoundBinaryTag turn = transformation.getCompound(name);
        double half = turn.getDouble("angle") / 2;
        Vec axis = DecorationReader.vector(turn.getList("axis"), Vec.ZERO).mul(Math.sin(half));
        return new float[] {(float) axis.x(), (float) axis.y(), (float) axis.z(), (float) Math.cos(half)};
    }

    /** Minestom's names differ from the game's in their underscores. */
    private static <E extends Enum<E>> E constant(String name, E fallback) {
        return Arrays.stream(fallback.getDeclaringClass().getEnumConstants())
                .filter(constant -> constant.name().replace("_", "").equalsIgnoreCase(name.replace("_", "")))
                .findFirst()
                .orElse(fallback);
    }
}
