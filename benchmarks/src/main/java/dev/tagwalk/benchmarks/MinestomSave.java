package dev.tagwalk.benchmarks;

import dev.tagwalk.benchmarks.support.ChunkCoordinates;
import dev.tagwalk.benchmarks.support.NativeAccess;
import dev.tagwalk.benchmarks.support.PeerRegionFile;
import dev.tagwalk.benchmarks.support.SampleBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import net.minestom.server.instance.Chunk;
import net.minestom.server.instance.ChunkLoader;
import net.minestom.server.instance.Section;
import net.minestom.server.instance.block.Block;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;

/** Changes one block and calls {@code saveChunk}. Each chunk is loaded by the same loader, on its first turn. */
public class MinestomSave extends OnMinestom {
    private static final int EDIT_X = 8;
    private static final int EDIT_Y = 64;
    private static final int EDIT_Z = 8;
    private final @Nullable Chunk[] chunks = new Chunk[positions.length];

    @Benchmark
    @NativeAccess
    public Object tagwalk() {
        return editAndSave(tagwalk, next());
    }

    @Benchmark
    public Object tagwalkJdk() {
        return editAndSave(tagwalk, next());
    }

    @Benchmark
    public Object anvil() {
        return editAndSave(anvil, next());
    }

    private Chunk editAndSave(ChunkLoader loader, int index) {
        Chunk chunk = chunks[index];
        if (chunk == null) {
            chunk = load(loader, index);
            removeLight(chunk);
            chunks[index] = chunk;
        }
        chunk.lockWriteLock();
        try {
            chunk.setBlock(
                    EDIT_X,
                    EDIT_Y,
                    EDIT_Z,
                    chunk.getBlock(EDIT_X, EDIT_Y, EDIT_Z).compare(Block.GLASS) ? Block.BRICKS : Block.GLASS);
        } finally {
            chunk.unlockWriteLock();
        }
        loader.saveChunk(chunk);
        return chunk;
    }

    /**
     * Tagwalk saves a changed chunk without its stale light. With no light in the chunk, both loaders write the same.
     */
    private static void removeLight(Chunk chunk) {
        for (Section section : chunk.getSections()) {
            section.setSkyLight(new byte[0]);
            section.setBlockLight(new byte[0]);
        }
    }

    @Override
    public void check(int index, Object result) {
        expect(facts(index, (Chunk) result), facts(index, reload(index)));
    }

    /** Measures the files once every chunk has been saved. */
    @Override
    public Map<String, Double> notes() throws IOException {
        Path regions = world.resolve(sample.world().relativize(sample.regions()));
        double stored = 0;
        for (ChunkCoordinates position : positions) {
            try (var region = new PeerRegionFile(regions.resolve(position.regionName()))) {
                stored += region.read(position.slot()).remaining();
            }
        }
        double files = 0;
        for (Path file : SampleBuilder.regionFiles(regions)) {
            files += (double) Files.size(file);
        }
        return Map.of("stored", stored / positions.length, "file", files / positions.length);
    }
}
