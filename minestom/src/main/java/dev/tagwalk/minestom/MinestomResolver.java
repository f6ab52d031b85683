package dev.tagwalk.minestom;

import dev.tagwalk.chunk.ChunkResolver;
import dev.tagwalk.internal.versions.NeedsUpgradeException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import net.kyori.adventure.key.Key;
import net.minestom.server.instance.block.Block;
import net.minestom.server.registry.DynamicRegistry;
import net.minestom.server.registry.RegistryKey;
import net.minestom.server.world.biome.Biome;
import org.jspecify.annotations.Nullable;

/**
 * Maps names to ids for one reader. The reader caches the ids, so an id must keep its meaning for good.
 *
 * <p>A known block's id is Minestom's state id. An unknown block gets a negative id, which leads to its name and its
 * fallback. A biome's id only stands for its name, because biomes can be registered at any time: {@link #registeredId}
 * looks it up for each chunk.
 */
final class MinestomResolver implements ChunkResolver {
    private static final int MAX_NAMES = 1 << 14;

    private record UnknownBlock(String state, int substitute) {}

    private static final class BiomeName {
        final String name;
        /** Null if the name is not a valid key. After a look-up, this is the registry's own key object. */
        @Nullable
        RegistryKey<Biome> key;
        /** The id in the registry at the last look-up, or -1. */
        int id = -1;

        BiomeName(String name, @Nullable RegistryKey<Biome> key) {
            this.name = name;
            this.key = key;
        }
    }

    private final BiFunction<String, Map<String, String>, Block> fallback;
    private final List<UnknownBlock> unknownBlocks = new ArrayList<>();
    private final List<BiomeName> biomes = new ArrayList<>();
    private final Map<String, Integer> biomeIds = new HashMap<>();

    MinestomResolver(BiFunction<String, Map<String, String>, Block> fallback) {
        this.fallback = fallback;
    }

    @Override
    public int block(String name, Map<String, String> properties) {
        Block block = Block.fromKey(name);
        if (block == null) {
            Block substitute = Objects.requireNonNull(fallback.apply(name, properties), "the fallback block is null");
            return unknown(name, properties, substitute);
        }
        boolean known = true;
        for (Map.Entry<String, String> property : properties.entrySet()) {
            try {
                block = block.withProperty(property.getKey(), property.getValue());
            } catch (IllegalArgumentException _) {
                known = false;
            }
        }
        return known ? block.stateId() : unknown(name, properties, block);
    }

    private int unknown(String name, Map<String, String> properties, Block substitute) {
        String state = properties.entrySet().stream()
                .map(property -> property.getKey() + "=" + property.getValue())
                .collect(Collectors.joining(",", name + "[", "]"));
        unknownBlocks.add(new UnknownBlock(properties.isEmpty() ? name : state, substitute.stateId()));
        return -unknownBlocks.size();
    }

    @Override
    public int biome(String name) {
        return biomeIds.computeIfAbsent(
                name, _ -> add(new BiomeName(name, Key.parseable(name) ? RegistryKey.unsafeOf(name) : null)));
    }

    /** Only numbers that the game never used get here. The others arrive as names. */
    @Override
    public int numericBiome(int number) {
        return add(new BiomeName(Integer.toString(number), null));
    }

    @Override
    public int numericBlock(int number, int data) {
        throw new NeedsUpgradeException("named blocks", "numbered blocks, from before 1.13", "", -1);
    }

    private int add(BiomeName biome) {
        biomes.add(biome);
        return biomes.size() - 1;
    }

    /** Returns the state id of the block, or of its substitute. */
    int stateId(int id) {
        return id >= 0 ? id : unknownBlocks.get(-id - 1).substitute();
    }

    /** Returns the name and properties of an unknown block, given its negative id. */
    String unknownState(int id) {
        return unknownBlocks.get(-id - 1).state();
    }

    /** Returns the biome's id in the registry, or -1. */
    @SuppressWarnings("ReferenceEquality") // The same key object shows that the cached id is still right.
    int registeredId(int id, DynamicRegistry<Biome> registry) {
        BiomeName biome = biomes.get(id);
        RegistryKey<Biome> key = biome.key;
        if (key != null && registry.getKey(biome.id) != key) {
            biome.id = registry.getId(key);
            RegistryKey<Biome> own = registry.getKey(biome.id);
            biome.key = key.equals(own) ? own : key;
        }
        return biome.id;
    }

    String biomeName(int id) {
        return biomes.get(id).name;
    }

    /** Returns whether it holds so many names that it should be dropped, with its reader. */
    boolean isFull() {
        return unknownBlocks.size() + biomes.size() > MAX_NAMES;
    }
}
