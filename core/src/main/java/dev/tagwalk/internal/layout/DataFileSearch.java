package dev.tagwalk.internal.layout;

import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Finds the NBT files that a world has besides its regions. */
public final class DataFileSearch {
    /** While it saves a player, or when it cannot load one, the game makes a copy with more after the UUID. */
    private static final Pattern PLAYER_COPY =
            Pattern.compile("\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12}.+\\.dat");

    private DataFileSearch() {}

    /** The players are in "players" before 1.7.6, then in "playerdata", and in "players/data" from 26.1. */
    public static List<Path> players(Path world) throws IOException {
        List<Path> files = new ArrayList<>(list(world.resolve("playerdata")));
        Path other = world.resolve("players");
        if (files.isEmpty() || (Files.exists(other) && !Files.isSameFile(other, world.resolve("playerdata")))) {
            files.addAll(list(other));
        }
        files.removeIf(
                file -> PLAYER_COPY.matcher(String.valueOf(file.getFileName())).matches());
        return List.copyOf(files);
    }

    public static List<Path> ofWorld(Path world) throws IOException {
        List<Path> files = new ArrayList<>();
        addLevel(world, files);
        files.addAll(list(WorldFiles.data(world)));
        return List.copyOf(files);
    }

    /** Bukkit keeps the nether and the end in folders of their own, each with a level.dat. */
    public static List<Path> ofDimension(Path folder) throws IOException {
        List<Path> files = new ArrayList<>();
        if (DimensionIds.isClassicFolder(folder)) {
            Path around = folder.resolveSibling("");
            if (DimensionIds.isBukkitPart(around)
                    || (WorldLayout.isBukkit(around) && !Files.exists(around.resolve(WorldLayout.TERRAIN)))) {
                addLevel(around, files);
            }
        }
        files.addAll(list(WorldFiles.data(folder)));
        return List.copyOf(files);
    }

    /** A world need not have one, but if the previous save is there, it has been lost. */
    private static void addLevel(Path world, List<Path> files) {
        Path level = world.resolve(WorldLayout.LEVEL);
        if (Files.exists(level, LinkOption.NOFOLLOW_LINKS) || Files.exists(world.resolve(WorldLayout.LEVEL_BACKUP))) {
            files.add(level);
        }
    }

    /** Returns the {@code .dat} files at any depth, and whatever could not be looked at, in order. */
    private static List<Path> list(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        List<Path> found = new ArrayList<>();
        Files.walkFileTree(folder, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                String name = String.valueOf(file.getFileName());
                if (name.endsWith(".dat") && !name.startsWith("._")) {
                    found.add(file);
                }
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException error) {
                if (!(error instanceof FileSystemLoopException) && !Files.notExists(file)) {
                    found.add(file);
                }
                return FileVisitResult.CONTINUE;
            }
        });
        found.sort(null);
        return found;
    }
}
