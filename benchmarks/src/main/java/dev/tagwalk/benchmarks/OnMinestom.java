package dev.tagwalk.benchmarks;

import dev.tagwalk.benchmarks.support.ChunkCoordinates;
import dev.tagwalk.benchmarks.support.IoSupplier;
import dev.tagwalk.benchmarks.support.NotApplicableException;
import dev.tagwalk.benchmarks.support.SlowToWarm;
import dev.tagwalk.benchmarks.support.Workload;
import dev.tagwalk.minestom.TagwalkLoader;
import dev.tagwalk.region.Durability;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.logging.Level;
import java.util.logging.Logger;
import net.kyori.adventure.key.Key;
import net.kyori.adventure.nbt.BinaryTag;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.minestom.server.MinecraftServer;
import net.minestom.server.instance.Chunk;
import net.minestom.server.instance.ChunkLoader;
import net.minestom.server.instance.Instance;
import net.minestom.server.instance.InstanceContainer;
import net.minestom.server.instance.Section;
import net.minestom.server.instance.anvil.AnvilLoader;
import net.minestom.server.instance.block.Block;
import net.minestom.server.instance.palette.Palette;
import net.minestom.server.world.DimensionType;
import org.jspecify.annotations.Nullable;

/**
 * Both loaders on a copy of the sample, in a Minestom server that never listens or ticks. With
 * one core to itself, the JIT compiles for about five seconds after the server has started.
 */
@SlowToWarm(6)
public abstract class OnMinestom extends Workload {
    /** {@link AnvilLoader} never syncs, so a save is compared with it under this option. */
    static final UnaryOperator<TagwalkLoader.Builder> UNSYNCED = options -> options.durability(Durability.UNSYNCED);

    static final Key OVERWORLD = Key.key("overworld");

    /** Each new loader would say again that the sample is from an older game. */
    private static final Logger LOADER_LOG = Logger.getLogger(TagwalkLoader.class.getName());

    static {
        LOADER_LOG.setLevel(Level.SEVERE);
        MinecraftServer.init();
        MinecraftServer.getExceptionManager().setExceptionHandler(failure -> {
            throw new IllegalStateException(failure.getMessage(), failure);
        });
    }

    final ChunkCoordinates[] positions = sample.positions();
    final Path world = IoSupplier.get(sample::copyOfWorld);
    final TagwalkLoader tagwalk;
    final AnvilLoader anvil = new AnvilLoader(world, OVERWORLD);

    private Instance instance = newInstance();

    OnMinestom(UnaryOperator<TagwalkLoader.Builder> options) {
        tagwalk = options.apply(TagwalkLoader.builder(world, OVERWORLD)).build();
    }

    static InstanceContainer newInstance() {
        return new InstanceContainer(UUID.randomUUID(), DimensionType.OVERWORLD, ChunkLoader.noop());
    }

    final Chunk load(ChunkLoader loader, int index) {
        if (index == 0) {
            // An instance keeps an entry for every chunk ever made in it, and slows down as they pile up.
            instance = newInstance();
        }
        Chunk chunk = loader.loadChunk(instance, positions[index].x(), positions[index].z());
        if (chunk == null) {
            throw new AssertionError("expected a chunk at " + positions[index] + ", found none");
        }
        return chunk;
    }

    /** Loads a chunk with a new {@link AnvilLoader}, which has cached no header. */
    final Chunk reload(int index) {
        var loader = new AnvilLoader(world, OVERWORLD);
        Chunk chunk = load(loader, index);
        loader.unloadChunk(chunk);
        return chunk;
    }

    @Override
    public void requireApplicable() {
        for (int i = 0; i < positions.length; i++) {
            String whyNotLoadable = whyNotLoadable(i);
            if (whyNotLoadable != null) {
                throw new NotApplicableException(whyNotLoadable);
            }
        }
    }

    /** Returns why {@link AnvilLoader} cannot load a chunk, or null if it can. */
    final @Nullable String whyNotLoadable(int index) {
        if (sample.tree(index).getList("sections").isEmpty()) {
            return "AnvilLoader reads chunks from before 1.18 as air";
        }
        try {
            reload(index);
            return null;
        } catch (IllegalStateException e) {
            return "AnvilLoader cannot load this world: " + e.getMessage();
        }
    }

    /** Returns a hash of each section's blocks, biomes and light, and each block entity. */
    final Map<String, Object> facts(int index, Chunk chunk) {
        var facts = new TreeMap<String, Object>();
        chunk.lockWriteLock();
        try {
            for (int y = chunk.getMinSection(); y < chunk.getMaxSection(); y++) {
                Section section = chunk.getSection(y);
                facts.put("blocks " + y, hash(section.blockPalette()));
                facts.put("biomes " + y, hash(section.biomePalette()));
                facts.put("SkyLight " + y, Arrays.hashCode(section.skyLight().array()));
                facts.put(
                        "BlockLight " + y, Arrays.hashCode(section.blockLight().array()));
            }
            for (BinaryTag each : sample.tree(index).getList("block_entities")) {
                var entity = (CompoundBinaryTag) each;
                Block block = chunk.getBlock(entity.getInt("x"), entity.getInt("y"), entity.getInt("z"));
                facts.put(
                        "block entity %d %d %d".formatted(entity.getInt("x"), entity.getInt("y"), entity.getInt("z")),
                        block.nbtOrEmpty());
            }
        } finally {
            chunk.unlockWriteLock();
        }
        return facts;
    }

    private static int hash(Palette palette) {
        int side = palette.dimension();
        int[] cells = new int[palette.maxSize()];
        if (palette.singleValue() >= 0) {
            Arrays.fill(cells, palette.singleValue());
        } else {
            palette.getAll((x, y, z, value) -> cells[(y * side + z) * side + x] = value);
        }
        return Arrays.hashCode(cells);
    }

    @Override
    public void close() throws IOException {
        tagwalk.close();
    }
}
