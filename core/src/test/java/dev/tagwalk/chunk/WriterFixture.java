package dev.tagwalk.chunk;

import static dev.tagwalk.chunk.ChunkNbt.section;
import static dev.tagwalk.chunk.ChunkNbt.tags;
import static dev.tagwalk.chunk.ChunkNbt.uniform;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tagwalk.chunk.ChunkNbt.Compound;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import net.kyori.adventure.nbt.BinaryTag;
import net.kyori.adventure.nbt.BinaryTagIO;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.kyori.adventure.nbt.TagStringIO;

/** A reader and a writer for each test. What the writer encodes is read back by adventure-nbt. */
abstract class WriterFixture {
    static final int V1_21 = 3953;
    static final int V26_2 = 4903;
    static final int V26_3 = 5023;
    static final int V26_4 = 5123;
    static final Compound STONE = uniform(tags("Name", "minecraft:stone"));

    final InterningResolver ids = new InterningResolver();
    final ChunkReader reader = new ChunkReader(ids);
    final ChunkWriter writer = new ChunkWriter(ids);

    final int air = block("air");
    final int stone = block("stone");
    final int gold = block("gold_block");
    final int plains = ids.biome("minecraft:plains");
    final int desert = ids.biome("minecraft:desert");

    WriterFixture() {
        reader.setWorldHeight(-64, 384);
    }

    final int block(String name) {
        return ids.block("minecraft:" + name, Map.of());
    }

    /** A finished chunk at 3, -7. */
    static Compound chunk(int version, Compound... sections) {
        return ChunkNbt.modern(version, sections).plus("Status", "minecraft:full", "yPos", -4);
    }

    static Compound stoneChunk(int version, Object... entries) {
        return chunk(version, section(0, "block_states", STONE)).plus(entries);
    }

    /** Starts in the middle of an array, which is then overwritten, since the writer must have its own copy. */
    ChunkWriter edit(Compound chunk) {
        byte[] bytes = ChunkNbt.bytes(chunk);
        byte[] padded = new byte[bytes.length + 20];
        System.arraycopy(bytes, 0, padded, 11, bytes.length);
        writer.edit(reader.decode(padded, 11, bytes.length));
        Arrays.fill(padded, (byte) -1);
        return writer;
    }

    byte[] encoded() {
        int size = writer.encode();
        byte[] bytes = Arrays.copyOf(writer.array(), size);
        parse(bytes);
        return bytes;
    }

    CompoundBinaryTag saved() {
        return parse(encoded());
    }

    ChunkView reloaded() {
        ChunkView view = reader.decode(encoded());
        assertEquals(List.of(), view.warnings());
        return view;
    }

    static CompoundBinaryTag parse(byte[] bytes) {
        try {
            ByteArrayInputStream in = new ByteArrayInputStream(bytes);
            return BinaryTagIO.unlimitedReader().read(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static BinaryTag snbt(String value) {
        try {
            return TagStringIO.tagStringIO().asCompound("{v:" + value + "}").get("v");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static CompoundBinaryTag sectionAt(CompoundBinaryTag chunk, int y) {
        return chunk.getList("sections").stream()
                .map(CompoundBinaryTag.class::cast)
                .filter(section -> section.getInt("Y") == y)
                .findFirst()
                .orElseThrow();
    }

    BinaryTag savedPalette(int sectionY) {
        return sectionAt(saved(), sectionY).getCompound("block_states").get("palette");
    }

    static byte[] light(int both) {
        byte[] light = new byte[Light.BYTES];
        Arrays.fill(light, (byte) both);
        return light;
    }

    static int[] filled(int size, int value) {
        int[] values = new int[size];
        Arrays.fill(values, value);
        return values;
    }
}
