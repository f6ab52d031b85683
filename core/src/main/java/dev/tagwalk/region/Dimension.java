package dev.tagwalk.region;

import java.nio.file.Path;

/**
 * Where one dimension keeps its chunks. Give its folders to {@link RegionFolder}, {@link RegionScan} or {@link
 * RegionWriter}. Any of them may not exist yet.
 *
 * @param id the namespaced name, such as {@code minecraft:the_nether}
 * @param folder the parent of the three folders of region files
 */
public record Dimension(String id, Path folder) {
    /** Returns the folder of terrain regions. */
    public Path terrain() {
        return folder.resolve("region");
    }

    /** Returns the folder of entity regions, which worlds have from 1.17. */
    public Path entities() {
        return folder.resolve("entities");
    }

    /** Returns the folder of regions with points of interest, which worlds have from 1.14. */
    public Path poi() {
        return folder.resolve("poi");
    }
}
