package dev.tagwalk.minestom;

import dev.tagwalk.chunk.ChunkReader;
import dev.tagwalk.chunk.ChunkResolver;
import dev.tagwalk.chunk.ChunkView;
import dev.tagwalk.region.ChunkBuffer;
import dev.tagwalk.region.ChunkSource;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.function.BiFunction;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.minestom.server.instance.block.Block;
import net.minestom.server.registry.RegistryKey;
import net.minestom.server.world.biome.Biome;
import org.jspecify.annotations.Nullable;

/** The buffers and caches that one load or save uses. Closing it gives it back to its pool. */
final class ChunkWorkspace implements AutoCloseable {
    /**
     * Each load runs on a new virtual thread, so workspaces are pooled and not thread-local. Safe for many threads.
     */
    static final class Pool {
        static final int MAX_IDLE = 2 * Runtime.getRuntime().availableProcessors();

        private final BiFunction<String, Map<String, String>, Block> fallbackBlock;
        private final RegistryKey<Biome> fallbackBiome;
        private final Deque<ChunkWorkspace> idle = new ArrayDeque<>();

        Pool(BiFunction<String, Map<String, String>, Block> fallbackBlock, RegistryKey<Biome> fallbackBiome) {
            this.fallbackBlock = fallbackBlock;
            this.fallbackBiome = fallbackBiome;
        }

        /** Never waits, because a load calls block handlers, and those may wait for other loads. */
        ChunkWorkspace take() {
            ChunkWorkspace workspace;
            synchronized (idle) {
                workspace = idle.poll();
            }
            return workspace != null ? workspace : new ChunkWorkspace(this);
        }

        private void give(ChunkWorkspace workspace) {
            synchronized (idle) {
                if (idle.size() < MAX_IDLE) {
                    idle.push(workspace);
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
    final PaletteBuffer buffer = new PaletteBuffer();

    private final Pool pool;
    private final MinestomResolver resolver;
    private final ChunkReader reader;
    private final ChunkBuffer bytes = new ChunkBuffer();
    private final AdventureTagReader tags = new AdventureTagReader();
    private final TickListReader ticks = new TickListReader();
    private @Nullable ChunkEncoder encoder;

    private ChunkWorkspace(Pool pool) {
        this.pool = pool;
        resolver = new MinestomResolver(pool.fallbackBlock);
        reader = new ChunkReader(ChunkResolver.withRenames(resolver));
        filler = new ChunkFiller(buffer);
    }

    /**
     * Returns null if the chunk is absent. The result is valid until this workspace next reads, or is closed.
     *
     * @throws dev.tagwalk.stream.NbtException if the chunk cannot be read
     */
    @Nullable
    DecodedChunk read(ChunkSource source, int x, int z, InstanceDimension dimension) throws IOException {
        ChunkView view = readView(source, x, z, dimension);
        return view == null ? null : new DecodedChunk(x, z, view, dimension, resolver, pool.fallbackBiome, tags, ticks);
    }

    /** As {@link #read}, without the tags. */
    @Nullable
    ChunkView readView(ChunkSource source, int x, int z, InstanceDimension dimension) throws IOException {
        dimension.describeTo(reader);
        return source.read(x, z, bytes, reader) ? reader.view() : null;
    }

    /** Reads a whole chunk of any kind, or returns null if it is absent. */
    @Nullable
    CompoundBinaryTag readTags(ChunkSource source, int x, int z) throws IOException {
        return source.read(x, z, bytes) ? tags.readCompound(bytes.cursor()) : null;
    }

    ChunkEncoder encoder() {
        if (encoder == null) {
            encoder = new ChunkEncoder(resolver, buffer);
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
