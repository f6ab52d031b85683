package dev.tagwalk.derive;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.Nbt;
import dev.tagwalk.bind.Codec;
import dev.tagwalk.region.ChunkBuffer;
import dev.tagwalk.region.RegionFile;
import dev.tagwalk.stream.NbtReader;
import dev.tagwalk.testkit.Samples;
import dev.tagwalk.tree.CompoundTag;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import net.kyori.adventure.nbt.BinaryTag;
import net.kyori.adventure.nbt.BinaryTagIO;
import net.kyori.adventure.nbt.ByteArrayBinaryTag;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.kyori.adventure.nbt.ListBinaryTag;
import net.kyori.adventure.nbt.LongArrayBinaryTag;
import net.kyori.adventure.nbt.NumberBinaryTag;
import net.kyori.adventure.nbt.StringBinaryTag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the records in {@link Documents} against what adventure-nbt reads from the same bytes. */
class RealFilesTest {
    private static byte[] inflate(Path file) throws IOException {
        try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
            return in.readAllBytes();
        }
    }

    private static CompoundBinaryTag referee(byte[] bytes) throws IOException {
        return BinaryTagIO.unlimitedReader().read(new ByteArrayInputStream(bytes));
    }

    /** Each component has the referee's value, and the referee finds all of the document in what is written back. */
    private static <T> void assertAgrees(byte[] bytes, Codec<T> codec) throws Exception {
        CompoundBinaryTag expected = referee(bytes);
        for (NbtReader in : Check.readersOf(bytes)) {
            T value = codec.read(in);
            assertHolds(expected, value);
            assertEquals(expected, referee(Nbt.toBytes(value, codec)));
        }
    }

    private static void assertHolds(BinaryTag expected, Object actual) throws Exception {
        switch (actual) {
            case null -> assertNull(expected);
            case Optional<?> optional -> assertHolds(expected, optional.orElse(null));
            case Boolean flag -> assertEquals(((NumberBinaryTag) expected).intValue() != 0, flag);
            case Number number -> assertEquals(((NumberBinaryTag) expected).numberValue(), number);
            case CharSequence text -> assertEquals(((StringBinaryTag) expected).value(), text.toString());
            case byte[] bytes -> assertArrayEquals(((ByteArrayBinaryTag) expected).value(), bytes);
            case long[] longs -> assertArrayEquals(((LongArrayBinaryTag) expected).value(), longs);
            case List<?> list -> {
                assertEquals(((ListBinaryTag) expected).size(), list.size());
                for (int index = 0; index < list.size(); index++) {
                    assertHolds(((ListBinaryTag) expected).get(index), list.get(index));
                }
            }
            case Map<?, ?> map -> {
                assertEquals(((CompoundBinaryTag) expected).keySet(), map.keySet());
                for (var entry : (CompoundBinaryTag) expected) {
                    assertHolds(entry.getValue(), map.get(entry.getKey()));
                }
            }
            default -> {
                RecordComponent[] components = actual.getClass().getRecordComponents();
                for (int index = 0; index < components.length; index++) {
                    if (components[index].getType() != CompoundTag.class) {
                        BinaryTag part = switch (expected) {
                            case CompoundBinaryTag compound -> field(compound, components[index].getName());
                            case ListBinaryTag tuple -> tuple.get(index);
                            default -> expected;
                        };
                        assertHolds(part, components[index].getAccessor().invoke(actual));
                    }
                }
            }
        }
    }

    /** Levels have "Version" beside "version", and "game_rules" is not the "GameRules" of older ones. */
    private static BinaryTag field(CompoundBinaryTag compound, String name) {
        return compound.keySet().stream()
                .filter(key -> key.replace("_", "").equalsIgnoreCase(name) && !key.equals("game_rules"))
                .min(String::compareTo)
                .map(compound::get)
                .orElse(null);
    }

    @Test
    void player() throws Exception {
        assertAgrees(inflate(Samples.real("nbt/complex_player.dat")), PlayerFileCodec.INSTANCE);
    }

    @Test
    void hypixel() throws Exception {
        assertAgrees(Files.readAllBytes(Samples.real("nbt/hypixel.nbt")), HypixelCodec.INSTANCE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.18.1", "1.21.11"})
    void editingOneFieldOfALevelLosesNothing(String version, @TempDir Path folder) throws Exception {
        Path original = Samples.real("worlds/" + version + "/level.dat");
        assertAgrees(inflate(original), LevelFileCodec.INSTANCE);

        Documents.LevelFile file = Nbt.fromFile(original, LevelFileCodec.INSTANCE);
        Documents.Level old = file.data();
        Documents.Level renamed = new Documents.Level(
                "Renamed", old.time(), old.raining(), old.version(), old.serverBrands(), old.gameRules(), old.rest());
        Path edited = folder.resolve("level.dat");
        Nbt.toFile(edited, new Documents.LevelFile(renamed, file.rest()), LevelFileCodec.INSTANCE);

        CompoundBinaryTag before = referee(inflate(original));
        assertEquals(
                before.put("Data", before.getCompound("Data").putString("LevelName", "Renamed")),
                referee(inflate(edited)));
    }

    @Test
    void realChunks() throws Exception {
        assertChunksAgree(Samples.real("worlds/1.21.11/region/r.2.0.mca"));
    }

    @Test
    void corpusChunks() throws Exception {
        assertChunksAgree(Samples.inProject("corpus/world/region/r.0.0.mca"));
    }

    private static void assertChunksAgree(Path file) throws Exception {
        int checked = 0;
        ChunkBuffer chunk = new ChunkBuffer();
        try (RegionFile region = RegionFile.open(file)) {
            for (int slot = 0; slot < 1024; slot += 23) {
                if (region.read(32 * region.regionX() + slot % 32, 32 * region.regionZ() + slot / 32, chunk)) {
                    assertAgrees(Arrays.copyOf(chunk.array(), chunk.size()), ChunkCodec.INSTANCE);
                    checked++;
                }
            }
        }
        assertTrue(checked >= 5, checked + " chunks");
    }
}
