package dev.tagwalk.stream;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.testkit.Samples;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.kyori.adventure.nbt.BinaryTagIO;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import org.cloudburstmc.nbt.NBTInputStream;
import org.cloudburstmc.nbt.NBTOutputStream;
import org.cloudburstmc.nbt.NbtUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the cursor and the writer to what adventure-nbt and the Cloudburst fork read and write. */
class RefereeTest {
    @Property(tries = 60, seed = "2")
    void readsWhatAdventureWrites(@ForAll long seed) {
        CompoundBinaryTag tag = Documents.random(seed);
        assertReads(Plain.of(tag), Documents.bytes(tag), Dialect.JAVA, InputKind.values());
    }

    @Property(tries = 60, seed = "3")
    void tradesNamelessRootsWithAdventure(@ForAll long seed) throws IOException {
        CompoundBinaryTag tag = Documents.random(seed);
        ByteArrayOutputStream theirs = new ByteArrayOutputStream();
        BinaryTagIO.writer().writeNameless(tag, theirs);
        assertReads(Plain.of(tag), theirs.toByteArray(), Dialect.JAVA_NETWORK, InputKind.ARRAY, InputKind.TRICKLE);
        assertArrayEquals(theirs.toByteArray(), convert(Documents.bytes(tag), Dialect.JAVA_NETWORK));
    }

    @ParameterizedTest
    @EnumSource(names = {"JAVA", "BEDROCK", "BEDROCK_NETWORK"})
    void tradesWithCloudburst(Dialect dialect) throws IOException {
        for (int seed = 0; seed < 30; seed++) {
            CompoundBinaryTag tag = Documents.random(seed);
            InputStream ours = new ByteArrayInputStream(convert(Documents.bytes(tag), dialect));
            ByteArrayOutputStream theirs = new ByteArrayOutputStream();
            try (NBTInputStream in = switch (dialect) {
                        case BEDROCK -> NbtUtils.createReaderLE(ours);
                        case BEDROCK_NETWORK -> NbtUtils.createNetworkReader(ours);
                        default -> NbtUtils.createReader(ours);
                    };
                    NBTOutputStream out = switch (dialect) {
                        case BEDROCK -> NbtUtils.createWriterLE(theirs);
                        case BEDROCK_NETWORK -> NbtUtils.createNetworkWriter(theirs);
                        default -> NbtUtils.createWriter(theirs);
                    }) {
                Object read = in.readTag();
                assertEquals(Plain.of(tag), Plain.ofCloudburst(read));
                out.writeTag(read);
            }
            assertReads(Plain.of(tag), theirs.toByteArray(), dialect, InputKind.values());
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "bigtest.nbt",
                "complex_player.dat",
                "simple_house.nbt",
                "small-lobby.schem",
                "rail_junction.litematic",
                "hello_world.nbt",
                "hypixel.nbt"
            })
    void agreesWithAdventureOnRealFiles(String name) throws IOException {
        byte[] bytes = Files.readAllBytes(Samples.real("nbt/" + name));
        if (bytes[0] == 0x1F) {
            bytes = new GZIPInputStream(new ByteArrayInputStream(bytes)).readAllBytes();
        }
        assertReads(adventure(bytes), bytes, Dialect.JAVA, InputKind.values());
    }

    @Test
    void agreesWithAdventureOnEveryRealChunk() throws IOException {
        List<Path> regions;
        try (Stream<Path> files = Files.walk(Samples.real("worlds"))) {
            regions = files.filter(file -> file.toString().endsWith(".mca")).toList();
        }
        assertFalse(regions.isEmpty());
        for (Path region : regions) {
            ByteArrayOutputStream all = new ByteArrayOutputStream();
            List<Object> expected = new ArrayList<>();
            for (byte[] chunk : chunks(Files.readAllBytes(region))) {
                all.writeBytes(chunk);
                expected.add(adventure(chunk));
            }
            for (InputKind kind : InputKind.values()) {
                NbtCursor cursor = kind.open(all.toByteArray());
                for (Object chunk : expected) {
                    assertTrue(chunk.equals(Plain.push(cursor)), () -> region + " " + kind);
                }
                assertFalse(cursor.hasNext());
            }
        }
    }

    private static List<byte[]> chunks(byte[] region) throws IOException {
        ByteBuffer file = ByteBuffer.wrap(region);
        List<byte[]> chunks = new ArrayList<>();
        for (int slot = 0; slot < 1024; slot++) {
            int at = (file.getInt(4 * slot) >>> 8) * 4096;
            if (at > 0) {
                try (InputStream in =
                        new InflaterInputStream(new ByteArrayInputStream(region, at + 5, file.getInt(at)))) {
                    chunks.add(in.readAllBytes());
                }
            }
        }
        return chunks;
    }

    private static Object adventure(byte[] bytes) throws IOException {
        return Plain.of(BinaryTagIO.unlimitedReader().read(new ByteArrayInputStream(bytes)));
    }

    private static byte[] convert(byte[] java, Dialect dialect) {
        NbtWriter writer = new NbtWriter(dialect);
        new NbtCursor().wrap(java).accept(writer);
        return writer.toByteArray();
    }

    private static void assertReads(Object expected, byte[] bytes, Dialect dialect, InputKind... kinds) {
        NbtCursor cursor = new NbtCursor(dialect);
        NbtWriter writer = new NbtWriter(dialect);
        for (InputKind kind : kinds) {
            UnaryOperator<NbtCursor> input = kind.prepare(bytes);
            assertEquals(expected, Plain.pull(input.apply(cursor)), kind::name);
            assertEquals(expected, Plain.push(input.apply(cursor)), kind::name);
            input.apply(cursor).skip();
            assertEquals(bytes.length, cursor.offset(), kind::name);
            input.apply(cursor).accept(writer.reset());
            assertArrayEquals(bytes, writer.toByteArray(), kind::name);
            assertFalse(cursor.hasNext());
        }
    }
}
