package dev.tagwalk.fuzz;

import static dev.tagwalk.fuzz.ReferenceChunk.RESOLVER;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Decodes one section's blocks and biomes the slow and obvious way, cell by cell. */
final class ReferenceSection {
    static final int CELLS = 4096;

    /** The ways to store blocks, newest first. */
    enum Form {
        CONTAINER,
        FLAT,
        NUMERIC
    }

    /** What a section holds. The ids are null if it holds none, or if what it holds is damaged. */
    static final class Content {
        static final Content NONE = new Content(null, false);
        static final Content DAMAGED = new Content(null, true);

        final int @Nullable [] ids;
        final boolean damaged;

        private Content(int @Nullable [] ids, boolean damaged) {
            this.ids = ids;
            this.damaged = damaged;
        }
    }

    private static final class DamageException extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    // Data versions at which the format changed.
    private static final int FIRST_PADDED = 2527;
    private static final int FIRST_CONTAINERS = 2832;
    private static final int FIRST_LOWER_CASE = 5006;
    private static final List<?> ONLY_AIR = List.of(Map.of("Name", "minecraft:air"));

    final Map<?, ?> tags;
    /** Whether decoding has ignored something that the reader must warn of. */
    boolean needsWarning;

    private final int version;

    ReferenceSection(Map<?, ?> tags, int version) {
        this.tags = tags;
        this.version = version;
    }

    int y() {
        Object stored = tags.get("Y");
        int y = switch (stored) {
            case Long number -> number.byteValue();
            case Number number -> (byte) (int) Math.floor(number.doubleValue());
            case null, default -> 0;
        };
        needsWarning |= !(stored instanceof Number number && number.doubleValue() == y);
        return y;
    }

    /** Returns whether the section has a key that only this form has. */
    boolean hasKeyOf(Form form) {
        return switch (form) {
            case CONTAINER -> tags.containsKey("block_states");
            case FLAT -> tags.containsKey("BlockStates") || tags.get("Palette") instanceof List;
            case NUMERIC -> tags.containsKey("Blocks") || tags.containsKey("Blocks16");
        };
    }

    boolean hasBlocks(Form form) {
        return form == Form.FLAT ? tags.containsKey("Palette") && tags.containsKey("BlockStates") : hasKeyOf(form);
    }

    Content blocks(Form form) {
        needsWarning |= Arrays.stream(Form.values()).anyMatch(other -> other != form && hasKeyOf(other));
        return decode(() -> switch (form) {
            case CONTAINER -> container();
            case FLAT -> flat();
            case NUMERIC -> numeric();
        });
    }

    Content biomes(String key, int size) {
        return decode(() -> {
            if (tags.get(key) instanceof Map<?, ?> container
                    && container.get("palette") instanceof List<?> palette
                    && !palette.isEmpty()) {
                int[] ids = resolve(palette, entry -> RESOLVER.biome(name(entry)));
                int[] entries = padded(longs(container.get("data")), size, bitsFor(palette));
                if (entries != null) {
                    return lookUp(ids, entries);
                }
            }
            needsWarning |= tags.containsKey(key);
            return null;
        });
    }

    private static Content decode(Supplier<int @Nullable []> ids) {
        try {
            return new Content(ids.get(), false);
        } catch (DamageException e) {
            return Content.DAMAGED;
        }
    }

    private int @Nullable [] container() {
        if (!tags.containsKey("block_states")) {
            return null;
        } else if (!(tags.get("block_states") instanceof Map<?, ?> container
                && container.get("palette") instanceof List<?> palette
                && !palette.isEmpty())) {
            throw new DamageException();
        } else {
            Object data = container.get("data");
            int least = bitsFor(palette);
            int[] entries = padded(longs(data), CELLS, least == 0 ? 0 : Math.max(4, least));
            for (int bits = least; entries == null && bits < 4 && data instanceof long[] narrow; bits++) {
                entries = padded(narrow, CELLS, bits);
                needsWarning = true;
            }
            return lookUp(resolve(palette, this::block), entries);
        }
    }

    private int @Nullable [] flat() {
        Object stored = tags.get("BlockStates");
        if (stored == null && ONLY_AIR.equals(tags.get("Palette"))) {
            return lookUp(resolve(ONLY_AIR, this::block), new int[CELLS]);
        } else if (!hasBlocks(Form.FLAT)) {
            needsWarning |= hasKeyOf(Form.FLAT) && !List.of().equals(tags.get("Palette"));
            return null;
        }
        if (!(tags.get("Palette") instanceof List<?> palette)) {
            throw new DamageException();
        }
        int[] ids = resolve(palette, this::block);
        long[] longs = longs(stored);
        if (stored instanceof long[] && longs.length == 0 && ids.length <= 1) {
            return ids.length == 0 ? null : lookUp(ids, new int[CELLS]);
        }
        int[] entries = flatEntries(longs, Math.max(4, bitsFor(palette)));
        int other = longs.length / 64;
        if (entries == null && stored instanceof long[] && version < FIRST_CONTAINERS && other >= 1 && other <= 32) {
            entries = flatEntries(longs, other);
        }
        return lookUp(ids, entries);
    }

    private int @Nullable [] flatEntries(long[] longs, int bits) {
        if (version < FIRST_PADDED && longs.length == 64 * bits) {
            return unpack(longs, CELLS, bits, true);
        }
        return version >= FIRST_PADDED || version == 0 ? padded(longs, CELLS, bits) : null;
    }

    private int @Nullable [] numeric() {
        int[] palette = tags.get("Palette") instanceof int[] ints ? ints : null;
        if (!hasKeyOf(Form.NUMERIC)) {
            List<String> rest = List.of("Data", "Data16", "Add2", "BlocksB2Hi", "BlocksB3", "Data1High", "Data2");
            if (palette != null
                    || tags.get("Add") instanceof byte[]
                    || rest.stream().anyMatch(tags::containsKey)) {
                throw new DamageException();
            }
            return null;
        }
        boolean wide = tags.containsKey("Blocks16");
        if (palette != null && !wide) {
            return IntStream.range(0, CELLS)
                    .map(i -> 16 * number("Blocks", 8, i) + number("Data", 4, i))
                    .map(index -> {
                        if (index >= palette.length || palette[index] < 0) {
                            throw new DamageException();
                        }
                        return RESOLVER.numericBlock(palette[index] / 16, palette[index] % 16);
                    })
                    .toArray();
        } else if (!wide && tags.containsKey("Add2") && tags.containsKey("BlocksB2Hi")) {
            throw new DamageException();
        }
        return IntStream.range(0, CELLS)
                .map(i -> RESOLVER.numericBlock(wide ? number("Blocks16", 16, i) : blockNumber(i), dataValue(i)))
                .toArray();
    }

    private int blockNumber(int cell) {
        return number("Blocks", 8, cell)
                + 256 * (tags.get("Add") instanceof byte[] ? number("Add", 4, cell) : 0)
                + 4096 * (number("Add2", 4, cell) + number("BlocksB2Hi", 4, cell))
                + 65_536 * number("BlocksB3", 8, cell);
    }

    private int dataValue(int cell) {
        return tags.containsKey("Data16")
                ? number("Data16", 16, cell)
                : number("Data", 4, cell) + 16 * number("Data1High", 4, cell) + 256 * number("Data2", 8, cell);
    }

    /** Returns a cell's value in a byte array of 4, 8 or 16 bits per cell, or 0 if the array is absent. */
    private int number(String key, int bits, int cell) {
        Object stored = tags.get(key);
        if (stored == null) {
            return 0;
        }
        if (!(stored instanceof byte[] bytes) || bytes.length != CELLS * bits / 8) {
            throw new DamageException();
        }
        return switch (bits) {
            case 4 -> nibble(bytes, cell);
            case 8 -> bytes[cell] & 0xFF;
            default -> 256 * (bytes[2 * cell] & 0xFF) + (bytes[2 * cell + 1] & 0xFF);
        };
    }

    private int block(Object entry) {
        if (!(entry instanceof Map<?, ?> state)) {
            return RESOLVER.block(name(entry), Map.of());
        } else if (state.size() == 1 && state.containsKey("")) {
            return RESOLVER.block(name(state.get("")), Map.of());
        }
        boolean lowerCase =
                state.get("id") instanceof String && (version >= FIRST_LOWER_CASE || !state.containsKey("Name"));
        Map<String, String> properties = new TreeMap<>();
        Object stored = state.get(lowerCase ? "properties" : "Properties");
        needsWarning |= state.containsKey(lowerCase ? "Properties" : "properties")
                || (stored != null && !(stored instanceof Map));
        if (stored instanceof Map<?, ?> map) {
            map.forEach((key, value) -> {
                if (value instanceof String text) {
                    properties.put(key.toString(), text);
                }
            });
            needsWarning |= properties.size() < map.size();
        }
        return RESOLVER.block(name(state.get(lowerCase ? "id" : "Name")), properties);
    }

    private static String name(@Nullable Object value) {
        if (value instanceof String name && !name.isEmpty()) {
            return name;
        }
        throw new DamageException();
    }

    /** Returns an empty array if the value is not a sequence of integers. */
    private long[] longs(@Nullable Object value) {
        needsWarning |= value != null && !(value instanceof long[]);
        return switch (value) {
            case long[] longs -> longs;
            case int[] ints -> Arrays.stream(ints).asLongStream().toArray();
            case byte[] bytes ->
                IntStream.range(0, bytes.length).mapToLong(i -> bytes[i]).toArray();
            case List<?> list ->
                list.stream()
                        .filter(element ->
                                element instanceof Number && !(element instanceof Float || element instanceof Double))
                        .mapToLong(element -> ((Number) element).longValue())
                        .toArray();
            case null, default -> new long[0];
        };
    }

    private static int[] resolve(List<?> palette, ToIntFunction<Object> resolver) {
        return palette.stream().mapToInt(resolver).toArray();
    }

    private static int[] lookUp(int[] ids, int @Nullable [] entries) {
        if (entries == null || Arrays.stream(entries).anyMatch(entry -> entry < 0 || entry >= ids.length)) {
            throw new DamageException();
        }
        return Arrays.stream(entries).map(entry -> ids[entry]).toArray();
    }

    private static int bitsFor(List<?> palette) {
        return palette.isEmpty() ? 0 : Integer.SIZE - Integer.numberOfLeadingZeros(palette.size() - 1);
    }

    /** Returns null if the number of longs is wrong. */
    private static int @Nullable [] padded(long[] longs, int size, int bits) {
        return bits == 0 || longs.length == Math.ceilDiv(size, 64 / bits) ? unpack(longs, size, bits, false) : null;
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

    static int nibble(byte[] bytes, int index) {
        return bytes[index / 2] >> (4 * (index % 2)) & 15;
    }
}
