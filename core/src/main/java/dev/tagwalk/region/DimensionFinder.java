package dev.tagwalk.region;

import dev.tagwalk.internal.layout.DimensionIds;
import dev.tagwalk.internal.layout.FolderCheck;
import dev.tagwalk.internal.layout.WorldLayout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds one dimension for a server, which would generate new terrain if it found none. So it tells a new world or
 * dimension from a wrong path or a mistyped id. It creates nothing and holds nothing open. Safe for many threads.
 */
public final class DimensionFinder {
    private static final String EXPECTED = "expected a world, found ";
    private static final List<String> ARCHIVES = List.of(".zip", ".jar", ".rar", ".7z", ".tar", ".tar.gz", ".mcworld");
    private static final long SEARCH_INTERVAL_NANOS = 1_000_000_000;
    /** Deep enough for {@code download/map/saves/world}. */
    private static final int NESTING_SEARCHED = 3;

    private final Path world;
    private final String id;

    /** The {@code nanoTime} until which only the usual places are checked. */
    private long absentUntil = System.nanoTime();
    /** Whether the id was accepted in a world that had no dimension yet. Others may be saved before this one is. */
    private boolean newWithWorld;

    /**
     * Creates a finder, which looks at no file yet.
     *
     * @param world the folder that has {@code level.dat}, or a folder that is missing or empty for a new world
     * @param id such as {@code minecraft:overworld}; without a namespace, {@code minecraft} is meant
     */
    public DimensionFinder(Path world, String id) {
        this.world = world;
        this.id = DimensionIds.withNamespace(id);
    }

    /**
     * Returns the dimension, or null if the world does not have it yet. Asking again for an absent one is cheap.
     *
     * @throws WrongWorldException if the path is a file, a part of a world, or a folder that only holds a world or an
     *     archive; or if the id is in the {@code minecraft} namespace, and neither the game nor the world has it
     */
    public synchronized @Nullable Dimension find() throws IOException {
        return System.nanoTime() - absentUntil < 0 && !isInUsualPlace() ? null : search();
    }

    /**
     * Returns the dimension, or else the place to create it. That follows the overworld's layout, so that the game
     * which made the world finds it. A new world gets the layout of 26.1.
     *
     * @throws WrongWorldException as {@link #find} does
     */
    public synchronized Dimension findOrPlace() throws IOException {
        Dimension found = search();
        if (found != null) {
            return found;
        }
        Path classic = DimensionIds.classicFolder(world, id);
        boolean classicWorld = Files.exists(world)
                && World.at(world)
                        .dimension(DimensionIds.OVERWORLD)
                        .filter(overworld -> overworld.folder().equals(world))
                        .isPresent();
        return new Dimension(id, classic != null && classicWorld ? classic : DimensionIds.modernFolder(world, id));
    }

    private @Nullable Dimension search() throws IOException {
        absentUntil = System.nanoTime();
        List<Dimension> all = dimensions();
        // Ids are in lower case, but the folders of old mods may have capitals.
        Dimension found = Stream.concat(
                        all.stream().filter(other -> other.id().equals(id)),
                        all.stream()
                                .filter(other ->
                                        DimensionIds.isLegacy(id) && other.id().equalsIgnoreCase(id)))
                .findFirst()
                .orElse(null);
        if (found == null) {
            refuseWrongFolder(all);
            newWithWorld |= all.isEmpty();
            if (!newWithWorld && id.startsWith("minecraft:") && DimensionIds.classicFolder(world, id) == null) {
                throw unknownId(all);
            }
            absentUntil = System.nanoTime() + SEARCH_INTERVAL_NANOS;
        }
        return found;
    }

    private List<Dimension> dimensions() throws IOException {
        if (Files.isRegularFile(world)) {
            throw new WrongWorldException(
                    world,
                    EXPECTED
                            + (isArchive(world)
                                    ? "an archive; unpack it, or give a path in its zip file system"
                                    : "a file; give the folder that has level.dat"));
        }
        try {
            return World.at(world).dimensions();
        } catch (NoSuchFileException e) {
            if (WorldLayout.isBehindBrokenLink(world)) {
                throw e; // Its disk may not be mounted, so the world is not new.
            }
            return List.of();
        }
    }

    private void refuseWrongFolder(List<Dimension> all) throws IOException {
        if (!Files.isDirectory(world)) {
            return;
        }
        boolean hasLevel = WorldLayout.hasLevel(world);
        if (!hasLevel
                && FolderCheck.hasRegions(world)
                && Dimension.at(world).id().equals(id)) {
            throw new WrongWorldException(world, EXPECTED + "the folder of " + id + "; give the world around it");
        } else if (!all.stream().allMatch(other -> DimensionIds.isLegacy(other.id()) && !hasLevel)) {
            return;
        }
        Path region = FolderCheck.firstIn(world, FolderCheck::isOfRegions);
        if (region != null) {
            throw new WrongWorldException(
                    world,
                    EXPECTED + "a folder of region files such as " + region.getFileName()
                            + "; give the folder that has level.dat");
        }
        Path nested = nestedWorld(world, NESTING_SEARCHED);
        if (nested != null) {
            throw new WrongWorldException(world, EXPECTED + "a folder with regions only further down, in " + nested);
        }
        if (hasLevel && Files.isDirectory(world.resolve("db"))) {
            throw new WrongWorldException(world, "expected a Java world, found a Bedrock one; convert it first");
        }
        Path archive = hasLevel ? null : FolderCheck.firstIn(world, DimensionFinder::isArchive);
        if (archive != null) {
            throw new WrongWorldException(world, EXPECTED + "the archive " + archive.getFileName() + "; unpack it");
        }
    }

    private static @Nullable Path nestedWorld(Path folder, int depth) throws IOException {
        for (Path child : depth == 0 ? List.<Path>of() : WorldLayout.subfolders(folder)) {
            if (!Files.isReadable(child)) {
                continue;
            }
            Path found =
                    WorldLayout.isWorld(child) || FolderCheck.hasRegions(child) ? child : nestedWorld(child, depth - 1);
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    private WrongWorldException unknownId(List<Dimension> all) {
        return new WrongWorldException(
                world,
                "expected one of the game's dimensions (overworld, the_nether, the_end) or of this world's ("
                        + all.stream().map(Dimension::id).collect(Collectors.joining(", ")) + "), found " + id
                        + "; correct the key, or give a new dimension a namespace of your own");
    }

    /** A search lists all the world's folders, which is too slow to repeat for every chunk of a new dimension. */
    private boolean isInUsualPlace() {
        Path classic = DimensionIds.classicFolder(world, id);
        return DimensionIds.isLegacy(id)
                || Files.exists(DimensionIds.modernFolder(world, id))
                || (classic != null && Files.exists(classic.resolve(RegionKind.TERRAIN.folderName)))
                || Files.exists(DimensionIds.bukkitWorld(world.toAbsolutePath().normalize(), id));
    }

    private static boolean isArchive(Path file) {
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        return ARCHIVES.stream().anyMatch(name::endsWith);
    }
}
