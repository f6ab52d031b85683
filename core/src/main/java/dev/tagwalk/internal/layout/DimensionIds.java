package dev.tagwalk.internal.layout;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The ids of dimensions, and the folders that the game and Bukkit give them. */
public final class DimensionIds {
    public static final String OVERWORLD = "minecraft:overworld";
    public static final String NETHER = "minecraft:the_nether";
    public static final String END = "minecraft:the_end";

    /** Our namespace for a dimension that has only a folder or a number. */
    static final String LEGACY = "legacy:";

    static final String NETHER_FOLDER = "DIM-1";
    static final String END_FOLDER = "DIM1";
    private static final String NETHER_SUFFIX = "_nether";
    private static final String END_SUFFIX = "_the_end";

    private DimensionIds() {}

    /** Without a namespace, {@code minecraft} is meant. */
    public static String withNamespace(String id) {
        return id.contains(":") ? id : "minecraft:" + id;
    }

    /** Returns the id of a dimension that a file from before 1.16 names by its number. */
    public static String ofNumber(int number) {
        return switch (number) {
            case 0 -> OVERWORLD;
            case -1 -> NETHER;
            case 1 -> END;
            default -> LEGACY + "DIM" + number;
        };
    }

    /** Returns the ids that a short name may stand for, such as {@code nether} or the name of a mod's folder. */
    public static List<String> meaningsOf(String name) {
        return List.of(withNamespace(name), "minecraft:the_" + name, LEGACY + name);
    }

    /** Returns whether an id was made from the name of a mod's folder. */
    public static boolean isLegacy(String id) {
        return id.startsWith(LEGACY);
    }

    /**
     * Returns the id of a folder that is a dimension even while its folders of regions are empty, or else null.
     *
     * @param name its path from the world, with slashes
     */
    static @Nullable String ofFolder(String name) {
        String[] parts = name.split("/", 3);
        if (parts.length == 3 && parts[0].equals(WorldLayout.DIMENSIONS)) {
            return parts[1] + ":" + parts[2];
        }
        return switch (name) {
            case NETHER_FOLDER -> NETHER;
            case END_FOLDER -> END;
            default -> parts.length == 1 && name.startsWith("DIM") ? LEGACY + name : null;
        };
    }

    /** Returns whether a folder has the name that the Nether or the End had before 26.1. */
    static boolean isClassicFolder(Path folder) {
        return folder.endsWith(NETHER_FOLDER) || folder.endsWith(END_FOLDER);
    }

    /** Returns where the game kept a dimension before 26.1, or null if it is not one of the game's own. */
    public static @Nullable Path classicFolder(Path world, String id) {
        return switch (id) {
            case OVERWORLD -> world;
            case NETHER -> world.resolve(NETHER_FOLDER);
            case END -> world.resolve(END_FOLDER);
            default -> null;
        };
    }

    /** Returns where the game keeps a dimension from 26.1. */
    public static Path modernFolder(Path world, String id) {
        return world.resolve(WorldLayout.DIMENSIONS).resolve(id.replace(':', '/'));
    }

    /** Returns whether a folder has the name that Bukkit gives the Nether or the End of a world, and no overworld. */
    public static boolean isBukkitPart(Path folder) {
        String name = WorldLayout.nameOf(folder.toAbsolutePath().normalize());
        return (name.endsWith(NETHER_SUFFIX) || name.endsWith(END_SUFFIX))
                && !Files.exists(folder.resolve(WorldLayout.TERRAIN))
                && !Files.exists(modernFolder(folder, OVERWORLD));
    }

    /** Returns the folder that Bukkit makes for a dimension, beside a world whose path ends in its name. */
    public static Path bukkitWorld(Path world, String id) {
        String suffix = switch (id) {
            case NETHER -> NETHER_SUFFIX;
            case END -> END_SUFFIX;
            default -> "_" + id.replace(':', '_').replace('/', '_');
        };
        return FileNames.withSuffix(world, suffix);
    }
}
