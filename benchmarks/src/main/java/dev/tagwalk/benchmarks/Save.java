package dev.tagwalk.benchmarks;

import dev.tagwalk.benchmarks.support.AdventureChunks;
import dev.tagwalk.benchmarks.support.AllocatesNothing;
import dev.tagwalk.benchmarks.support.BlockSwap;
import dev.tagwalk.benchmarks.support.ChunkCoordinates;
import dev.tagwalk.benchmarks.support.ChunkHashes;
import dev.tagwalk.benchmarks.support.IoSupplier;
import dev.tagwalk.benchmarks.support.SlowToWarm;
import dev.tagwalk.benchmarks.support.Workload;
import dev.tagwalk.chunk.ChunkReader;
import dev.tagwalk.chunk.ChunkView;
import dev.tagwalk.chunk.ChunkWriter;
import dev.tagwalk.chunk.InterningResolver;
import dev.tagwalk.region.Durability;
import dev.tagwalk.region.RegionWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.IntStream;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import org.openjdk.jmh.annotations.Benchmark;

/**
 * Loads a chunk, {@linkplain BlockSwap swaps two blocks} and saves it with its light, on a copy of the sample. Neither
 * side syncs, and both leave the heightmaps for the game to compute again.
 */
@SlowToWarm(3)
public class Save extends Workload {
    private final ChunkCoordinates[] positions = sample.positions();
    private final BlockSwap[] swaps = IntStream.range(0, sample.size())
            .mapToObj(index -> BlockSwap.in(sample.tree(index)))
            .toArray(BlockSwap[]::new);
    private final Path folder = sample.regionsOf(IoSupplier.get(sample::copyOfWorld));

    private final InterningResolver names = new InterningResolver();
    private final ChunkReader reader = new ChunkReader(names);
    private final ChunkWriter writer = new ChunkWriter(names);
    private final RegionWriter regions = IoSupplier.get(() -> RegionWriter.open(folder, Durability.UNSYNCED));
    private final AdventureChunks theirs = new AdventureChunks(sample, folder);

    @Benchmark
    @AllocatesNothing
    public Object tagwalk() throws IOException {
        int index = next();
        ChunkView chunk = Objects.requireNonNull(reader.load(regions, positions[index].x(), positions[index].z()));
        int cell = swaps[index].cell();
        int bottom = swaps[index].sectionY() << 4;
        int x = cell & 15;
        int y = bottom + (cell >> 8);
        int z = cell >> 4 & 15;
        writer.edit(chunk)
                .setBlock(0, bottom, 0, chunk.blockAt(x, y, z))
                .setBlock(x, y, z, chunk.blockAt(0, bottom, 0))
                .confirmLight()
                .save(regions);
        return positions[index];
    }

    @Benchmark
    public Object adventure() throws IOException {
        int index = next();
        theirs.save(index, swaps[index].applyTo(theirs.load(index)));
        return positions[index];
    }

    @Benchmark
    public Object adventureCustomOutput() throws IOException {
        int index = next();
        theirs.saveThroughCustomOutput(index, swaps[index].applyTo(theirs.loadThroughCustomInput(index)));
        return positions[index];
    }

    /** The chunk in the file must differ from the sample's by that edit alone. Its palettes may be reordered. */
    @Override
    public void check(int index, Object result) throws IOException {
        expect(positions[index], result);
        regions.flush();
        try (var saved = new AdventureChunks(sample, folder)) {
            CompoundBinaryTag expected = swaps[index].applyTo(sample.tree(index));
            CompoundBinaryTag found = saved.load(index);
            expect(ChunkHashes.of(expected), ChunkHashes.of(found));
            expect(expected.remove("sections"), found.remove("sections"));
        }
    }

    @Override
    public void close() throws IOException {
        regions.close();
        theirs.close();
    }
}
