package dev.tagwalk.benchmarks;

import dev.tagwalk.benchmarks.support.NativeAccess;
import dev.tagwalk.minestom.TagwalkLoader;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import net.hollowcube.polar.PolarLoader;
import net.hollowcube.polar.PolarWorld;
import net.minestom.server.instance.Chunk;
import net.minestom.server.instance.ChunkLoader;
import net.minestom.server.instance.InstanceContainer;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;

/**
 * One operation opens a world and loads all its chunks into Minestom. That is how Polar works, which keeps a world in one
 * file of its own format, compressed as a whole by native zstd.
 */
public class MinestomWorld extends OnMinestom {
    private @Nullable Path polarFile;

    public MinestomWorld() {
        super(UnaryOperator.identity());
    }

    @Benchmark
    public Object tagwalkJdk() throws IOException {
        try (TagwalkLoader loader = TagwalkLoader.of(world, OVERWORLD)) {
            return loadAll(loader);
        }
    }

    @Benchmark
    @NativeAccess
    public Object polar() throws IOException {
        return loadAll(new PolarLoader(polarFile()));
    }

    @Benchmark
    @NativeAccess
    public Object polarStream() throws IOException {
        InstanceContainer instance = newInstance();
        try (FileChannel file = FileChannel.open(polarFile())) {
            PolarLoader.streamLoad(instance, file, file.size(), null, null, true)
                    .join();
        }
        return Stream.of(positions).map(at -> instance.getChunk(at.x(), at.z())).toList();
    }

    private List<Chunk> loadAll(ChunkLoader loader) {
        var chunks = new ArrayList<Chunk>();
        for (int i = 0; i < positions.length; i++) {
            chunks.add(load(loader, i));
        }
        return chunks;
    }

    private Path polarFile() {
        if (polarFile == null) {
            polarFile = sample.scratch().resolve("world.polar");
            new PolarLoader(polarFile, new PolarWorld()).saveChunks(loadAll(anvil));
        }
        return polarFile;
    }

    @Override
    public int operations() {
        return 1;
    }

    @Override
    public void check(int operation, Object result) {
        for (int i = 0; i < positions.length; i++) {
            expect(facts(i, reload(i)), facts(i, (Chunk) ((List<?>) result).get(i)));
        }
    }

    @Override
    public Map<String, Double> notes() throws IOException {
        double anvilBytes = 0;
        for (Path file : sample.regionFiles()) {
            anvilBytes += (double) Files.size(file);
        }
        return Map.of(
                "anvil", anvilBytes / positions.length, "polar", (double) Files.size(polarFile()) / positions.length);
    }
}
