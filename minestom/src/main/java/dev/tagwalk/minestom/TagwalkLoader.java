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
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import net.kyori.adventure.key.Key;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.minestom.server.MinecraftServer;
import net.minestom.server.coordinate.Pos;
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
 * <p>It never destroys data unless it is told to, and it takes no edit that it cannot save. A chunk that cannot be read
 * loads as an empty placeholder, and one that a save would damage loads read-only. Each cause is reported as a {@link
 * Loss}. A {@linkplain Builder#template template} is never written, so all its readable chunks can be edited.
 *
 * <p>Loading creates no file. Unless it is a template, the loader holds the world's {@code session.lock} from the first
 * load, or from the first save if there is no such file yet. A save also keeps other loaders from saving to the
 * dimension. Both last until this one is closed or the last of its chunks is unloaded.
 *
 * <p>Safe for many threads, virtual or not.
 */
@SuppressWarnings("exports") // Whoever uses this class requires Minestom already.
public final class TagwalkLoader implements ChunkLoader, Closeable, Flushable {
    private final DimensionFiles files;
    private final ChunkWorkspace.Pool workspaces;
    private final ChunkLoading loads;
    private final SaveQueue saves;
    private final LevelDatFile level;
    private final Key dimension;
    private final boolean template;
    /** Null unless the folder cannot be written. */
    private final @Nullable ReadOnlyChunks readOnly;

    private TagwalkLoader(Builder builder) {
        template = builder.template
                || builder.world.getFileSystem().provider().getScheme().equals("jar");
        LoaderOptions options = new LoaderOptions(
                builder.placeholders, template, builder.accepted, builder.durability, builder.compression);
        // A flush after each save gives what EACH_WRITE promises, and saves that run together can share it.
        Durability ofFiles = builder.durability == Durability.EACH_WRITE ? Durability.ON_FLUSH : builder.durability;
        files = new DimensionFiles(builder.world, builder.dimension, ofFiles);
        boolean editable = true;
        if (template) {
            files.checkLayout();
        } else {
            editable = files.prepareForEdits();
        }
        workspaces = new ChunkWorkspace.Pool(builder.fallbackBlock, builder.fallbackBiome);
        String name = builder.world + " (" + builder.dimension.asString() + ")";
        LossReporter reporter = new LossReporter(name, builder.listener);
        EntitySpawner entities = new EntitySpawner(files, reporter, builder.entities, builder.onEntity);
        loads = new ChunkLoading(files, workspaces, reporter, options, entities);
        readOnly = editable ? null : new ReadOnlyChunks(this, reporter);
        dimension = builder.dimension;
        saves = new SaveQueue(files, workspaces, reporter, options);
        level = new LevelDatFile(builder.world);
    }

    /**
     * Creates a loader with the defaults of {@link Builder}.
     *
     * @param world the folder that has {@code level.dat}, in any of the game's layouts; one that is missing or empty is
     *     a new world
     * @param dimension such as {@code Key.key("overworld")}
     * @throws IllegalArgumentException as {@link Builder#build} does
     */
    public static TagwalkLoader of(Path world, Key dimension) {
        return builder(world, dimension).build();
    }

    /** Returns a builder for a loader with other options. The arguments are those of {@link #of}. */
    public static Builder builder(Path world, Key dimension) {
        return new Builder(world, dimension);
    }

    /**
     * Reads the world's spawn from {@code level.dat}: the middle of its block, and its direction. The result is empty if
     * the world has none, or has it in another dimension.
     *
     * @throws NbtException if {@code level.dat} cannot be read
     * @throws UncheckedIOException if the file system fails
     */
    public Optional<Pos> spawn() {
        try {
            return level.spawn(dimension);
        } catch (IOException e) {
            throw new UncheckedIOException("could not read the spawn", e);
        }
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
     * that loss is accepted. It sees every save that was started before it.
     *
     * @throws LossException if the chunk cannot be read, and {@linkplain Builder#placeholders placeholders} are off
     * @throws UncheckedIOException if the file system fails, and placeholders are off
     * @throws IllegalStateException if the loader is closed
     */
    @Override
    public @Nullable Chunk loadChunk(Instance instance, int chunkX, int chunkZ) {
        if (!template) {
            saves.completeBeforeLoad(instance, chunkX, chunkZ);
        }
        Chunk chunk = loads.load(instance, chunkX, chunkZ);
        if (readOnly != null) {
            readOnly.mark(instance, chunk);
        }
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
        if (template) {
            return;
        }
        try (var _ = saves.beginInstanceSave()) {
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
     * locked only while it is copied. A {@linkplain Builder#placeholders placeholder} is skipped. So is a chunk that
     * was unloaded, once a later one in its place has been saved.
     *
     * @throws LossException if that would destroy something; nothing is written
     * @throws IllegalStateException if the loader is closed, or an edit has removed a placeholder's mark
     */
    @Override
    public void saveChunk(Chunk chunk) {
        if (!template) {
            saves.saveOne(chunk);
        }
    }

    /**
     * Saves chunks in parallel, and {@linkplain #flush flushes}. One that fails does not stop the others. The first
     * failure is thrown at the end, with some of the rest as suppressed exceptions.
     */
    @Override
    public void saveChunks(Collection<Chunk> toSave) {
        if (!template) {
            saves.saveAll(toSave);
        }
    }

    DimensionFiles files() {
        return files;
    }

    /** After the last chunk, flushes, closes the files and releases the world's lock. They reopen when needed. */
    @Override
    public void unloadChunk(Chunk chunk) {
        if (!template) {
            saves.noteUnloaded(chunk);
        }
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

    /**
     * Returns true. Minestom asks this just before it starts a save on another thread, so loads then wait for that save
     * to begin. If none does, they go on after two seconds.
     */
    @Override
    public boolean supportsParallelSaving() {
        if (!template) {
            saves.noteStarted();
        }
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
        private boolean placeholders = true;
        private boolean template;
        private boolean entities;
        private @Nullable BiConsumer<? super Instance, ? super CompoundBinaryTag> onEntity;
        private Predicate<? super Loss> accepted = _ -> false;
        private Durability durability = Durability.EACH_WRITE;
        private Compression compression = Compression.ZLIB;

        private Builder(Path world, Key dimension) {
            this.world = Objects.requireNonNull(world);
            this.dimension = Objects.requireNonNull(dimension);
        }

        /**
         * Sets whether the world is a template. A template is never written or locked, and saves do nothing. So every
         * chunk that can be read can be edited, and many instances can share the loader. A world in a zip or a jar is
         * always a template.
         */
        public Builder template(boolean enabled) {
            template = enabled;
            return this;
        }

        /**
         * Sets whether paintings, item frames, armor stands and display entities spawn with their chunk. They do not
         * fall, leave with the chunk, and are never saved.
         *
         * <p>Each has its stored position, name and glow, and its scoreboard tags in {@code Tag.String("Tags").list()}.
         * A painting has its facing and variant; a frame its facing, item, rotation and invisibility; an armor stand its
         * pose, equipment, size and flags; and a display all its settings. Passengers stand where they were stored.
         */
        public Builder entities(boolean enabled) {
            entities = enabled;
            return this;
        }

        /**
         * Sets the callback for every stored entity that the loader does not {@linkplain #entities spawn}, passengers
         * included. It gets the instance and the tag as stored, each time that the chunk has been loaded.
         */
        public Builder onEntity(BiConsumer<? super Instance, ? super CompoundBinaryTag> callback) {
            onEntity = Objects.requireNonNull(callback);
            return this;
        }

        /**
         * Sets whether a chunk that cannot be read loads as a placeholder, as it does by default. Otherwise it fails to
         * load. That suits a converter, but Minestom never spawns the players near such a chunk.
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

        /**
         * Sets when saves reach the disk. With the default, {@link Durability#EACH_WRITE}, a save that has completed
         * survives a power cut, and saves that run together share their syncs. {@link Durability#UNSYNCED} is what
         * {@code AnvilLoader} does.
         */
        public Builder durability(Durability durability) {
            this.durability = Objects.requireNonNull(durability);
            return this;
        }

        /** Sets how saved chunks are compressed. The default is zlib. {@code AnvilLoader} cannot read LZ4. */
        public Builder compression(Compression compression) {
            this.compression = Objects.requireNonNull(compression);
            return this;
        }

        /**
         * Creates a loader. It looks at the world's folders, but changes nothing.
         *
         * @throws IllegalArgumentException if the path is no world but, for example, a {@code region} folder or a
         *     folder around a world; or if the key is a mistyped one of the game's, such as {@code nether}
         * @throws UncheckedIOException if another program has locked the world, and it is not a template
         */
        public TagwalkLoader build() {
            return new TagwalkLoader(this);
        }
    }
}
