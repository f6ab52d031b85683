package dev.tagwalk.cli.world;

import dev.tagwalk.cli.console.Escapes;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A region file to be read.
 *
 * @param dimension null if the folders around the file do not tell
 */
public record SelectedRegion(
        Path file, Content content, @Nullable String dimension) {
    /** What a region's chunks hold, as the name of its folder says. */
    public enum Content {
        TERRAIN,
        ENTITIES,
        POI,
        UNKNOWN;

        public static Content of(Path folder) {
            return switch (String.valueOf(folder.toAbsolutePath().normalize().getFileName())) {
                case "region" -> TERRAIN;
                case "entities" -> ENTITIES;
                case "poi" -> POI;
                default -> UNKNOWN;
            };
        }

        public boolean mayBeTerrain() {
            return this == TERRAIN || this == UNKNOWN;
        }
    }

    /** Returns the JSON members that say where something was found. */
    public String jsonMembers() {
        return jsonMembers(file, dimension);
    }

    public static String jsonMembers(Path file, @Nullable String dimension) {
        return "\"dimension\": " + (dimension == null ? "null" : Escapes.json(dimension)) + ", \"file\": "
                + Escapes.json(file.toString());
    }
}
