package dev.tagwalk.fuzz;

import static dev.tagwalk.fuzz.Target.agree;
import static dev.tagwalk.fuzz.Target.require;
import static java.util.Objects.requireNonNull;

import dev.tagwalk.chunk.Cells;
import dev.tagwalk.chunk.ChunkResolver;
import dev.tagwalk.chunk.ChunkView;
import dev.tagwalk.chunk.Light;
import dev.tagwalk.chunk.Section;
import dev.tagwalk.tree.ByteArrayTag;
import dev.tagwalk.tree.CompoundTag;
import dev.tagwalk.tree.IntArrayTag;
import dev.tagwalk.tree.ListTag;
import dev.tagwalk.tree.LongArrayTag;
import dev.tagwalk.tree.StringTag;
import dev.tagwalk.tree.Tag;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a chunk the slow and obvious way, from its tree and cell by cell. It sees only chunks that the real reader has
 * accepted, so it checks nothing, and its failing is a finding too.
 */
final class PlainChunk {
    static final ChunkResolver RESOLVER = new ChunkResolver() {
        @Override
        public int block(String name, Map<String, String> properties) {
            return (name + properties).hashCode();
        }

        @Override
        public int biome(String name) {
            return name.hashCode();
        }

        @Override
        public int numericBlock(int number, int data) {
            return number << 4 | data;
        }

        @Override
        public int numericBiome(int number) {
            return number;
        }
    };

    private static final int CELLS = 4096;
    private static final int FIRST_PADDED = 2527;

    private final CompoundTag chunk;
    private final int version;

    PlainChunk(CompoundTag root, boolean inLevel) {
        chunk = inLevel ? root.getCompound("Level") : root;
        version = root.containsKey("DataVersion") ? Math.max(0, root.getInt("DataVersion")) : 0;
    }

    void compare(ChunkView view) {
        agree("position", List.of(chunk.getInt("xPos"), chunk.getInt("zPos")), List.of(view.x(), view.z()));
        agree("data version", version, view.dataVersion());
        int count = 0;
        if (either(chunk, "sections", "Sections") instanceof ListTag sections) {
            for (Tag element : sections) {
                CompoundTag stored = (CompoundTag) element;
                if (!stored.isEmpty()) {
                    compare(stored, requireNonNull(view.sectionAt((int) stored.getDouble("Y"))));
                    count++;
                }
            }
        }
        agree("the number of sections", count, view.sectionCount());
        Cells numeric = view.numericBiomes();
        if (numeric != null) {
            compare("numeric biomes", numericBiomes(), numeric);
        }
    }

    private int[] numericBiomes() {
        if (chunk.get("Biomes") instanceof IntArrayTag(int[] ids)) {
            return ids;
        }
        byte[] ids = chunk.getByteArray("Biomes");
        return IntStream.range(0, ids.length).map(i -> ids[i] & 0xFF).toArray();
    }

    private void compare(CompoundTag stored, Section section) {
        compare("blocks", blocks(stored), section.blocks());
        Cells biomes = section.biomes();
        int[] expected = null;
        if (either(stored, "biomes", "noise_biomes") instanceof CompoundTag container) {
            expected = container(container, requireNonNull(biomes).size(), 0, PlainChunk::biome);
        }
        compare("biomes", expected, biomes);
        compare(stored.get("BlockLight"), section.blockLight());
        compare(stored.get("SkyLight"), section.skyLight());
    }

    private static void compare(@Nullable Tag stored, @Nullable Light light) {
        byte[] expected = stored instanceof ByteArrayTag(byte[] bytes) ? bytes : new byte[0];
        byte[] actual = new byte[light == null ? 0 : Light.BYTES];
        if (light != null) {
            light.copyTo(actual);
            agree("a light level", nibble(expected, 0x321), light.get(1, 3, 2));
        }
        agree("light", expected, actual);
    }

    private static void compare(String what, int @Nullable [] expected, @Nullable Cells cells) {
        agree("whether there are " + what, expected != null, cells != null);
        if (expected == null || cells == null) {
            return;
        }
        int[] ids = new int[cells.size()];
        cells.unpack(ids);
        require(what + " are as stored", Arrays.equals(expected, ids));
        for (int cell = ids.length - 1; cell >= 0; cell -= 61) {
            agree("one cell of " + what, ids[cell], cells.get(cell));
        }
        long[] longs = new long[cells.longCount()];
        cells.copyLongs(longs);
        int[] palette = new int[cells.paletteSize()];
        cells.copyPalette(palette);
        int[] entries = unpack(longs, ids.length, cells.bits(), false);
        int[] counts = new int[palette.length];
        for (int cell = 0; cell < ids.length; cell++) {
            require("the packed longs hold the same ids", palette[entries[cell]] == ids[cell]);
            counts[entries[cell]]++;
        }
        int[] counted = new int[palette.length];
        cells.countEntries(counted);
        require(what + " are counted", Arrays.equals(counts, counted));
    }

    private int @Nullable [] blocks(CompoundTag section) {
        if (section.get("block_states") instanceof CompoundTag container) {
            return container(container, CELLS, 4, PlainChunk::block);
        } else if (section.get("Palette") instanceof ListTag palette && !palette.isEmpty()) {
            long[] longs = section.get("BlockStates") instanceof LongArrayTag(long[] data) ? data : new long[0];
            int bits = longs.length == 0 ? 0 : Math.max(4, bitsFor(palette));
            boolean padded = version >= FIRST_PADDED || (version == 0 && longs.length % 64 != 0);
            boolean exact = bits == 0 || (padded && longs.length == Math.ceilDiv(CELLS, 64 / bits));
            return lookUp(palette, unpack(longs, CELLS, exact ? bits : longs.length / 64, !padded), PlainChunk::block);
        } else if (section.get("Blocks") instanceof ByteArrayTag(byte[] low)) {
            byte[] add = section.get("Add") instanceof ByteArrayTag(byte[] bytes) ? bytes : new byte[CELLS / 2];
            byte[] data = section.get("Data") instanceof ByteArrayTag(byte[] bytes) ? bytes : new byte[CELLS / 2];
            return IntStream.range(0, CELLS)
                    .map(i -> RESOLVER.numericBlock(256 * nibble(add, i) + (low[i] & 0xFF), nibble(data, i)))
                    .toArray();
        }
        return null;
    }

    private static int[] container(CompoundTag container, int size, int leastBits, ToIntFunction<Tag> resolve) {
        ListTag palette = container.getList("palette");
        int[] entries = palette.size() == 1
                ? new int[size]
                : unpack(container.getLongArray("data"), size, Math.max(leastBits, bitsFor(palette)), false);
        return lookUp(palette, entries, resolve);
    }

    private static int[] lookUp(ListTag palette, int[] entries, ToIntFunction<Tag> resolve) {
        int[] ids = palette.stream().mapToInt(resolve).toArray();
        return Arrays.stream(entries).map(entry -> ids[entry]).toArray();
    }

    private static int bitsFor(ListTag palette) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(palette.size() - 1);
    }

    static int[] unpack(long[] longs, int size, int bits, boolean spanning) {
        int[] values = new int[size];
        for (int i = 0; i < size && bits > 0; i++) {
            int first = spanning ? i * bits : i / (64 / bits) * 64 + i % (64 / bits) * bits;
            for (int bit = 0; bit < bits; bit++) {
                values[i] |= (int) (longs[(first + bit) / 64] >>> ((first + bit) % 64) & 1) << bit;
            }
        }
        return values;
    }

    private static int nibble(byte[] bytes, int index) {
        return bytes[index / 2] >> (4 * (index % 2)) & 15;
    }

    private static int block(Tag entry) {
        Map<String, String> properties = new TreeMap<>();
        Tag name = entry;
        if (entry instanceof CompoundTag state) {
            name = requireNonNull(either(state, "Name", "id"));
            if (either(state, "Properties", "properties") instanceof CompoundTag stored) {
                stored.asMap().keySet().forEach(key -> properties.put(key, stored.getString(key)));
            }
        }
        return RESOLVER.block(((StringTag) name).value(), properties);
    }

    private static int biome(Tag entry) {
        return RESOLVER.biome(((StringTag) entry).value());
    }

    private static @Nullable Tag either(CompoundTag compound, String key, String otherKey) {
        return compound.get(compound.containsKey(key) ? key : otherKey);
    }
}
