package dev.tagwalk.compress;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.region.ChunkBuffer;
import dev.tagwalk.region.ChunkPosition;
import dev.tagwalk.region.RegionFile;
import dev.tagwalk.testkit.Allocation;
import dev.tagwalk.testkit.Samples;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import net.jpountz.lz4.LZ4BlockInputStream;
import net.jpountz.lz4.LZ4Compressor;
import net.jpountz.lz4.LZ4Exception;
import net.jpountz.lz4.LZ4Factory;
import net.jpountz.xxhash.XXHashFactory;
import org.junit.jupiter.api.Test;

/** Holds our LZ4 to lz4-java, with which the game reads and writes it. */
class Lz4Test {
    private static final LZ4Factory THEIRS = LZ4Factory.safeInstance();

    private final Random random = new Random(4);

    /** Noise, runs and repeats of every length, so that counts cross each point at which they are continued. */
    private byte[] data(int size) {
        byte[] bytes = new byte[size];
        int longest = 1 << random.nextInt(2, 12);
        for (int at = 0; at < size; ) {
            int distance =
                    at == 0 || random.nextInt(3) == 0 ? 0 : 1 + random.nextInt(Math.min(at, 1 << random.nextInt(17)));
            for (int end = Math.min(size, at + 1 + random.nextInt(longest)); at < end; at++) {
                bytes[at] = distance == 0 ? (byte) random.nextInt() : bytes[at - distance];
            }
        }
        return bytes;
    }

    @Test
    void theHashIsXxHash32() {
        byte[] bytes = new byte[300];
        random.nextBytes(bytes);
        for (int length = 0; length < 290; length++) {
            int seed = random.nextInt();
            int offset = length % 7;
            assertEquals(
                    XXHashFactory.safeInstance().hash32().hash(bytes, offset, length, seed),
                    XxHash32.hash(bytes, offset, length, seed));
        }
    }

    @Test
    void theirDecodersReadOurBlocksAndWeReadTheirs() {
        Lz4Encoder encoder = new Lz4Encoder();
        for (int round = 1; round < 1500; round++) {
            int size = round < 600 ? round : round % 50 == 0 ? Lz4Encoder.MAX_INPUT : 1 + random.nextInt(20_000);
            byte[] padded = round % 9 == 0 ? new byte[size + 3] : data(size + 3);
            byte[] raw = Arrays.copyOfRange(padded, 3, padded.length);
            byte[] ours = new byte[Lz4Encoder.maxEncodedSize(size)];
            ours = Arrays.copyOf(ours, encoder.encode(padded, 3, padded.length, ours, 0));
            assertArrayEquals(raw, THEIRS.safeDecompressor().decompress(ours, size));
            assertArrayEquals(raw, THEIRS.fastDecompressor().decompress(ours, size));
            assertArrayEquals(raw, decode(ours, size));
            for (LZ4Compressor compressor : List.of(THEIRS.fastCompressor(), THEIRS.highCompressor(3))) {
                assertArrayEquals(raw, decode(compressor.compress(raw), size));
            }
        }
    }

    @Test
    void aDamagedBlockIsRefusedOrReadAsTheyReadIt() {
        int accepted = 0;
        for (int round = 0; round < 30_000; round++) {
            int size = 20 + random.nextInt(700);
            byte[] block = THEIRS.fastCompressor().compress(data(size));
            block[random.nextInt(block.length)] = (byte) (random.nextInt(4) == 0 ? -1 : random.nextInt());
            block = round % 5 == 0 ? Arrays.copyOf(block, 1 + random.nextInt(block.length)) : block;
            byte[] ours = decode(block, size);
            byte[] theirs;
            try {
                theirs = THEIRS.safeDecompressor().decompress(block, size);
            } catch (LZ4Exception | IndexOutOfBoundsException _) {
                continue; // They also insist on the margins at the end, which only their way of copying needs.
            }
            if (ours != null) {
                assertArrayEquals(theirs, ours);
                accepted++;
            }
        }
        assertTrue(accepted > 5000, accepted + " compared");
    }

    @Test
    void aMatchNeverReachesOutsideItsBlock() {
        byte[] out = new byte[30 + Lz4Decoder.SLACK];
        for (String distance : List.of("0000", "0200")) {
            byte[] block = HexFormat.of().parseHex("1061" + distance + "50" + "6162636465");
            assertFalse(Lz4Decoder.decode(block, 0, block.length, out, 20, 30));
        }
        byte[] valid = HexFormat.of().parseHex("1061" + "0100" + "50" + "6162636465");
        assertTrue(Lz4Decoder.decode(valid, 0, valid.length, out, 20, 30));
    }

    @Test
    void aCountThatWouldOverflowIsRefused() {
        byte[] count = new byte[(int) ((1L << 32) / 255)];
        Arrays.fill(count, (byte) 255);
        byte[] end = HexFormat.of().parseHex("01" + "50" + "6162636465"); // The sum is now 2 to the 32nd.
        assertNull(decode(Referee.join(HexFormat.of().parseHex("1f610100"), count, end), 25));
        assertNull(decode(Referee.join(new byte[] {(byte) 0xF0}, count, new byte[] {1}, new byte[15]), 15));
    }

    @Test
    void theirStreamReadsOurs() throws IOException {
        Compressor compressor = new Compressor();
        for (int size : new int[] {0, 1, 13, 65_535, 65_536, 65_537, 131_072, 300_000}) {
            byte[] raw = data(size);
            ByteArrayOutputStream streamed = new ByteArrayOutputStream();
            try (OutputStream out = Compression.LZ4.compress(streamed)) {
                out.write(raw, 0, size / 2);
                out.flush();
                for (int at = size / 2; at < size; at++) {
                    out.write(raw[at]);
                }
            }
            int length = compressor.compress(Compression.LZ4, raw, 0, size);
            assertArrayEquals(streamed.toByteArray(), Arrays.copyOf(compressor.array(), length));
            ByteArrayInputStream source = new ByteArrayInputStream(streamed.toByteArray());
            assertArrayEquals(
                    raw, LZ4BlockInputStream.newBuilder().build(source).readAllBytes());
            assertEquals(0, source.available());
        }
    }

    @Test
    void chunksCompressAsTightlyAsTheirsWithoutAllocating() throws IOException {
        Compressor compressor = new Compressor();
        ChunkBuffer chunk = new ChunkBuffer();
        long ours = 0;
        long theirs = 0;
        try (RegionFile region = RegionFile.open(Samples.inProject("corpus/world/region/r.0.0.mca"))) {
            for (ChunkPosition at : region.chunks()) {
                region.read(at.x(), at.z(), chunk);
                ours += compressor.compress(Compression.LZ4, chunk.array(), 0, chunk.size());
                theirs += Referee.pack(Compression.LZ4, Arrays.copyOf(chunk.array(), chunk.size())).length;
            }
        }
        assertTrue(theirs > 0 && ours < 1.03 * theirs, ours + " against " + theirs);
        Allocation.assertNone(() -> compressor.compress(Compression.LZ4, chunk.array(), 0, chunk.size()));
    }

    /** Returns null if the block is refused. Bytes around the input and output show any stray access. */
    private static byte[] decode(byte[] block, int size) {
        byte[] in = new byte[block.length + 2];
        System.arraycopy(block, 0, in, 2, block.length);
        byte[] out = new byte[5 + size + Lz4Decoder.SLACK];
        boolean valid = Lz4Decoder.decode(in, 2, in.length, out, 5, 5 + size);
        assertArrayEquals(new byte[5], Arrays.copyOf(out, 5));
        return valid ? Arrays.copyOfRange(out, 5, 5 + size) : null;
    }
}
