package dev.tagwalk.cli;

import dev.tagwalk.testkit.Samples;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import net.kyori.adventure.nbt.BinaryTagIO;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.kyori.adventure.nbt.ListBinaryTag;
import net.kyori.adventure.nbt.TagStringIO;

/** Builds regions by hand, and their chunks with adventure-nbt. */
public final class Fixtures {
    public static final Path WORLD = Samples.inProject("corpus/world");
    public static final Path PLAYER = Samples.inProject("corpus/documents/player.dat");

    @SuppressWarnings("MutablePublicArray") // Tests only write it to files.
    public static final byte[] GARBAGE = {0x78, (byte) 0x9C, -1, -1, -1};

    private Fixtures() {}

    public static CompoundBinaryTag tag(String snbt) throws IOException {
        return TagStringIO.tagStringIO().asCompound(snbt);
    }

    public static byte[] zlib(CompoundBinaryTag tag) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        BinaryTagIO.writer().write(tag, out, BinaryTagIO.Compression.ZLIB);
        return out.toByteArray();
    }

    /** Returns a chunk whose one section, at Y -1, is stone but for a block at (1, 2, 3) within it. */
    public static byte[] chunk(int x, int z, String block) throws IOException {
        long[] data = new long[256];
        data[(256 * 2 + 16 * 3) / 16] = 1L << 4;
        CompoundBinaryTag states =
                tag("{palette:[{Name:'minecraft:stone'}," + block + "]}").putLongArray("data", data);
        CompoundBinaryTag section =
                tag("{Y:-1b,biomes:{palette:['minecraft:plains']}}").put("block_states", states);
        return zlib(tag("{DataVersion:3953,xPos:" + x + ",zPos:" + z + "}")
                .put("sections", ListBinaryTag.builder().add(section).build()));
    }

    public static byte[] chunk(int x, int z) throws IOException {
        return chunk(x, z, "{Name:'minecraft:oak_log',Properties:{axis:'x'}}");
    }

    /** Returns a 1.12 chunk whose one section, at Y 1, is air but for 35:14 at (1, 2, 3) within it. */
    public static byte[] numericChunk(int x, int z) throws IOException {
        byte[] blocks = new byte[4096];
        byte[] data = new byte[2048];
        int cell = 256 * 2 + 16 * 3 + 1;
        blocks[cell] = 35;
        data[cell / 2] = (byte) (14 << 4);
        CompoundBinaryTag section = tag("{Y:1b}").putByteArray("Blocks", blocks).putByteArray("Data", data);
        CompoundBinaryTag level = tag("{xPos:" + x + ",zPos:" + z + "}")
                .put("Sections", ListBinaryTag.builder().add(section).build());
        return zlib(tag("{DataVersion:1343}").put("Level", level));
    }

    /** Writes a region with zlib chunks of one sector in its first slots. */
    public static Path region(Path file, byte[]... chunks) throws IOException {
        return region(file, 2, chunks);
    }

    public static Path region(Path file, int compressionId, byte[]... chunks) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(4096 * (2 + chunks.length));
        for (int slot = 0; slot < chunks.length; slot++) {
            bytes.putInt(4 * slot, (2 + slot) << 8 | 1).position(4096 * (2 + slot));
            bytes.putInt(chunks[slot].length + 1).put((byte) compressionId).put(chunks[slot]);
        }
        Files.createDirectories(file.getParent());
        return Files.write(file, bytes.array());
    }
}
