package dev.tagwalk.cli.edit.prune;

import dev.tagwalk.Nbt;
import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.edit.change.Step;
import dev.tagwalk.cli.edit.storage.DataTags;
import dev.tagwalk.cli.edit.storage.TargetWorld;
import dev.tagwalk.compress.Compression;
import dev.tagwalk.internal.layout.WorldFiles;
import dev.tagwalk.region.Dimension;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.tree.CompoundTag;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Makes the game start the dragon fight afresh, by removing its state. Otherwise a new End would have no dragon, no
 * exit portal and no gateways.
 */
final class DragonFight {
    private static final String KEY = "DragonFight";

    private DragonFight() {}

    /** Returns a step for each file that has the state. */
    static List<Step> reset(TargetWorld world, Dimension end) throws IOException {
        List<Step> steps = new ArrayList<>();
        for (Path folder : world.foldersOf(end)) {
            Path own = WorldFiles.dragonFight(folder);
            if (Files.exists(own)) {
                steps.add(new Step.ReplaceFile(own, null));
            }
            Path level = WorldFiles.level(folder);
            if (Files.exists(level)) {
                resetIn(level, steps);
            }
        }
        return steps;
    }

    private static void resetIn(Path level, List<Step> steps) throws IOException {
        try {
            CompoundTag root = DataTags.read(level);
            CompoundTag data = DataTags.compound(root, "Data");
            boolean found = data.remove(KEY) != null;
            // Before 1.16.
            found |= DataTags.compound(DataTags.compound(data, "DimensionData"), "1")
                            .remove(KEY)
                    != null;
            if (found) {
                ByteArrayOutputStream stored = new ByteArrayOutputStream();
                try (OutputStream gzip = Compression.GZIP.compress(stored)) {
                    gzip.write(Nbt.toBytes(root));
                }
                steps.add(new Step.ReplaceFile(level, stored::writeTo));
            }
        } catch (NbtException e) {
            throw Failure.of(
                    level,
                    Failure.reason(e)
                            + "; the dragon fight cannot be reset, so nothing is deleted; see 'tagwalk repair'");
        }
    }
}
