package dev.tagwalk.region;

import dev.tagwalk.internal.layout.DataFileSearch;
import dev.tagwalk.internal.layout.DimensionSearch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * Where one dimension keeps its chunks. Give its folders to {@link RegionFolder}, {@link RegionScan} or {@link
 * RegionWriter}. Any of them may not exist yet.
 *
 * @param id the namespaced name, such as {@code minecraft:the_nether}
 * @param folder the parent of the three folders of region files
 */
public record Dimension(String id, Path folder) {
    /**
     * Returns the dimension that keeps its folders of regions in this folder. The id is the one that the world around
     * the folder gives it. With no world around it, that is the overworld, unless the folder is named {@code DIM-1} or
     * {@code DIM1}. The folder need not exist, and is not checked: give the parent of {@code region}, not that folder.
     */
    public static Dimension at(Path folder) throws IOException {
        return new Dimension(DimensionSearch.idOf(folder), folder);
    }

    /** Returns the folder of terrain regions. */
    public Path terrain() {
        return regions(RegionKind.TERRAIN);
    }

    /** Returns the folder of entity regions, which worlds have from 1.17. */
    public Path entities() {
        return regions(RegionKind.ENTITIES);
    }

    /** Returns the folder of regions with points of interest, which worlds have from 1.14. */
    public Path poi() {
        return regions(RegionKind.POI);
    }

    /** Returns the folder of one kind of region. */
    public Path regions(RegionKind kind) {
        return folder.resolve(kind.folderName);
    }

    /**
     * Lists the {@code .dat} files in this dimension's {@code data} folder, after the {@code level.dat} that Bukkit
     * gives it, by the rules of {@link World#dataFiles}. Before 26.1 the overworld's {@code data} folder is also the
     * world's.
     */
    public List<Path> dataFiles() throws IOException {
        return DataFileSearch.ofDimension(folder);
    }
}
