package dev.tagwalk.region;

import dev.tagwalk.internal.layout.DataFileSearch;
import dev.tagwalk.internal.layout.DimensionIds;
import dev.tagwalk.internal.layout.DimensionSearch;
import dev.tagwalk.internal.layout.WorldLayout;
import dev.tagwalk.internal.lock.SessionLock;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The dimensions of a world folder, in the classic layout, Bukkit's, or that of 26.1. The folders are found once, and
 * nothing is held open. Immutable and thread-safe.
 */
public final class World {
    private final Path folder;
    private final Map<String, Dimension> dimensions = new LinkedHashMap<>();
    private final Map<Path, String> leftOut;

    private World(Path folder, DimensionSearch search) {
        this.folder = folder;
        for (Map.Entry<String, Path> found : search.dimensions.entrySet()) {
            dimensions.put(found.getKey(), new Dimension(found.getKey(), found.getValue()));
        }
        leftOut = Collections.unmodifiableMap(search.leftOut);
    }

    /**
     * Finds the dimensions of the world in a folder: every folder in it with regions of its own, whatever its name.
     * Bukkit's folders beside it, such as {@code NAME_nether}, are part of it.
     *
     * <p>Where a dimension is in several places, the layout of 26.1 comes first, then Bukkit's.
     */
    public static World at(Path folder) throws IOException {
        if (!Files.readAttributes(folder, BasicFileAttributes.class).isDirectory()) {
            throw new NotDirectoryException(folder.toString());
        }
        return new World(folder, new DimensionSearch(folder));
    }

    /**
     * Returns whether a folder is the top of a Java world: it has a {@code level.dat}, and a place for regions beside
     * it. {@link #at} asks for less: it also takes a folder with no {@code level.dat}, or with only the Nether.
     */
    public static boolean isWorld(Path folder) {
        return WorldLayout.isWorld(folder);
    }

    /**
     * Returns the dimensions that have a folder of regions: the game's three, then the others. One that is not under
     * {@code dimensions} is named for its path in the world, as in {@code legacy:DIM7} or {@code legacy:Skylands}.
     */
    public List<Dimension> dimensions() {
        return List.copyOf(dimensions.values());
    }

    /**
     * Returns the folders that may hold regions and yet belong to no dimension, each with the reason in words. Such are
     * a nested copy of a world, which has its own {@code level.dat}, and the old place of a dimension that has moved.
     */
    public Map<Path, String> leftOut() {
        return leftOut;
    }

    /** Returns the dimension with an id, if the world has it. Without a namespace, {@code minecraft} is meant. */
    public Optional<Dimension> dimension(String id) {
        return Optional.ofNullable(dimensions.get(DimensionIds.withNamespace(id)));
    }

    /**
     * Takes the lock on the world's {@code session.lock}, as the game does, until the result is closed. That includes
     * the locks of Bukkit's folders beside it. Use it to keep the game out from a first read to a last save.
     * {@link RegionWriter}s in this process share the lock, and can be opened and closed meanwhile.
     *
     * @throws WorldLockedException if someone else holds the lock, or a server from before that lock seems to be
     *     running
     */
    public Closeable lock() throws IOException {
        Stream<Path> own = Stream.of(folder.resolve(RegionKind.TERRAIN.folderName));
        return SessionLock.acquireWorlds(
                Stream.concat(own, dimensions().stream().map(Dimension::terrain))
                        .toList(),
                WorldLockedException::new);
    }

    /**
     * Lists the players' {@code .dat} files, in the layout of any version, without the copies that the game makes while
     * it saves. The player of a single-player world may also be in {@code level.dat}. A subfolder that cannot be
     * searched is listed as if it were a file, so that opening it reports the error.
     */
    public List<Path> playerFiles() throws IOException {
        return DataFileSearch.players(folder);
    }

    /**
     * Lists {@code level.dat}, and then the {@code .dat} files at any depth in the world's {@code data} folder, some of
     * which a mod may have written in a format of its own. So that opening them reports the error, the list includes a
     * {@code level.dat} of which only the previous save is left, and any subfolder that cannot be searched.
     */
    public List<Path> dataFiles() throws IOException {
        return DataFileSearch.ofWorld(folder);
    }
}
