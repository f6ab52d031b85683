package dev.tagwalk.cli.world;

import dev.tagwalk.region.Dimension;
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
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Lists the NBT files that worlds have besides their regions, each once. */
public final class DataFiles {
    /** While it saves a player, or when it cannot load one, the game makes a copy with more after the UUID. */
    private static final Pattern PLAYER_COPY =
            Pattern.compile("\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12}.+\\.dat");

    /** The game's own files in {@code data}. From 26.1 they are in its folder {@code minecraft}. */
    private static final Pattern GAME_DATA = Pattern.compile(
            "(?:map_\\d+|idcounts|scoreboard|chunks|random_sequences|stopwatches|world_border|(?:raids|villages|command_storage)\\w*"
                    + "|(?:Fortress|Mineshaft|Monument|Mansion|Stronghold|Temple|Village|EndCity)\\w*)\\.dat");

    public final List<DataFile> files = new ArrayList<>();

    /** The real paths of what has been listed. */
    private final Set<Path> seen = new HashSet<>();

    /** Adds {@code level.dat}, the players and the {@code data} folder. */
    public void addWorld(Path world) throws IOException {
        addLevel(world);
        // The players are in "players" before 1.7.6, and in "players/data" from 26.1.
        addFolder(world.resolve("playerdata"), null, true);
        addFolder(world.resolve("players"), null, true);
        addFolder(world.resolve("data"), null, false);
    }

    /** Adds a dimension's {@code data} folder, and the {@code level.dat} that Bukkit gives it. */
    public void addDimension(Dimension dimension) throws IOException {
        Path folder = dimension.folder();
        if (folder.endsWith("DIM-1") || folder.endsWith("DIM1")) {
            Path around = folder.resolveSibling("");
            if (Files.exists(around.resolve("uid.dat")) && !Files.exists(around.resolve("region"))) {
                addLevel(around);
            }
        }
        addFolder(folder.resolve("data"), dimension.id(), false);
    }

    /** A world need not have one, but if the previous save is there, it has been lost. */
    private void addLevel(Path world) throws IOException {
        Path level = world.resolve("level.dat");
        boolean expected =
                Files.exists(level, LinkOption.NOFOLLOW_LINKS) || Files.exists(world.resolve("level.dat_old"));
        if (expected && seen.add(world.toRealPath().resolve("level.dat"))) {
            files.add(new DataFile(level, null, false));
        }
    }

    private void addFolder(Path folder, @Nullable String dimension, boolean players) throws IOException {
        if (!Files.isDirectory(folder) || !seen.add(folder.toRealPath())) {
            return;
        }
        for (Path file : list(folder)) {
            String name = String.valueOf(file.getFileName());
            if (!players) {
                boolean games = file.startsWith(folder.resolve("minecraft"))
                        || GAME_DATA.matcher(name).matches();
                files.add(new DataFile(file, dimension, !games));
            } else if (!PLAYER_COPY.matcher(name).matches()) {
                files.add(new DataFile(file, dimension, false));
            }
        }
    }

    /** Returns the {@code .dat} files at any depth, and whatever could not be looked at, in order. */
    private static List<Path> list(Path folder) throws IOException {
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
