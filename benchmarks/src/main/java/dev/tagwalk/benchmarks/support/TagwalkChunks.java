package dev.tagwalk.benchmarks.support;

import dev.tagwalk.chunk.ChunkReader;
import dev.tagwalk.chunk.ChunkView;
import dev.tagwalk.region.RegionFolder;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;

/** Loads the sample's chunks with Tagwalk's defaults: all parts, palettes resolved, and the engine that it chooses. */
public final class TagwalkChunks implements Closeable {
    private final ChunkCoordinates[] positions;
    private final RegionFolder regions;
    private final ChunkReader reader = new ChunkReader(new HashResolver());

    public TagwalkChunks(Sample sample) {
        this(sample, sample.regions());
    }

    /** Takes the chunks from another folder of regions. */
    public TagwalkChunks(Sample sample, Path folder) {
        positions = sample.positions();
        regions = IoSupplier.get(() -> RegionFolder.open(folder));
    }

    public ChunkView load(int index) throws IOException {
        ChunkView chunk = reader.load(regions, positions[index].x(), positions[index].z());
        if (chunk == null) {
            throw new AssertionError("expected a chunk at " + positions[index] + ", found none");
        }
        return chunk;
    }

    @Override
    public void close() throws IOException {
        regions.close();
    }
}
