package dev.tagwalk.fuzz;

import static dev.tagwalk.fuzz.FuzzTarget.agree;
import static dev.tagwalk.fuzz.FuzzTarget.require;

import dev.tagwalk.compress.Compression;
import dev.tagwalk.compress.Compressor;
import dev.tagwalk.compress.Decompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.BufferOverflowException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jpountz.lz4.LZ4BlockInputStream;
import net.jpountz.lz4.LZ4Factory;
import net.jpountz.xxhash.XXHashFactory;

/**
 * Fuzzes LZ4. An input is a byte that can falsify the declared size, then the data of one block. The target adds the
 * header and the checksum, because random mutations would never get them right.
 *
 * <p>The decoder must accept just what a byte-by-byte decoder accepts, and give the same data, in memory and as a
 * stream. That data is then encoded again, and lz4-java must read it back.
 */
final class Lz4Target implements FuzzTarget {
    private static final int MAX_LENGTH = 1024;
    private static final int HEADER = 21;
    /** A compressed block of up to 32 MiB. */
    private static final byte METHOD = 0x2F;

    private static final LZ4Factory THEIRS = LZ4Factory.safeInstance();

    private final Decompressor decompressor = new Decompressor();
    private final Compressor compressor = new Compressor();
    private final ByteBuffer expected = ByteBuffer.allocate(255 * MAX_LENGTH);

    @Override
    public List<byte[]> seeds() {
        List<byte[]> seeds = new ArrayList<>();
        for (byte[] recipe : DataRecipe.seeds(new Random(8))) {
            byte[] data = DataRecipe.expand(recipe, 0);
            data = Arrays.copyOf(data, Math.clamp(data.length, 1, 900));
            seeds.add(ByteArrays.join(new byte[1], THEIRS.fastCompressor().compress(data)));
        }
        return seeds;
    }

    @Override
    public int maxLength() {
        return MAX_LENGTH;
    }

    @Override
    public boolean check(byte[] input) {
        if (input.length < 2) {
            return false;
        }
        byte[] block = Arrays.copyOfRange(input, 1, input.length);
        boolean valid = decodeByteByByte(ByteBuffer.wrap(block), expected.clear());
        byte[] data = Arrays.copyOf(expected.array(), expected.position());
        int declared = Math.max(1, data.length + (input[0] < 0 ? input[0] + 64 : 0));
        byte[] framed = frame(block, Arrays.copyOf(data, declared));
        Object inMemory = FuzzTarget.outcome(() -> inMemory(framed));
        agree("as a stream", inMemory, FuzzTarget.outcome(() -> readAll(Compression.LZ4.decompress(stream(framed)))));
        if (!valid || declared != data.length) {
            require("a bad block is refused", inMemory instanceof String);
            return false;
        }
        agree("in memory", data, inMemory);

        int size = compressor.compress(Compression.LZ4, data, 0, data.length);
        InputStream theirs = LZ4BlockInputStream.newBuilder()
                .withDecompressor(THEIRS.safeDecompressor())
                .build(stream(Arrays.copyOf(compressor.array(), size)));
        agree("read by lz4-java", data, readAll(theirs));
        return true;
    }

    private byte[] inMemory(byte[] framed) {
        int size = decompressor.decompress(Compression.LZ4, framed, 0, framed.length);
        return Arrays.copyOf(decompressor.array(), size);
    }

    private static InputStream stream(byte[] bytes) {
        return new ByteArrayInputStream(bytes);
    }

    private static byte[] readAll(InputStream in) {
        try (in) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the block with its header, and the empty block that ends a stream. */
    private static byte[] frame(byte[] block, byte[] data) {
        byte[] magic = "LZ4Block".getBytes(StandardCharsets.US_ASCII);
        int checksum = XXHashFactory.safeInstance().hash32().hash(data, 0, data.length, 0x9747B28C) & 0x0FFFFFFF;
        ByteBuffer framed = ByteBuffer.allocate(2 * HEADER + block.length).order(ByteOrder.LITTLE_ENDIAN);
        framed.put(magic).put(METHOD).putInt(block.length).putInt(data.length).putInt(checksum);
        return framed.put(block).put(magic).put(METHOD).array();
    }

    private static boolean decodeByteByByte(ByteBuffer in, ByteBuffer out) {
        try {
            while (true) {
                int token = in.get() & 0xFF;
                for (int literals = count(token >> 4, in); literals > 0; literals--) {
                    out.put(in.get());
                }
                if (!in.hasRemaining()) {
                    return true;
                }
                int distance = Character.reverseBytes(in.getChar());
                if (distance == 0 || distance > out.position()) {
                    return false;
                }
                for (int length = 4 + count(token & 15, in); length > 0; length--) {
                    out.put(out.get(out.position() - distance));
                }
            }
        } catch (BufferUnderflowException | BufferOverflowException _) {
            return false;
        }
    }

    private static int count(int half, ByteBuffer in) {
        int count = half;
        for (int more = half == 15 ? 255 : 0; more == 255; count += more) {
            more = in.get() & 0xFF;
        }
        return count;
    }
}
