package dev.tagwalk.minestom;

import dev.tagwalk.compress.Compression;
import dev.tagwalk.region.Durability;
import dev.tagwalk.stream.NbtException;
import java.io.Closeable;
import java.io.Flushable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import net.kyori.adventure.key.Key;
import net.minestom.server.MinecraftServer;
import net.minestom.server.instance.Chunk;
import net.minestom.server.instance.ChunkLoader;
import net.minestom.server.instance.Instance;
import net.minestom.server.instance.block.Block;
import net.minestom.server.registry.RegistryKey;
import net.minestom.server.world.biome.Biome;
import org.jspecify.annotations.Nullable;

/**
 * Loads and saves one dimension of a world, in place of Minestom's {@code AnvilLoader}.
 *
 * {@snippet :
 * instance.setChunkLoader(TagwalkLoader.of(worldPath, Key.key("overworld")));
 * }
 *
 * <p>It never destroys data unless it is told to. A chunk that cannot be read is reported, and is neither generated
 * again nor saved over. A chunk that loads with a {@link Loss} is reported, and saving it throws unless the loss is
 * {@linkplain Builder#acceptLoss accepted}. Blocks and biomes that the game has renamed since 1.13 get today's names,
 * which is no loss.
 *
 * <p>Loading creates no file and takes no lock. The first save takes the world's {@code session.lock}, and keeps other
 * loaders from saving to the dimension, until this one is closed or the last of its chunks is unloaded.
 *
 * <p>Safe for many threads, virtual or not.
 */
public final class TagwalkLoader implements ChunkLoader, Closeable, Flushable {
    private static final int FAILURES_KEPT = 16;

    private final DimensionFiles files;
    private final ChunkWorkspace.Pool workspaces;
    private final ChunkStore chunks;
    private final LevelDatFile level;

    /**
     * Creates a loader with the defaults of {@link Builder}, so a chunk that cannot be read fails to load. Players near
     * such a chunk never spawn: a server should use {@link #of}, which takes the same arguments.
     */
    public TagwalkLoader(Path world, Key dimension) {
        this(builder(world, dimension));
    }

    private TagwalkLoader(Builder options) {
        files = new DimensionFiles(options.world, options.dimension, options.durability);
        workspaces = new ChunkWorkspace.Pool(options.fallbackBlock, options.fallbackBiome);
        String name = options.world + " (" + options.dimension.asString() + ")";
        LossReporter reporter = new LossReporter(name, options.listener);
        chunks = new ChunkStore(
                files, workspaces, options.compression, reporter, options.accepted, options.placeholders);
        level = new LevelDatFile(options.world);
    }

    /**
     * Creates a loader that loads an unreadable chunk as a {@linkplain Builder#placeholders placeholder}, and otherwise
     * has the defaults of {@link Builder}. It looks at no file until it is used.
     *
     * @param world the folder that has {@code level.dat}, in any of the game's layouts; if it does not exist, that is
     *     logged once and every chunk is absent
     * @param dimension such as {@code Key.key("overworld")}
     */
    public static TagwalkLoader of(Path world, Key dimension) {
        return builder(world, dimension).placeholders(true).build();
    }

    /** Returns a builder for a loader with other options. The arguments are those of {@link #of}. */
    public static Builder builder(Path world, Key dimension) {
        return new Builder(world, dimension);
    }

    /**
     * Replaces the instance's tags with those of {@code level.dat}, if there is one. Minestom calls this only for a
     * loader that an instance is created with. A failure goes to Minestom's exception manager.
     */
    @Override
    public void loadInstance(Instance instance) {
        try {
            level.load(instance);
        } catch (IOException | NbtException e) {
            MinecraftServer.getExceptionManager().handleException(e);
        }
    }

    /**
     * Loads a chunk. Returns null, so that Minestom generates the chunk, if it is absent, or if it cannot be read and
     * that loss is accepted.
     *
     * @throws LossException if the chunk cannot be read, and {@linkplain Builder#placeholders placeholders} are off
     * @throws UncheckedIOException if the file system fails, and placeholders are off
     * @throws IllegalStateException if the loader is closed
     */
    @Override
    public @Nullable Chunk loadChunk(Instance instance, int chunkX, int chunkZ) {
        Chunk chunk = chunks.load(instance, chunkX, chunkZ);
        files.noteLoaded(chunkX, chunkZ);
        return chunk;
    }

    /**
     * Applies the changes in the instance's tags to {@code level.dat}, atomically and durably, and keeps the previous
     * file as {@code level.dat_old}. It saves no chunk, but {@linkplain #flush flushes} those that were saved.
     *
     * @throws NbtException if there is a {@code level.dat} that cannot be read; it is left as it is
     */
    @Override
    public void saveInstance(Instance instance) {
        try (var _ = beginSave()) {
            files.flush();
            if (level.needsSave(instance)) {
                files.write(_ -> {
                    level.save(instance);
                    return null;
                });
            }
        } catch (IOException e) {
            throw new UncheckedIOException("could not save the instance", e);
        }
    }

    /**
     * Saves a copy of the chunk, merged with the parts of the stored chunk that Minestom does not hold. The chunk is
     * locked only while it is copied. A {@linkplain Builder#placeholders placeholder}, or a copy of one, is skipped.
     *
     * @throws LossException if that would destroy something; nothing is written
     * @throws IllegalStateException if the loader is closed, or an edit has removed a placeholder's mark
     */
    @Override
    public void saveChunk(Chunk chunk) {
        int x = chunk.getChunkX();
        int z = chunk.getChunkZ();
        try (var _ = beginSave()) {
            files.noteLoaded(x, z); // Another loader may have created the chunk.
            if (!chunk.isLoaded()) {
                files.noteUnloaded(x, z);
            }
            if (!Placeholder.is(chunk)) {
                chunks.save(chunk);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("could not save chunk " + x + ", " + z, e);
        }
    }

    /**
     * Saves chunks in parallel, and {@linkplain #flush flushes}. One that fails does not stop the others. The first
     * failure is thrown at the end, with some of the rest as suppressed exceptions.
     */
    @Override
    public void saveChunks(Collection<Chunk> toSave) {
        Queue<Chunk> left = new ConcurrentLinkedQueue<>(toSave);
        Queue<RuntimeException> failures = new ConcurrentLinkedQueue<>();
        try (var _ = beginSave()) {
            CompletableFuture<?>[] savers =
                    new CompletableFuture<?>[Math.min(left.size(), ChunkWorkspace.Pool.MAX_IDLE)];
            for (int i = 0; i < savers.length; i++) {
                savers[i] = CompletableFuture.runAsync(() -> saveAll(left, failures), Thread::startVirtualThread);
            }
            CompletableFuture.allOf(savers).join();
            files.flush();
        } catch (IOException e) {
            failures.add(new UncheckedIOException("could not flush the chunks", e));
        }
        throwFirst(failures);
    }

    DimensionFiles files() {
        return files;
    }

    private void saveAll(Queue<Chunk> left, Queue<RuntimeException> failures) {
        for (Chunk chunk = left.poll(); chunk != null; chunk = left.poll()) {
            try {
                saveChunk(chunk);
            } catch (RuntimeException e) {
                failures.add(e);
            }
        }
    }

    /**
     * Throws the first failure, if any. Refusals are sorted last, so that a routine one cannot hide a full disk.
     */
    private static void throwFirst(Collection<RuntimeException> failures) {
        List<RuntimeException> kept = failures.stream()
                .distinct()
                .sorted(Comparator.comparing(LossException.class::isInstance))
                .limit(FAILURES_KEPT)
                .toList();
        if (!kept.isEmpty()) {
            kept.subList(1, kept.size()).forEach(kept.getFirst()::addSuppressed);
            throw kept.getFirst();
        }
    }

    private Closeable beginSave() {
        files.beginSave();
        return files::endSave;
    }

    /** After the last chunk, flushes, closes the files and releases the world's lock. They reopen when needed. */
    @Override
    public void unloadChunk(Chunk chunk) {
        try {
            files.noteUnloaded(chunk.getChunkX(), chunk.getChunkZ());
        } catch (IOException e) {
            MinecraftServer.getExceptionManager().handleException(e);
        }
    }

    @Override
    public boolean supportsParallelLoading() {
        return true;
    }

    @Override
    public boolean supportsParallelSaving() {
        return true;
    }

    /** Makes every save that has returned survive a power cut. */
    @Override
    public void flush() throws IOException {
        files.flush();
    }

    /**
     * Waits for the writes in progress, flushes, closes the files and releases the world's lock. It saves nothing. A
     * save that has not started to write fails, so wait for the futures of your saves first.
     */
    @Override
    public void close() throws IOException {
        try {
            files.close();
        } finally {
            workspaces.clear();
        }
    }

    /**
     * A loader's options. It belongs to one thread at a time. The functions that it is given are called by many threads
     * at once, and must not use the loader.
     */
    public static final class Builder {
        private final Path world;
        private final Key dimension;
        private BiFunction<String, Map<String, String>, Block> fallbackBlock = (_, _) -> Block.AIR;
        private RegistryKey<Biome> fallbackBiome = Biome.PLAINS;
        private @Nullable Consumer<? super Loss> listener;
        private boolean placeholders;
        private Predicate<? super Loss> accepted = _ -> false;
        private Durability durability = Durability.UNSYNCED;
        private Compression compression = Compression.ZLIB;

        private Builder(Path world, Key dimension) {
            this.world = Objects.requireNonNull(world);
            this.dimension = Objects.requireNonNull(dimension);
        }

        /**
         * Sets whether a chunk that cannot be read loads as a placeholder. By default it fails to load, and Minestom
         * then never spawns the players near it.
         *
         * <p>A placeholder is an empty, read-only chunk. It is not generated, and no {@code TagwalkLoader} saves it, so
         * the stored chunk can still be repaired. The cause goes to {@link #onLoss} or, if the file system failed, to
         * Minestom's exception manager.
         */
        public Builder placeholders(boolean enabled) {
            placeholders = enabled;
            return this;
        }

        /** Sets the block state that stands in for a block that Minestom does not know. By default it is air. */
        public Builder fallbackBlock(Block block) {
            Objects.requireNonNull(block);
            return fallbackBlock((_, _) -> block);
        }

        /**
         * Chooses the block state that stands in for each unknown block, given its stored name and properties. The
         * answers are remembered.
         */
        public Builder fallbackBlock(BiFunction<String, Map<String, String>, Block> choice) {
            fallbackBlock = Objects.requireNonNull(choice);
            return this;
        }

        /** Sets the biome that stands in for one that is not registered when a chunk loads. By default it is plains. */
        public Builder fallbackBiome(RegistryKey<Biome> biome) {
            fallbackBiome = Objects.requireNonNull(biome);
            return this;
        }

        /**
         * Sets the listener for losses. It gets every loss, accepted or not, each time that the chunk is loaded. If it
         * throws, the load fails. By default, each distinct cause is logged once, as a warning, through {@link
         * System.Logger}.
         */
        public Builder onLoss(Consumer<? super Loss> listener) {
            this.listener = Objects.requireNonNull(listener);
            return this;
        }

        /**
         * Sets which losses may become permanent. By default none may. A stored chunk is replaced only if all of its
         * losses are accepted. An unreadable chunk whose loss is accepted counts as absent, so Minestom generates it.
         *
         * <p>A chunk from before 1.18 is then saved as one of 1.18, with the entries of its {@code Level} as its tags.
         * One from a later game is saved with Minestom's data version.
         */
        public Builder acceptLoss(Predicate<? super Loss> accepted) {
            this.accepted = Objects.requireNonNull(accepted);
            return this;
        }

        /** Sets when saves reach the disk. The default, {@link Durability#UNSYNCED}, is that of {@code AnvilLoader}. */
        public Builder durability(Durability durability) {
            this.durability = Objects.requireNonNull(durability);
            return this;
        }

        /** Sets how saved chunks are compressed. The default is zlib. {@code AnvilLoader} cannot read LZ4. */
        public Builder compression(Compression compression) {
            this.compression = Objects.requireNonNull(compression);
            return this;
        }

        /** Creates a loader. It looks at no file until it is used. */
        public TagwalkLoader build() {
            return new TagwalkLoader(this);
        }
    }
}
