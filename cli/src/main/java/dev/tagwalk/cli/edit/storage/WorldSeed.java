package dev.tagwalk.cli.edit.storage;

import dev.tagwalk.NbtInput;
import dev.tagwalk.internal.layout.WorldFiles;
import dev.tagwalk.path.NbtPath;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.tree.LongTag;
import dev.tagwalk.tree.Tag;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;

/** Finds a world's seed, which tells a backup of it from another world. */
public final class WorldSeed {

    private static final List<NbtPath> IN_SETTINGS = List.of(NbtPath.compile("data.seed"));

    /** Where the seed is from 1.16, and before. */
    private static final List<NbtPath> IN_LEVEL =
            List.of(NbtPath.compile("Data.WorldGenSettings.seed"), NbtPath.compile("Data.RandomSeed"));

    private WorldSeed() {}

    /** Returns the seed, or nothing if the world has none that can be read. */
    public static OptionalLong of(Path world) {
        Path level = WorldFiles.level(world);
        return Stream.concat(
                        WorldFiles.generatorSettings(world).stream().map(file -> read(file, IN_SETTINGS)),
                        Stream.of(level, WorldFiles.previousSave(level)).map(file -> read(file, IN_LEVEL)))
                .filter(OptionalLong::isPresent)
                .findFirst()
                .orElse(OptionalLong.empty());
    }

    private static OptionalLong read(Path file, List<NbtPath> paths) {
        for (NbtPath path : paths) {
            try (NbtInput in = NbtInput.open(file)) {
                List<Tag> found = path.selectTags(in.cursor());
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
