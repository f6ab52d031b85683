package dev.tagwalk.cli.find;

import dev.tagwalk.internal.layout.DimensionIds;
import dev.tagwalk.stream.ArrayView;
import dev.tagwalk.stream.Names;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.TagType;
import org.jspecify.annotations.Nullable;

/**
 * Reads a {@link TagSummary} from a cursor. It builds no tree, so the text of a chest full of books costs no memory. As
 * in the game, a value of the wrong type counts as missing.
 */
final class TagSummaryReader {
    private static final Names NUMBERS = Names.of(
            "id",
            "Count",
            "count",
            "Damage",
            "x",
            "y",
            "z",
            "UUIDMost",
            "UUIDLeast",
            "Dimension",
            "Type",
            "SkeletonType",
            "ZombieType",
            "CatType",
            "Elder",
            "IsVillager");
    private static final Names STRINGS =
            Names.of("id", "Type", "Dimension", "ender_pearl_dimension", "item", "minecraft:sulfur_cube_content", "");
    private static final Names UUID = Names.of("UUID");

    private TagSummaryReader() {}

    /** Reads the compound that is the cursor's next value. */
    static TagSummary read(NbtCursor cursor) {
        return readCompound(cursor, TagLocation.TOP);
    }

    private static TagSummary readCompound(NbtCursor cursor, TagLocation location) {
        TagSummary summary = new TagSummary(location);
        cursor.beginCompound();
        while (cursor.hasNext()) {
            TagType type = cursor.peek();
            if (type == TagType.COMPOUND || type == TagType.LIST) {
                readEntry(cursor, summary);
            } else if (type == TagType.STRING && cursor.select(STRINGS) >= 0) {
                readString(cursor, summary);
            } else if (type.isInteger() && cursor.select(NUMBERS) >= 0) {
                setNumber(summary, NUMBERS.get(cursor.select(NUMBERS)), cursor.nextLong());
            } else if (type == TagType.INT_ARRAY && cursor.select(UUID) >= 0) {
                setUuid(summary, cursor.nextArray());
            } else {
                cursor.skip();
            }
        }
        cursor.endCompound();
        return summary;
    }

    private static void readEntry(NbtCursor cursor, TagSummary summary) {
        TagLocation location = summary.location.entry(cursor.name().toString());
        if (ItemForms.isNotHeld(location.shortKey())) {
            cursor.skip();
        } else if (location.key().equals("Pos") && cursor.peek() == TagType.LIST) {
            summary.position = readPosition(cursor);
        } else {
            readChildren(cursor, location, summary);
        }
    }

    /** Adds what has an id in the next value to a summary's children. */
    private static void readChildren(NbtCursor cursor, TagLocation location, TagSummary parent) {
        switch (cursor.peek()) {
            case COMPOUND -> {
                TagSummary child = readCompound(cursor, location);
                if (child.name != null || child.number != null) {
                    parent.children.add(child);
                } else {
                    parent.children.addAll(child.children);
                }
            }
            case LIST -> {
                int size = cursor.beginList();
                TagType type = cursor.elementType();
                if (type == TagType.COMPOUND || type == TagType.LIST || ItemForms.isBareItem(location)) {
                    for (int i = 0; i < size; i++) {
                        readChildren(cursor, location.element(i), parent);
                    }
                }
                cursor.endList();
            }
            case STRING -> readBareItem(cursor, location, parent);
            default -> cursor.skip();
        }
    }

    private static void readString(NbtCursor cursor, TagSummary summary) {
        String key = STRINGS.get(cursor.select(STRINGS));
        switch (key) {
            case "id" -> summary.name = cursor.nextString().toString();
            case "Type" -> summary.type = cursor.nextString().toString();
            case "Dimension", "ender_pearl_dimension" ->
                summary.dimension = cursor.nextString().toString();
            // A list that mixes strings and compounds wraps each string as {"": value}.
            case "" -> readBareItem(cursor, summary.location, summary);
            default -> readBareItem(cursor, summary.location.entry(key), summary);
        }
    }

    private static void readBareItem(NbtCursor cursor, TagLocation location, TagSummary parent) {
        if (ItemForms.isBareItem(location)) {
            TagSummary item = new TagSummary(location);
            item.name = cursor.nextString().toString();
            parent.children.add(item);
        } else {
            cursor.skip();
        }
    }

    private static void setNumber(TagSummary summary, String key, long value) {
        switch (key) {
            case "id" -> summary.number = value;
            case "Count", "count" -> summary.count = value;
            case "Damage" -> summary.damage = value;
            case "x" -> summary.x = value;
            case "y" -> summary.y = value;
            case "z" -> summary.z = value;
            case "UUIDMost" -> summary.uuidMost = value;
            case "UUIDLeast" -> summary.uuidLeast = value;
            case "Dimension" -> summary.dimension = DimensionIds.ofNumber((int) value);
            default -> summary.variant = Math.max(summary.variant, (int) value);
        }
    }

    private static void setUuid(TagSummary summary, ArrayView parts) {
        if (parts.length() == 4) {
            summary.uuidMost = parts.get(0) << 32 | (parts.get(1) & 0xFFFFFFFFL);
            summary.uuidLeast = parts.get(2) << 32 | (parts.get(3) & 0xFFFFFFFFL);
        }
    }

    /** Returns null unless the list is three finite numbers. */
    private static @Nullable BlockPosition readPosition(NbtCursor cursor) {
        BlockPosition position = null;
        if (cursor.beginList() == 3 && cursor.elementType().isNumber()) {
            double x = cursor.nextDouble();
            double y = cursor.nextDouble();
            double z = cursor.nextDouble();
            if (Double.isFinite(x + y + z)) {
                position = new BlockPosition((long) Math.floor(x), (long) Math.floor(y), (long) Math.floor(z));
            }
        }
        cursor.endList();
        return position;
    }
}
