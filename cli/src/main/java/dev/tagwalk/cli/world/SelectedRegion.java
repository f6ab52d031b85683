package dev.tagwalk.cli.world;

import dev.tagwalk.cli.console.JsonWriter;
import dev.tagwalk.region.ChunkBuffer;
import dev.tagwalk.region.RegionKind;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A region file to be read.
 *
 * @param kind null if the file is not in one of the game's folders
 * @param dimension null if the folders around the file do not tell
 */
public record SelectedRegion(
        Path file, @Nullable RegionKind kind, @Nullable String dimension) {
    static List<Path> filesOf(List<SelectedRegion> regions) {
        return regions.stream().map(SelectedRegion::file).toList();
    }

    public boolean mayBeTerrain() {
        return kind == null || kind == RegionKind.TERRAIN;
    }

    /** Returns the kind of one of this region's chunks. If the folder does not tell, it moves the buffer's cursor. */
    public RegionKind kindOf(ChunkBuffer chunk) {
        return kind != null ? kind : RegionKind.ofChunk(chunk);
    }

    /** Writes the JSON members that say where something was found. */
    public void writeTo(JsonWriter json) {
        json.put("dimension", dimension).put("file", file);
    }
}
