package dev.tagwalk.minestom;

import dev.tagwalk.chunk.ChunkReader;
import dev.tagwalk.region.ChunkBuffer;
import dev.tagwalk.region.ChunkSource;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.function.BiFunction;
import net.minestom.server.instance.block.Block;
import net.minestom.server.registry.RegistryKey;
import net.minestom.server.world.biome.Biome;
import org.jspecify.annotations.Nullable;

/** The buffers and caches that one load or save uses. Closing it gives it back to its pool. */
final class Worker implements AutoCloseable {
    /** Virtual threads come and go with each chunk, so they share workers. Safe for many threads. */
    static final class Pool {
        static final int MAX_IDLE = 2 * Runtime.getRuntime().availableProcessors();

        private final BiFunction<String, Map<String, String>, Block> fallbackBlock;
        private final RegistryKey<Biome> fallbackBiome;
        private final Deque<Worker> idle = new ArrayDeque<>();

        Pool(BiFunction<String, Map<String, String>, Block> fallbackBlock, RegistryKey<Biome> fallbackBiome) {
            this.fallbackBlock = fallbackBlock;
            this.fallbackBiome = fallbackBiome;
        }

        /** Never waits, because a load calls block handlers, and those may wait for other loads. */
        Worker take() {
            Worker worker;
            synchronized (idle) {
                worker = idle.poll();
            }
            return worker != null ? worker : new Worker(this);
        }

        private void give(Worker worker) {
            synchronized (idle) {
                if (idle.size() < MAX_IDLE) {
                    idle.push(worker);
                }
            }
        }

        void clear() {
            synchronized (idle) {
                idle.clear();
            }
        }
    }

    final ChunkFiller filler;

    private final Pool pool;
    private final Resolver resolver;
    private final ChunkReader reader;
    private final ChunkBuffer buffer = new ChunkBuffer();
    private final TagReader tags = new TagReader();
    private final Packer packer = new Packer();
    private @Nullable ChunkEncoder encoder;

    private Worker(Pool pool) {
        this.pool = pool;
        resolver = new Resolver(pool.fallbackBlock);
        reader = new ChunkReader(resolver);
        filler = new ChunkFiller(packer);
    }

    /**
     * Returns null if the chunk is absent. The result is good until this is closed.
     *
     * @throws dev.tagwalk.stream.NbtException if the chunk cannot be read
     */
    @Nullable
    StoredChunk read(ChunkSource source, int x, int z, Dimension dimension) throws IOException {
        dimension.describeTo(reader);
        if (!source.read(x, z, buffer, reader)) {
            return null;
        }
        return new StoredChunk(x, z, reader.view(), dimension, resolver, pool.fallbackBiome, tags);
    }

    ChunkEncoder encoder() {
        if (encoder == null) {
            encoder = new ChunkEncoder(packer);
        }
        return encoder;
    }

    @Override
    public void close() {
        if (!resolver.isFull()) {
            pool.give(this);
        }
    }
}
