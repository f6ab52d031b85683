package dev.tagwalk.cli.find;

import dev.tagwalk.stream.ArrayView;
import dev.tagwalk.stream.Names;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.TagType;
import org.jspecify.annotations.Nullable;

/**
 * Reads an {@link Outline} from a cursor. It builds no tree, so the text of a chest full of books costs no memory. As
 * in the game, a value of the wrong type counts as missing.
 */
final class OutlineReader {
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

    private OutlineReader() {}

    /** Reads the compound that is the cursor's next value. */
    static Outline read(NbtCursor cursor) {
        return readCompound(cursor, TagLocation.TOP);
    }

    private static Outline readCompound(NbtCursor cursor, TagLocation location) {
        Outline outline = new Outline(location);
        cursor.beginCompound();
        while (cursor.hasNext()) {
            TagType type = cursor.peek();
            if (type == TagType.COMPOUND || type == TagType.LIST) {
                readEntry(cursor, outline);
            } else if (type == TagType.STRING && cursor.select(STRINGS) >= 0) {
                readString(cursor, outline);
            } else if (type.isInteger() && cursor.select(NUMBERS) >= 0) {
                setNumber(outline, NUMBERS.get(cursor.select(NUMBERS)), cursor.nextLong());
            } else if (type == TagType.INT_ARRAY && cursor.select(UUID) >= 0) {
                setUuid(outline, cursor.nextArray());
            } else {
                cursor.skip();
            }
        }
        cursor.endCompound();
        return outline;
    }

    private static void readEntry(NbtCursor cursor, Outline outline) {
        TagLocation location = outline.location.entry(cursor.name().toString());
        if (ItemForms.isNotHeld(location.shortKey())) {
            cursor.skip();
        } else if (location.key().equals("Pos") && cursor.peek() == TagType.LIST) {
            outline.position = readPosition(cursor);
        } else {
            readChildren(cursor, location, outline);
        }
    }

    /** Adds what has an id in the next value to an outline's children. */
    private static void readChildren(NbtCursor cursor, TagLocation location, Outline parent) {
        switch (cursor.peek()) {
            case COMPOUND -> {
                Outline child = readCompound(cursor, location);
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

    private static void readString(NbtCursor cursor, Outline outline) {
        String key = STRINGS.get(cursor.select(STRINGS));
        switch (key) {
            case "id" -> outline.name = cursor.nextString().toString();
            case "Type" -> outline.type = cursor.nextString().toString();
            case "Dimension", "ender_pearl_dimension" ->
                outline.dimension = cursor.nextString().toString();
            // A list that mixes strings and compounds wraps each string as {"": value}.
            case "" -> readBareItem(cursor, outline.location, outline);
            default -> readBareItem(cursor, outline.location.entry(key), outline);
        }
    }

    private static void readBareItem(NbtCursor cursor, TagLocation location, Outline parent) {
        if (ItemForms.isBareItem(location)) {
            Outline item = new Outline(location);
            item.name = cursor.nextString().toString();
            parent.children.add(item);
        } else {
            cursor.skip();
        }
    }

    private static void setNumber(Outline outline, String key, long value) {
        switch (key) {
            case "id" -> outline.number = value;
            case "Count", "count" -> outline.count = value;
            case "Damage" -> outline.damage = value;
            case "x" -> outline.x = value;
            case "y" -> outline.y = value;
            case "z" -> outline.z = value;
            case "UUIDMost" -> outline.uuidMost = value;
            case "UUIDLeast" -> outline.uuidLeast = value;
            case "Dimension" -> outline.dimension = dimensionOf(value);
            default -> outline.variant = Math.max(outline.variant, (int) value);
        }
    }

    /** Before 1.16 a dimension is a number, and a mod's is kept in the folder {@code DIM} with that number. */
    private static String dimensionOf(long number) {
        if (number == 0) {
            return "minecraft:overworld";
        }
        return number == -1 ? "minecraft:the_nether" : number == 1 ? "minecraft:the_end" : "legacy:DIM" + number;
    }

    private static void setUuid(Outline outline, ArrayView parts) {
        if (parts.length() == 4) {
            outline.uuidMost = parts.get(0) << 32 | (parts.get(1) & 0xFFFFFFFFL);
            outline.uuidLeast = parts.get(2) << 32 | (parts.get(3) & 0xFFFFFFFFL);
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
