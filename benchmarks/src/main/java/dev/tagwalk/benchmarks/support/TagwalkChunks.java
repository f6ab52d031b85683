package dev.tagwalk.benchmarks.support;

import dev.tagwalk.chunk.ChunkReader;
import dev.tagwalk.chunk.ChunkView;
import dev.tagwalk.compress.DeflateEngine;
import dev.tagwalk.region.ChunkBuffer;
import dev.tagwalk.region.RegionFolder;
import dev.tagwalk.stream.Limits;
import java.io.Closeable;
import java.io.IOException;

/** Loads the sample's chunks with Tagwalk: all parts, with palettes resolved. */
public final class TagwalkChunks implements Closeable {
    private final Position[] positions;
    private final RegionFolder regions;
    private final ChunkBuffer buffer;
    private final ChunkReader reader = new ChunkReader(new HashResolver());

    public TagwalkChunks(Sample sample, DeflateEngine engine) {
        positions = sample.positions();
        regions = Io.get(() -> RegionFolder.open(sample.regions()));
        buffer = new ChunkBuffer(Limits.DEFAULT, engine);
    }

    public ChunkView load(int index) throws IOException {
        if (!regions.read(positions[index].x(), positions[index].z(), buffer, reader)) {
            throw new AssertionError("expected a chunk at " + positions[index] + ", found none");
        }
        return reader.view();
    }

    @Override
    public void close() throws IOException {
        regions.close();
    }
}
