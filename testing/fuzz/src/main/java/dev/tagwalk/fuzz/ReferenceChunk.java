package dev.tagwalk.fuzz;

import static dev.tagwalk.fuzz.FuzzTarget.agree;
import static dev.tagwalk.fuzz.FuzzTarget.require;
import static java.util.Objects.requireNonNull;

import dev.tagwalk.chunk.Cells;
import dev.tagwalk.chunk.ChunkResolver;
import dev.tagwalk.chunk.ChunkView;
import dev.tagwalk.chunk.Heightmap;
import dev.tagwalk.chunk.Light;
import dev.tagwalk.chunk.Section;
import dev.tagwalk.fuzz.ReferenceSection.Content;
import dev.tagwalk.fuzz.ReferenceSection.Form;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Works out what a chunk holds by the documented rules, with none of the reader's code. It says whether the
 * chunk has to load, and checks a view of it.
 */
final class ReferenceChunk {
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
            return 65_599 * number + data;
        }

        @Override
        public int numericBiome(int number) {
            return number;
        }
    };

    /** One cell in this many is also read alone. It is prime, so that the cells fall at different places in a long. */
    private static final int SAMPLE_STRIDE = 61;

    // Data versions at which the format changed.
    private static final int FIRST_NAMED_BLOCKS = 1451;
    private static final int LAST_FIXED_HEIGHT = 2586;
    private static final int FIRST_CONTAINERS = 2832;
    private static final int FIRST_WITHOUT_LEVEL = 2842;
    private static final int LAST_COARSE_BIOMES = 5023;

    private static final Set<String> BLOCK_KEYS = Set.of(
            "block_states",
            "Palette",
            "BlockStates",
            "Blocks",
            "Data",
            "Add",
            "Blocks16",
            "Data16",
            "Add2",
            "BlocksB2Hi",
            "BlocksB3",
            "Data1High",
            "Data2",
            "BlockLight");

    /**
     * One stored section.
     *
     * @param biomes the readings that may be right; after 26.3 a chunk may have 64 or 4096 cells
     * @param mayFail whether the reader may find damage where this class does not look
     */
    private record StoredSection(
            int y, Map<?, ?> tags, boolean hasBlocks, Content blocks, List<Content> biomes, boolean mayFail) {
        boolean mayBeDamaged() {
            return mayFail || blocks.damaged || biomes.stream().anyMatch(content -> content.damaged);
        }
    }

    private final int version;
    private final boolean inLevel;
    private final Map<?, ?> chunk;
    private final @Nullable Object sectionList;
    private final Form versionForm;
    private final List<StoredSection> sections = new ArrayList<>();
    /** Whether something was ignored that the reader must warn of. */
    private boolean needsWarning;

    ReferenceChunk(ReferenceNbt document) {
        Map<?, ?> root = document.root();
        Integer stated = wholeNumber(root.get("DataVersion"));
        version = stated == null ? 0 : Math.max(0, stated);
        inLevel = root.get("Level") instanceof Map<?, ?> level && isInLevel(root, level, version);
        chunk = inLevel ? (Map<?, ?>) requireNonNull(root.get("Level")) : root;
        sectionList = chunk.get(
                chunk.containsKey("Sections") && (inLevel || !chunk.containsKey("sections")) ? "Sections" : "sections");
        needsWarning = chunk.containsKey("sections") && chunk.containsKey("Sections");
        versionForm = version >= FIRST_CONTAINERS || (version == 0 && !inLevel)
                ? Form.CONTAINER
                : version >= FIRST_NAMED_BLOCKS ? Form.FLAT : Form.NUMERIC;
        if (sectionList instanceof List<?> elements) {
            readSections(elements, document.hasDuplicateKeys());
        }
    }

    private static boolean isInLevel(Map<?, ?> root, Map<?, ?> level, int version) {
        if (hasSections(root)) {
            return hasSections(level) && version < FIRST_WITHOUT_LEVEL;
        }
        return hasSections(level) || !(root.containsKey("xPos") || root.containsKey("zPos"));
    }

    private static boolean hasSections(Map<?, ?> compound) {
        return compound.containsKey("sections") || compound.containsKey("Sections");
    }

    private static @Nullable Integer wholeNumber(@Nullable Object value) {
        return value instanceof Number number && number.doubleValue() == number.intValue() ? number.intValue() : null;
    }

    private void readSections(List<?> elements, boolean duplicateKeys) {
        List<ReferenceSection> all = new ArrayList<>();
        for (Object element : elements) {
            if (element instanceof Map<?, ?> tags && !tags.isEmpty()) {
                all.add(new ReferenceSection(tags, version));
            }
        }
        boolean usesVersionForm = all.stream().anyMatch(section -> section.hasKeyOf(versionForm));
        for (ReferenceSection section : all) {
            Form form = Arrays.stream(Form.values())
                    .filter(other -> !usesVersionForm && section.hasKeyOf(other))
                    .findFirst()
                    .orElse(versionForm);
            boolean mayFail = duplicateKeys || section.tags.keySet().stream().anyMatch(ReferenceChunk::mayExtendIds);
            sections.add(new StoredSection(
                    section.y(),
                    section.tags,
                    section.hasBlocks(form),
                    section.blocks(form),
                    biomes(section),
                    mayFail));
            needsWarning |= section.needsWarning || form != versionForm;
        }
    }

    private static boolean mayExtendIds(Object key) {
        String name = key.toString();
        return !BLOCK_KEYS.contains(name)
                && Stream.of("block", "data", "add", "palette").anyMatch(name.toLowerCase(Locale.ROOT)::startsWith);
    }

    private List<Content> biomes(ReferenceSection section) {
        if (versionForm != Form.CONTAINER && (isStored(chunk.get("Biomes")) || isStored(chunk.get("Biomes16v2")))) {
            return List.of(Content.NONE);
        } else if (!section.tags.containsKey("biomes")) {
            return List.of(section.biomes("noise_biomes", 64));
        } else if (version != 0 && version <= LAST_COARSE_BIOMES) {
            return List.of(section.biomes("biomes", 64));
        }
        boolean neededWarning = section.needsWarning;
        List<Content> readings = new ArrayList<>(List.of(section.biomes("biomes", 64), section.biomes("biomes", 4096)));
        Content noise = section.biomes("noise_biomes", 64);
        if (noise.damaged || readings.stream().anyMatch(content -> content.ids == null)) {
            readings.add(noise);
        }
        section.needsWarning = neededWarning;
        return readings;
    }

    private static boolean isStored(@Nullable Object value) {
        return switch (value) {
            case null -> false;
            case byte[] bytes -> bytes.length > 0;
            case int[] ints -> ints.length > 0;
            case long[] longs -> longs.length > 0;
            default -> true;
        };
    }

    /**
     * Returns whether the reader must load the chunk with no error. Damage in an {@code ignored} section does not
     * count.
     */
    boolean mustLoad(IntPredicate ignored) {
        boolean listIsValid = sectionList == null
                ? !(chunk.get("Blocks") instanceof byte[])
                : sectionList instanceof List<?> elements && elements.stream().allMatch(Map.class::isInstance);
        return listIsValid
                && wholeNumber(chunk.get("xPos")) != null
                && wholeNumber(chunk.get("zPos")) != null
                && Stream.of("Status", "status")
                        .allMatch(key -> !chunk.containsKey(key) || chunk.get(key) instanceof String)
                && sections.stream().allMatch(section -> !section.mayBeDamaged() || ignored.test(section.y));
    }

    /** Returns whether the chunk is from a version in which every world has the sections 0 to 15. */
    boolean hasFixedHeight() {
        return inLevel && version <= LAST_FIXED_HEIGHT;
    }

    /** Checks a view of this chunk. {@code mayBeOutside} gives the sections in which the reader may ignore damage. */
    void compare(ChunkView view, IntPredicate mayBeOutside) {
        agree(
                "position",
                Arrays.asList(wholeNumber(chunk.get("xPos")), wholeNumber(chunk.get("zPos"))),
                List.of(view.x(), view.z()));
        agree("data version and layout", List.of(version, inLevel), List.of(view.dataVersion(), view.isInLevel()));
        Map<Integer, StoredSection> kept = new TreeMap<>();
        sections.forEach(section -> kept.merge(section.y, section, (a, b) -> b.hasBlocks || !a.hasBlocks ? b : a));
        agree("the number of sections", kept.size(), view.sectionCount());
        require(
                "whatever the reader ignores has a warning",
                !(needsWarning || kept.size() < sections.size())
                        || !view.warnings().isEmpty());
        for (StoredSection stored : kept.values()) {
            Section section = requireNonNull(view.sectionAt(stored.y));
            boolean mayDrop = mayBeOutside.test(stored.y) && !view.warnings().isEmpty();
            // A lone palette of air may also read as no blocks, if it is spelled with duplicate keys.
            boolean mayBeAir = stored.mayFail && !stored.hasBlocks && !stored.blocks.damaged;
            boolean mayLackBlocks = mayBeAir || (mayDrop && (stored.mayFail || stored.blocks.damaged));
            compare("blocks", List.of(stored.blocks), section.blocks(), mayLackBlocks);
            Cells biomes = section.biomes();
            if (!(mayDrop && stored.mayFail)) {
                compare("biomes", stored.biomes, biomes, mayDrop && stored.mayBeDamaged());
            }
            compareLight(view, stored.y, "BlockLight", section.blockLight());
            compareLight(view, stored.y, "SkyLight", section.skyLight());
        }
        compareNumericBiomes(view);
        compareHeightmaps(view);
    }

    private static void compare(String what, List<Content> readings, @Nullable Cells cells, boolean mayDrop) {
        if (cells == null) {
            require(what + " are not hidden", mayDrop || readings.stream().anyMatch(c -> c.ids == null && !c.damaged));
        } else {
            int[] ids = unpack(what, cells);
            require(what + " are as stored", readings.stream().anyMatch(content -> Arrays.equals(content.ids, ids)));
        }
    }

    private void compareLight(ChunkView view, int y, String key, @Nullable Light light) {
        byte[] expected = {};
        for (StoredSection section : sections) {
            Object stored = section.y == y ? section.tags.get(key) : null;
            if (stored instanceof byte[] bytes && bytes.length == Light.BYTES) {
                expected = bytes;
            } else if (isStored(stored)) {
                require("bad light is reported", !view.warnings().isEmpty());
            }
        }
        byte[] actual = new byte[light == null ? 0 : Light.BYTES];
        if (light != null) {
            light.copyTo(actual);
            agree("a light level", ReferenceSection.nibble(actual, 0x321), light.get(1, 3, 2));
        }
        agree("light", expected, actual);
    }

    private void compareNumericBiomes(ChunkView view) {
        int[] expected = numbers(chunk.get("Biomes"));
        if (version < FIRST_NAMED_BLOCKS && chunk.get("Biomes16v2") instanceof byte[] bytes && bytes.length == 512) {
            expected = IntStream.range(0, 256)
                    .map(i -> (bytes[2 * i] & 0xFF) + 256 * (bytes[2 * i + 1] & 0xFF))
                    .toArray();
        }
        boolean usual = expected.length == 256 || expected.length == 1024;
        Cells cells = view.numericBiomes();
        if (cells != null) {
            require("biomes of a wrong length are plains", usual || version > LAST_FIXED_HEIGHT);
            require("numeric biomes are as stored", Arrays.equals(expected, unpack("numeric biomes", cells)));
        } else if (expected.length > 0) {
            require("numeric biomes are not hidden", !usual || versionForm == Form.CONTAINER);
            require("biomes that are left out are reported", !view.warnings().isEmpty());
        }
    }

    private static int[] numbers(@Nullable Object value) {
        if (value instanceof byte[] bytes) {
            return IntStream.range(0, bytes.length).map(i -> bytes[i] & 0xFF).toArray();
        }
        return value instanceof int[] ints ? ints : new int[0];
    }

    private void compareHeightmaps(ChunkView view) {
        for (Heightmap.Type type : Heightmap.Type.values()) {
            Object stored = type == Heightmap.Type.LEGACY
                    ? chunk.get("HeightMap")
                    : chunk.get("Heightmaps") instanceof Map<?, ?> maps ? maps.get(type.name()) : null;
            Heightmap map = view.heightmap(type);
            if (map == null) {
                require(
                        "a heightmap that is left out is reported",
                        !isStored(stored) || !view.warnings().isEmpty());
            } else if (FuzzTarget.outcome(map::bits) instanceof Integer bits) {
                int[] heights = new int[256];
                map.unpack(heights);
                agree(
                        "heights",
                        stored instanceof long[] longs
                                ? ReferenceSection.unpack(longs, 256, bits, longs.length == 36)
                                : numbers(stored),
                        heights);
            } else {
                require("only 52 longs leave the width open", stored instanceof long[] longs && longs.length == 52);
            }
        }
    }

    /** Returns the ids of the cells, and checks that every way to read them agrees. */
    private static int[] unpack(String what, Cells cells) {
        int[] ids = new int[cells.size()];
        cells.unpack(ids);
        for (int cell = ids.length - 1; cell >= 0; cell -= SAMPLE_STRIDE) {
            agree("one cell of " + what, ids[cell], cells.get(cell));
        }
        long[] longs = new long[cells.longCount()];
        cells.copyLongs(longs);
        int[] palette = new int[cells.paletteSize()];
        cells.copyPalette(palette);
        int[] entries = ReferenceSection.unpack(longs, ids.length, cells.bits(), false);
        int[] counts = new int[palette.length];
        for (int cell = 0; cell < ids.length; cell++) {
            require("the packed longs hold the same ids", palette[entries[cell]] == ids[cell]);
            counts[entries[cell]]++;
        }
        int[] counted = new int[palette.length];
        cells.countEntries(counted);
        require(what + " are counted", Arrays.equals(counts, counted));
        return ids;
    }
}
