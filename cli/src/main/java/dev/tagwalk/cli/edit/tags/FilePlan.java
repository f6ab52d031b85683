package dev.tagwalk.cli.edit.tags;

import dev.tagwalk.cli.edit.change.Step;
import dev.tagwalk.region.ChunkPosition;
import dev.tagwalk.region.RegionWriter;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a command would do to the file or the regions that it was given, which need not be part of a world. {@link
 * FileChangeRunner} makes a {@link Plan} of it if they are.
 *
 * @param content the new bytes of the given file, or null if it stays or is a region
 */
record FilePlan<R>(Step.@Nullable Content<OutputStream> content, List<Chunks> regions, R report) {
    /** The chunks of one region file that {@code content} saves anew. */
    record Chunks(Path file, List<ChunkPosition> positions, Step.Content<RegionWriter> content) {}

    static <R> FilePlan<R> ofFile(Step.Content<OutputStream> content, R report) {
        return new FilePlan<>(content, List.of(), report);
    }

    static <R> FilePlan<R> ofRegions(List<Chunks> regions, R report) {
        return new FilePlan<>(null, regions, report);
    }

    <T> FilePlan<T> withReport(T other) {
        return new FilePlan<>(content, regions, other);
    }
}
