package dev.tagwalk.chunk;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * A resolver for programs that have no ids of their own. It numbers the block states and biomes that it meets, from 0
 * up, and gives their names back, also to a {@link ChunkWriter}. Thread-safe, so readers that share one get the same ids.
 *
 * {@snippet :
 * InterningResolver states = new InterningResolver();
 * ChunkView chunk = new ChunkReader(states).load(regions, 3, 7);
 * String name = states.name(chunk.blockAt(8, 64, 8));
 * }
 *
 * <p>Blocks and biomes share one range of ids. The ids depend on the order of reading, so do not store them. A state is
 * as the file has it: with and without its default properties, one block is two states. Nothing is ever forgotten.
 */
public final class InterningResolver implements ChunkResolver, ChunkNames {
    private enum Kind {
        BLOCK,
        BIOME,
        NUMERIC_BLOCK,
        NUMERIC_BIOME
    }

    private record State(Kind kind, String name, Map<String, String> properties) {}

    /** By kind, name and properties. The keys are strings, which a hash map can sort if their hashes are equal. */
    private final Map<String, Integer> ids = new HashMap<>();

    private volatile State[] states = new State[256];
    /** Written after the new state, so that a thread which reads it sees that state without taking the lock. */
    private volatile int size;

    /** Creates a resolver that has met nothing. */
    public InterningResolver() {}

    @Override
    public int block(String name, Map<String, String> properties) {
        return intern(Kind.BLOCK, name, Collections.unmodifiableMap(new TreeMap<>(properties)));
    }

    @Override
    public int biome(String name) {
        return intern(Kind.BIOME, name, Map.of());
    }

    /** Returns the id of a block from before 1.13. Its name is its number and data value, as in {@code 35:14}. */
    @Override
    public int numericBlock(int number, int data) {
        return intern(Kind.NUMERIC_BLOCK, number + ":" + data, Map.of());
    }

    /** Returns the id of a biome from before 1.18. Its name is its number. */
    @Override
    public int numericBiome(int number) {
        return intern(Kind.NUMERIC_BIOME, Integer.toString(number), Map.of());
    }

    /** Returns how many ids have been given out. All are below this. */
    public int size() {
        return size;
    }

    /**
     * Returns the name of a block or biome, such as {@code minecraft:oak_log}.
     *
     * @throws IndexOutOfBoundsException if this resolver did not give out the id
     */
    public String name(int id) {
        return state(id).name;
    }

    /** Returns a block's properties, unmodifiable and sorted by key. A biome has none. */
    public Map<String, String> properties(int id) {
        return state(id).properties;
    }

    /** {@inheritDoc} It throws {@link IllegalArgumentException} for the id of a biome or a numbered block. */
    @Override
    public String blockName(int id) {
        return state(id, Kind.BLOCK).name;
    }

    @Override
    public Map<String, String> blockProperties(int id) {
        return state(id, Kind.BLOCK).properties;
    }

    /** {@inheritDoc} It throws {@link IllegalArgumentException} for the id of a block or a numbered biome. */
    @Override
    public String biomeName(int id) {
        return state(id, Kind.BIOME).name;
    }

    private State state(int id, Kind kind) {
        State state = state(id);
        if (state.kind != kind) {
            String expected = kind == Kind.BLOCK ? "block" : "biome";
            throw new IllegalArgumentException("expected the id of a named " + expected + ", found " + state.name);
        }
        return state;
    }

    private State state(int id) {
        Objects.checkIndex(id, size);
        return states[id];
    }

    private synchronized int intern(Kind kind, String name, Map<String, String> properties) {
        StringBuilder key = append(new StringBuilder(kind.name()), name);
        for (Map.Entry<String, String> property : properties.entrySet()) {
            append(append(key, property.getKey()), property.getValue());
        }
        int next = size;
        Integer known = ids.putIfAbsent(key.toString(), next);
        if (known != null) {
            return known;
        }
        if (next == states.length) {
            states = Arrays.copyOf(states, 2 * next);
        }
        states[next] = new State(kind, name, properties);
        size = next + 1;
        return next;
    }

    private static StringBuilder append(StringBuilder key, String part) {
        return key.append(' ').append(part.length()).append(' ').append(part);
    }
}
