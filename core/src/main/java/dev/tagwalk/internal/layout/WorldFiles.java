package dev.tagwalk.internal.layout;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Where the game and its servers keep what is not in a region, in every version. A returned file need not exist. */
public final class WorldFiles {
    /** The game's own files in {@code data}. From 26.1 they are in its folder {@code minecraft}. */
    private static final Pattern GAME_DATA = Pattern.compile(
            "(?:map_\\d+|idcounts|scoreboard|chunks|random_sequences|stopwatches|world_border|(?:raids|villages|command_storage)\\w*"
                    + "|(?:Fortress|Mineshaft|Monument|Mansion|Stronghold|Temple|Village|EndCity)\\w*)\\.dat");

    /** From 26.1 the maps have a folder. */
    private static final Pattern MAP = Pattern.compile(".*[/\\\\](?:map_|maps[/\\\\])\\d+\\.dat");

    private WorldFiles() {}

    public static Path level(Path world) {
        return world.resolve(WorldLayout.LEVEL);
    }

    public static boolean isLevel(Path file) {
        return file.endsWith(WorldLayout.LEVEL);
    }

    /** Returns the copy that the game keeps when it saves {@code level.dat} or a player. */
    public static Path previousSave(Path file) {
        return FileNames.withSuffix(file, "_old");
    }

    public static boolean isPlayer(Path file) {
        Path folder = file.toAbsolutePath().resolveSibling("");
        return Stream.of("playerdata", "players", "players/data").anyMatch(folder::endsWith);
    }

    /** Returns the folder in which a world or a dimension has its maps, its scoreboard, mods' data and the like. */
    public static Path data(Path folder) {
        return folder.resolve("data");
    }

    /** Returns whether a file in the {@link #data} of a folder is the game's own, and not a mod's. */
    public static boolean isGameData(Path file, Path folder) {
        return file.startsWith(gameData(folder))
                || GAME_DATA.matcher(WorldLayout.nameOf(file)).matches();
    }

    /** Returns whether a file holds the picture of a map item. */
    public static boolean isMap(Path file) {
        return MAP.matcher(file.toString()).matches();
    }

    private static Path gameData(Path folder) {
        return data(folder).resolve("minecraft");
    }

    /** Returns the file with the seed from 26.1, and then Paper's place for it. Before, it is in {@code level.dat}. */
    public static List<Path> generatorSettings(Path world) {
        return Stream.of(world, DimensionIds.modernFolder(world, DimensionIds.OVERWORLD))
                .map(folder -> gameData(folder).resolve("world_gen_settings.dat"))
                .toList();
    }

    /** Returns the file with the game rules from 26.1. Before, they are in {@code level.dat}. */
    public static Path gameRules(Path folder) {
        return gameData(folder).resolve("game_rules.dat");
    }

    /** Returns the file with the state of the dragon fight from 26.1. Before, it is in {@code level.dat}. */
    public static Path dragonFight(Path folder) {
        return gameData(folder).resolve("ender_dragon_fight.dat");
    }

    /** Returns where a dimension lists its force-loaded chunks before 26.1, and from then on. */
    public static List<Path> tickets(Path dimension) {
        return List.of(
                data(dimension).resolve("chunks.dat"), gameData(dimension).resolve("chunk_tickets.dat"));
    }

    /** Returns where Forge lists them before 1.13. */
    public static Path oldForgeTickets(Path dimension) {
        return dimension.resolve("forcedchunks.dat");
    }

    /** Returns the file with the id that Bukkit gives each of its worlds. */
    public static Path bukkitId(Path world) {
        return world.resolve("uid.dat");
    }

    /** Returns whether Paper, or a fork of it, has left its files in a world's or a dimension's folder. */
    public static boolean hasPaperFiles(Path folder) {
        return Files.exists(folder.resolve("paper-world.yml"))
                || Files.exists(data(folder).resolve("paper"));
    }

    /** Returns where Paper keeps a dimension's own spawn from 26.1. */
    public static Path paperOverrides(Path dimension) {
        return data(dimension).resolve("paper/level_overrides.dat");
    }

    /**
     * Returns Paper's files of settings for a dimension, the nearest first. The last is from before 1.19.
     *
     * @param folders the dimension's folder, those above it, and last the world's
     */
    public static List<Path> paperSettings(List<Path> folders) {
        List<Path> files = new ArrayList<>();
        folders.forEach(folder -> files.add(folder.resolve("paper-world.yml")));
        files.add(folders.getLast().resolveSibling("config/paper-world-defaults.yml"));
        files.add(folders.getLast().resolveSibling("paper.yml"));
        return files;
    }

    /** Returns whether a folder is a world of Bedrock Edition, which keeps its chunks in a database. */
    public static boolean isBedrock(Path folder) {
        return WorldLayout.hasLevel(folder) && Files.isDirectory(folder.resolve("db"));
    }
}
