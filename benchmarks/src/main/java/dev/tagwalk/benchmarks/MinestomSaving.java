package dev.tagwalk.benchmarks;

import dev.tagwalk.benchmarks.support.ChunkCoordinates;
import dev.tagwalk.benchmarks.support.PeerRegionFile;
import dev.tagwalk.benchmarks.support.SampleBuilder;
import dev.tagwalk.minestom.TagwalkLoader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.UnaryOperator;
import net.minestom.server.instance.Chunk;
import net.minestom.server.instance.ChunkLoader;
import net.minestom.server.instance.block.Block;
import org.jspecify.annotations.Nullable;

/**
 * What the benchmarks of saving in Minestom share. Each chunk is loaded with its light, by the loader that will save it,
 * on its first turn.
 */
public abstract class MinestomSaving extends OnMinestom {
    /** The x and z of the block that is edited. */
    static final int MIDDLE = 8;

    private final @Nullable Chunk[] chunks = new Chunk[positions.length];

    MinestomSaving(UnaryOperator<TagwalkLoader.Builder> options) {
        super(options);
    }

    final Chunk loaded(ChunkLoader loader, int index) {
        Chunk chunk = chunks[index];
        if (chunk == null) {
            chunk = load(loader, index);
            chunks[index] = chunk;
        }
        return chunk;
    }

    /** Changes a block at the bottom of the world between stone and bedrock, which leaves the light as it is. */
    final Chunk edited(ChunkLoader loader, int index) {
        Chunk chunk = loaded(loader, index);
        toggle(chunk, chunk.getMinSection() * Chunk.CHUNK_SECTION_SIZE, Block.BEDROCK);
        return chunk;
    }

    /** Sets the block in the middle of a layer to stone, or to {@code other} if it is stone. */
    static void toggle(Chunk chunk, int y, Block other) {
        chunk.lockWriteLock();
        try {
            boolean isStone = chunk.getBlock(MIDDLE, y, MIDDLE).compare(Block.STONE);
            chunk.setBlock(MIDDLE, y, MIDDLE, isStone ? other : Block.STONE);
        } finally {
            chunk.unlockWriteLock();
        }
    }

    static Chunk save(ChunkLoader loader, Chunk chunk) {
        loader.saveChunk(chunk);
        return chunk;
    }

    /** {@code AnvilLoader} must load what is in memory, light included. */
    @Override
    public void check(int index, Object result) throws IOException {
        tagwalk.flush();
        expect(facts(index, (Chunk) result), facts(index, reload(index)));
    }

    /** Measures the files once every chunk has been saved. */
    @Override
    public Map<String, Double> notes() throws IOException {
        Path regions = sample.regionsOf(world);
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
