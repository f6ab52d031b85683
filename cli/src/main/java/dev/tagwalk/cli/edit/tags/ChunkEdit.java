package dev.tagwalk.cli.edit.tags;

import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.edit.tags.BinaryEdit.Result;
import dev.tagwalk.cli.edit.tags.BinaryEdit.TreeEdit;
import dev.tagwalk.cli.world.ChunkLookup;
import dev.tagwalk.internal.anvil.RegionName;
import dev.tagwalk.region.ChunkBuffer;
import dev.tagwalk.region.ChunkPosition;
import dev.tagwalk.region.RegionFile;
import dev.tagwalk.region.RegionWriter;
import dev.tagwalk.stream.Dialect;
import dev.tagwalk.stream.Limits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes one edit in chunks. A plan holds only their positions, so each is edited again when it is saved. */
record ChunkEdit(TreeEdit edit, Limits limits) {
    /** Returns the terrain region of a chunk in a world, or the chunk's region in a folder of regions or a file. */
    static Path regionOf(ChunkLookup chunk, Path given, @Nullable String dimension) throws IOException {
        String name = RegionName.ofChunk(chunk.x(), chunk.z()).fileName();
        return Files.isDirectory(given)
                ? ChunkLookup.regionFolder(given, dimension).resolve(name)
                : given;
    }

    /** Fails unless a file has the name under which a writer would save this chunk. */
    static void requireName(Path file, ChunkPosition chunk) {
        String name = RegionName.ofChunk(chunk.x(), chunk.z()).fileName();
        if (!file.endsWith(name)) {
            throw Failure.of(
                    file, "expected the name " + name + ", by which the game finds this chunk; rename it first");
        }
    }

    Result apply(ChunkBuffer chunk) {
        return BinaryEdit.run(Arrays.copyOf(chunk.array(), chunk.size()), 0, 1, Dialect.JAVA, limits, edit);
    }

    /** Returns the part of a plan that edits some chunks of a file. */
    FilePlan.Chunks planFor(Path file, List<ChunkPosition> positions) {
        requireName(file, positions.getFirst());
        return new FilePlan.Chunks(file, positions, writer -> save(file, positions, writer));
    }

    private void save(Path file, List<ChunkPosition> positions, RegionWriter writer) throws IOException {
        ChunkBuffer chunk = ChunkBuffer.withLimits(limits);
        try (RegionFile region = RegionFile.open(file)) {
            for (ChunkPosition position : positions) {
                if (!region.read(position.x(), position.z(), chunk)) {
                    throw Failure.of(file, "another program has just changed it");
                }
                byte[] edited = apply(chunk).bytes();
                try {
                    writer.put(position.x(), position.z(), edited, 0, edited.length, chunk.compression());
                } catch (IllegalArgumentException e) {
                    throw Failure.of(file, e); // The chunk would name another position.
                }
            }
        }
    }
}
