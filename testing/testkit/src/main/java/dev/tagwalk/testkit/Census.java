package dev.tagwalk.testkit;

import com.google.gson.JsonObject;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import net.kyori.adventure.nbt.BinaryTag;
import net.kyori.adventure.nbt.BinaryTagIO;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.kyori.adventure.nbt.ListBinaryTag;

/**
 * Counts the blocks and biomes of a sound region file with zlib chunks. It uses adventure-nbt and none of Tagwalk, so
 * that tests can compare the two. Blocks from before 1.13 are named {@code number:data}, and biomes from before 1.18 by
 * their number.
 */
final class Census {
    private static final int SECTOR = 4096;
    private static final int CELLS = 4096;
    /** From this data version on, a value no longer continues in the next long. */
    private static final int PADDED = 2527;

    private final Map<String, Long> blocks = new TreeMap<>();
    private final Map<String, Long> biomes = new TreeMap<>();
    private final JsonObject probes = new JsonObject();
    private int chunks;

    private Census() {}

    /**
     * Returns {@code chunks}, {@code corrupt}, {@code blocks} and {@code biomes} as {@code tagwalk scan} prints them.
     * {@code probes} maps {@code "x y z"} to the state there, for one block of each name.
     */
    static JsonObject of(Path file) throws IOException {
        Census census = new Census();
        byte[] bytes = Files.readAllBytes(file);
        ByteBuffer region = ByteBuffer.wrap(bytes);
        for (int slot = 0; slot < 1024; slot++) {
            int at = (region.getInt(4 * slot) >>> 8) * SECTOR;
            if (at != 0) {
                var payload = new ByteArrayInputStream(bytes, at + 5, region.getInt(at));
                census.addChunk(BinaryTagIO.unlimitedReader().read(payload, BinaryTagIO.Compression.ZLIB));
            }
        }
        JsonObject json = new JsonObject();
        json.addProperty("chunks", census.chunks);
        json.addProperty("corrupt", 0);
        json.add("blocks", toJson(census.blocks));
        json.add("biomes", toJson(census.biomes));
        json.add("probes", census.probes);
        return json;
    }

    private static JsonObject toJson(Map<String, Long> counts) {
        JsonObject json = new JsonObject();
        counts.forEach(json::addProperty);
        return json;
    }

    private void addChunk(CompoundBinaryTag root) {
        chunks++;
        CompoundBinaryTag chunk = root.getCompound("Level", root);
        boolean padded = root.getInt("DataVersion") >= PADDED;
        for (BinaryTag section : chunk.getList("sections", chunk.getList("Sections"))) {
            addSection(chunk, (CompoundBinaryTag) section, padded);
        }
        for (byte biome : chunk.getByteArray("Biomes")) {
            biomes.merge(Integer.toString(biome & 0xFF), 1L, Long::sum);
        }
        for (int biome : chunk.getIntArray("Biomes")) {
            biomes.merge(Integer.toString(biome), 1L, Long::sum);
        }
    }

    private void addSection(CompoundBinaryTag chunk, CompoundBinaryTag section, boolean padded) {
        int[] corner = {16 * chunk.getInt("xPos"), 16 * section.getInt("Y"), 16 * chunk.getInt("zPos")};
        CompoundBinaryTag container = section.getCompound("block_states");
        ListBinaryTag palette = container.getList("palette", section.getList("Palette"));
        if (!palette.isEmpty()) {
            long[] longs = container.getLongArray("data", section.getLongArray("BlockStates"));
            List<String> states = palette.stream()
                    .map(entry -> state((CompoundBinaryTag) entry))
                    .toList();
            addBlocks(corner, states, unpacking(longs, states.size(), 4, padded));
        } else if (section.getByteArray("Blocks").length > 0) {
            addNumberedBlocks(corner, section);
        }
        ListBinaryTag names = section.getCompound("biomes").getList("palette");
        IntUnaryOperator entries = unpacking(section.getCompound("biomes").getLongArray("data"), names.size(), 1, true);
        for (int cell = 0; cell < 64 && !names.isEmpty(); cell++) {
            biomes.merge(names.getString(entries.applyAsInt(cell)), 1L, Long::sum);
        }
    }

    private void addNumberedBlocks(int[] corner, CompoundBinaryTag section) {
        byte[] numbers = section.getByteArray("Blocks");
        byte[] data = section.getByteArray("Data");
        List<String> states = new ArrayList<>();
        int[] entries = new int[256 * 16];
        Arrays.fill(entries, -1);
        IntUnaryOperator key = cell -> (numbers[cell] & 0xFF) * 16 + (data[cell / 2] >> (cell % 2 * 4) & 15);
        for (int cell = 0; cell < CELLS; cell++) {
            int found = key.applyAsInt(cell);
            if (entries[found] < 0) {
                entries[found] = states.size();
                states.add(found / 16 + ":" + found % 16);
            }
        }
        addBlocks(corner, states, cell -> entries[key.applyAsInt(cell)]);
    }

    private void addBlocks(int[] corner, List<String> states, IntUnaryOperator entries) {
        long[] counts = new long[states.size()];
        int[] lastCell = new int[states.size()];
        for (int cell = 0; cell < CELLS; cell++) {
            int entry = entries.applyAsInt(cell);
            counts[entry]++;
            lastCell[entry] = cell;
        }
        for (int entry = 0; entry < counts.length; entry++) {
            String name = states.get(entry).split("\\[", 2)[0];
            if (counts[entry] > 0 && blocks.merge(name, counts[entry], Long::sum) == counts[entry]) {
                int cell = lastCell[entry];
                String at =
                        (corner[0] + cell % 16) + " " + (corner[1] + cell / 256) + " " + (corner[2] + cell / 16 % 16);
                probes.addProperty(at, states.get(entry));
            }
        }
    }

    /** Returns a function from a cell to its palette entry. */
    private static IntUnaryOperator unpacking(long[] longs, int paletteSize, int leastBits, boolean padded) {
        if (paletteSize <= 1) {
            return _ -> 0;
        }
        int bits = Math.max(leastBits, Integer.SIZE - Integer.numberOfLeadingZeros(paletteSize - 1));
        int perLong = Long.SIZE / bits;
        BitSet all = BitSet.valueOf(longs);
        return cell -> {
            int first = padded ? cell / perLong * Long.SIZE + cell % perLong * bits : cell * bits;
            int entry = 0;
            for (int bit = 0; bit < bits; bit++) {
                entry |= all.get(first + bit) ? 1 << bit : 0;
            }
            return entry;
        };
    }

    private static String state(CompoundBinaryTag entry) {
        CompoundBinaryTag properties = entry.getCompound("Properties");
        return entry.getString("Name")
                + (properties.isEmpty()
                        ? ""
                        : properties.keySet().stream()
                                .sorted()
                                .map(key -> key + "=" + properties.getString(key))
                                .collect(Collectors.joining(",", "[", "]")));
    }
}
