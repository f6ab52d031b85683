package dev.tagwalk.chunk;

import static dev.tagwalk.chunk.ChunkNbt.cells;
import static dev.tagwalk.chunk.ChunkNbt.container;
import static dev.tagwalk.chunk.ChunkNbt.level;
import static dev.tagwalk.chunk.ChunkNbt.modern;
import static dev.tagwalk.chunk.ChunkNbt.old;
import static dev.tagwalk.chunk.ChunkNbt.padded;
import static dev.tagwalk.chunk.ChunkNbt.section;
import static dev.tagwalk.chunk.ChunkNbt.tags;
import static dev.tagwalk.chunk.ChunkNbt.uniform;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.chunk.ChunkNbt.Compound;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the fast path to the cursor: for any bytes, both give the same view, warnings and errors. */
class FastSectionDecoderTest {
    /** Too low for the fast path to be tried, and more than any of these chunks needs. */
    private static final Limits CURSOR_ONLY = Limits.DEFAULT.withMaxDepth(FastSectionDecoder.DEPTH_NEEDED);

    private static final List<Compound> STATES = List.of(
            tags("Name", "minecraft:stone"),
            tags("Properties", tags("axis", "y", "lit", "true"), "Name", "minecraft:oak_log"),
            tags("Name", "x".repeat(300)));
    private static final Compound AIR = uniform(tags("Name", "minecraft:air"));
    private static final byte[] LIGHT = ChunkNbt.nibbles(cells(4096, 16));

    private static final Compound MODERN = modern(
                    4671,
                    section(-1, "SkyLight", LIGHT),
                    section(
                            0,
                            "block_states",
                            container(STATES, cells(4096, 3), 4),
                            "biomes",
                            container(List.of("a", "minecraft:river"), cells(64, 2), 1),
                            "BlockLight",
                            LIGHT),
                    section(1, "block_states", uniform("minecraft:water"), "biomes", uniform("a")),
                    section(2, "block_states", AIR, "biomes", uniform("a")),
                    section(3, "block_states", AIR, "biomes", uniform("a")))
            .plus("Status", "minecraft:full");
    private static final Compound FLAT = old(
            2586,
            level(
                    section(-1),
                    section(0, "Palette", STATES, "BlockStates", padded(cells(4096, 3), 4), "SkyLight", LIGHT),
                    section(1, "Palette", STATES, "BlockStates", padded(cells(4096, 3), 4), "SkyLight", LIGHT)));

    private final RecordingResolver ids = new RecordingResolver();

    static Stream<Set<ChunkPart>> parts() {
        return Stream.concat(
                Stream.of(EnumSet.allOf(ChunkPart.class), EnumSet.noneOf(ChunkPart.class)),
                Stream.of(ChunkPart.BLOCKS, ChunkPart.BIOMES, ChunkPart.LIGHT).map(EnumSet::of));
    }

    @Test
    void takesEveryOrdinarySectionOnceItsEntriesAreKnown() {
        ChunkInput input = new ChunkInput(EnumSet.allOf(ChunkPart.class), Limits.DEFAULT);
        ChunkView view = new ChunkView(input, ids);
        SectionDecoder decoder = new SectionDecoder(input, view, ids, new NumericPaletteBuilder(ids));
        for (Compound chunk : List.of(MODERN, FLAT)) {
            byte[] bytes = ChunkNbt.bytes(chunk);
            input.open(bytes, 0, bytes.length);
            input.cursor.beginCompound();
            if (chunk.equals(FLAT)) {
                input.cursor.beginCompound();
            }
            input.cursor.skip();
            input.cursor.skip();
            decoder.readList();
            assertTrue(decoder.fast.open() && view.sectionCount >= 3);
            for (int i = 0; i < view.sectionCount; i++) {
                Section read = view.sections[i];
                assertEquals(read.end + 1, decoder.fast.read(new Section(input), read.start), "section " + i);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("parts")
    void agreesOnShuffledCutAndDamagedChunks(Set<ChunkPart> parts) {
        ChunkReader fast = new ChunkReader(ids, parts);
        ChunkReader cursor = new ChunkReader(ids, parts, CURSOR_ONLY);
        Random random = new Random(parts.size());
        for (int round = 0; round < 12; round++) {
            byte[] bytes = ChunkNbt.bytes(round % 2 == 0 ? MODERN : FLAT, round < 2 ? null : random);
            int[] structure = outsideArrays(bytes);
            for (int trial = 0; trial < 250; trial++) {
                byte[] changed = bytes.clone();
                int at = structure[random.nextInt(structure.length)];
                int length = trial % 5 == 4 ? at : bytes.length;
                if (trial > 1 && length == bytes.length) {
                    changed[at] = (byte) (trial % 2 == 0 ? random.nextInt(13) : bytes[at] ^ (1 << random.nextInt(8)));
                }
                assertEquals(
                        describe(cursor, parts, changed, length),
                        describe(fast, parts, changed, length),
                        "round " + round + ", trial " + trial);
            }
        }
    }

    @Test
    void theLimitOnADocumentsSizeHolds() {
        byte[] bytes = ChunkNbt.bytes(MODERN);
        Set<ChunkPart> parts = EnumSet.noneOf(ChunkPart.class);
        for (int max = bytes.length - 400; max <= bytes.length; max++) {
            assertEquals(
                    describe(new ChunkReader(ids, parts, CURSOR_ONLY.withMaxDocumentBytes(max)), parts, bytes, -1),
                    describe(new ChunkReader(ids, parts, Limits.DEFAULT.withMaxDocumentBytes(max)), parts, bytes, -1));
        }
    }

    /** Returns the indexes that are near a key, where a change alters more than a value. */
    private static int[] outsideArrays(byte[] bytes) {
        return IntStream.range(0, bytes.length)
                .filter(at -> IntStream.range(Math.max(at - 12, 1), Math.min(at + 6, bytes.length - 1))
                        .anyMatch(i -> bytes[i - 1] == 0 && bytes[i] > 0 && bytes[i] < 20 && bytes[i + 1] >= 'A'))
                .toArray();
    }

    private static List<Object> describe(ChunkReader reader, Set<ChunkPart> parts, byte[] bytes, int length) {
        List<Object> facts = new ArrayList<>();
        try {
            ChunkView view = reader.decode(bytes, 0, length < 0 ? bytes.length : length);
            facts.add(view.warnings());
            for (int i = 0; i < view.sectionCount(); i++) {
                Section section = view.section(i);
                facts.add(List.of(section.y(), section.start, section.end, section.storesBlocks, section.form));
                facts.add(parts.contains(ChunkPart.BLOCKS) ? describe(section.blocks()) : "");
                facts.add(parts.contains(ChunkPart.BIOMES) ? describe(section.biomes()) : "");
                facts.add(List.of(describe(section.skyLight), describe(section.blockLight)));
            }
        } catch (NbtException e) {
            facts.add(e.kind() + " " + e.getMessage());
        }
        return facts;
    }

    private static int describe(Cells cells) {
        int[] all = new int[cells == null ? 0 : cells.size()];
        if (cells != null) {
            cells.unpack(all);
        }
        return Arrays.hashCode(all);
    }

    private static int describe(Light light) {
        byte[] all = new byte[light.at < 0 ? 0 : Light.BYTES];
        if (light.at >= 0) {
            light.copyTo(all);
        }
        return Arrays.hashCode(all);
    }
}
