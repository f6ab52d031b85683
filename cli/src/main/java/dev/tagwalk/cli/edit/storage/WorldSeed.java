package dev.tagwalk.cli.edit.storage;

import dev.tagwalk.NbtInput;
import dev.tagwalk.path.NbtPath;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.tree.LongTag;
import dev.tagwalk.tree.Tag;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;

/** Finds a world's seed, which tells a backup of it from another world. */
public final class WorldSeed {
    private record Location(String file, NbtPath path) {
Location(String file, String path) { this(file, NbtPath.compile(path)); }
}

    /** Where the seed is from 26.1, on Paper from 26.1, from 1.16, and before; then the previous save. */
    private static final List<Location> LOCATIONS = List.of(
            new Location("data/minecraft/world_gen_settings.dat", "data.seed"),
            new Location("dimensions/minecraft/overworld/data/minecraft/world_gen_settings.dat", "data.seed"),
            new Location("level.dat", "Data.WorldGenSettings.seed"),
            new Location("level.dat", "Data.RandomSeed"),
            new Location("level.dat_old", "Data.WorldGenSettings.seed"),
            new Location("level.dat_old", "Data.RandomSeed"));

    private WorldSeed() {}

    /** Returns the seed, or nothing if the world has none that can be read. */
    public static OptionalLong of(Path world) {
        for (Location location : LOCATIONS) {
            try (NbtInput in = NbtInput.open(world.resolve(location.file))) {
                List<Tag> found = location.path.selectTags(in.cursor());
                if (!found.isEmpty() && found.getLast() instanceof LongTag(long seed)) {
                    return OptionalLong.of(seed);
                }
            } catch (IOException | NbtException _) {
                // A world that needs repair may have lost this file too, and its chunks can still be repaired.
            }
        }
        return OptionalLong.empty();
    }
}
