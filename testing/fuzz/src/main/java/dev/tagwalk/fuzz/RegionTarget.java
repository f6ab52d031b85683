package dev.tagwalk.fuzz;

import static dev.tagwalk.fuzz.FuzzTarget.agree;
import static dev.tagwalk.fuzz.FuzzTarget.require;

import dev.tagwalk.compress.Compression;
import dev.tagwalk.compress.Compressor;
import dev.tagwalk.compress.DeflateEngine;
import dev.tagwalk.region.ChunkBuffer;
import dev.tagwalk.region.CorruptChunkException;
import dev.tagwalk.region.RegionFile;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtException.Kind;
import dev.tagwalk.stream.NbtWriter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.Adler32;
import java.util.zip.CRC32;
import java.util.zip.Checksum;
import java.util.zip.DataFormatException;
import java.util.zip.GZIPInputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import net.jpountz.lz4.LZ4BlockInputStream;
import net.jpountz.lz4.LZ4Factory;
import org.jspecify.annotations.Nullable;

/**
 * Fuzzes a region file that has two chunks. An input leaves out the header's zeros: it is a byte of flags, the two
 * locations, and then the sectors.
 *
 * <p>Both inflaters must give the same bytes or error, and agree with the streams that the game reads through. Only an
 * empty entry may read as an absent chunk.
 */
final class RegionTarget implements FuzzTarget {
    private static final int FLAG_SMALL_LIMIT = 1;
    private static final int FLAG_PAD = 2;
    /** The flag that corrects the first chunk's length and checksum. Random mutations would never get them right. */
    private static final int FLAG_REPAIR = 4;

    private static final int SETTINGS_BYTES = 9;
    private static final int SECTOR = 4096;
    /** A chunk's length and compression id. */
    private static final int CHUNK_HEADER = 5;

    private static final int GZIP_HEADER = 10;
    private static final int ZLIB_HEADER = 2;
    private static final int ZLIB_DICTIONARY_FLAG = 0x20;
    private static final int HEADER = 2 * SECTOR;
    private static final int MAX_INFLATED = 1 << 18;
    private static final List<Compression> BY_ID =
            List.of(Compression.GZIP, Compression.ZLIB, Compression.NONE, Compression.LZ4);
    /** How Zstandard and the LZ4 frame format start. Neither starts a compound. */
    private static final List<Integer> FOREIGN_MAGICS = List.of(0x28B52FFD, 0x04224D18);

    private final List<ChunkBuffer> largeBuffers = buffers(MAX_INFLATED);
    private final List<ChunkBuffer> smallBuffers = buffers(100);
    private final byte[] scratch = new byte[MAX_INFLATED];

    private static List<ChunkBuffer> buffers(int maxInflated) {
        return Arrays.stream(DeflateEngine.values())
                .filter(DeflateEngine::isAvailable)
                .map(engine -> new ChunkBuffer(Limits.DEFAULT.withMaxInflatedBytes(maxInflated), engine))
                .toList();
    }

    @Override
    public List<byte[]> seeds() {
        List<byte[]> seeds = new ArrayList<>();
        Random random = new Random(3);
        Compressor compressor = new Compressor();
        for (int i = 0; i < 32; i++) {
            NbtWriter writer = new NbtWriter();
            for (int count = 1 + i / 4; count > 0; count--) {
                SeedTrees.any(random, 3).write(writer);
            }
            byte[] data = Arrays.copyOf(
                    writer.toByteArray(), i < 28 ? (int) writer.size() : SECTOR - CHUNK_HEADER); // Some fill a sector.
            int size = compressor.compress(BY_ID.get(i % 4), data, 0, data.length);
            ByteBuffer seed =
                    ByteBuffer.allocate(SETTINGS_BYTES + CHUNK_HEADER + size).put((byte) (i / 4));
            seed.putInt(2 << 8 | Math.ceilDiv(CHUNK_HEADER + size, SECTOR)).putInt(i % 3 == 0 ? 2 << 8 | 255 : 0);
            seeds.add(seed.putInt(size + 1)
                    .put((byte) (1 + i % 4))
                    .put(compressor.array(), 0, size)
                    .array());
        }
        return seeds;
    }

    @Override
    public int maxLength() {
        return SECTOR + 512;
    }

    @Override
    public boolean check(byte[] input) {
        if (input.length < SETTINGS_BYTES) {
            return false;
        }
        byte[] sectors = Arrays.copyOfRange(input, SETTINGS_BYTES, input.length);
        sectors = (input[0] & FLAG_REPAIR) != 0 ? repair(sectors) : sectors;
        int size = (input[0] & FLAG_PAD) != 0 ? Math.ceilDiv(sectors.length, SECTOR) * SECTOR : sectors.length;
        ByteBuffer file = ByteBuffer.allocate(HEADER + size).put(0, input, 1, 8).put(HEADER, sectors);
        try (RegionFile region = RegionFile.wrap(bytesOf(file, 0, file.capacity()), 0, 0)) {
            List<ChunkBuffer> buffers = (input[0] & FLAG_SMALL_LIMIT) != 0 ? smallBuffers : largeBuffers;
            boolean first = checkSlot(region, file, 0, buffers);
            boolean second = checkSlot(region, file, 1, buffers);
            if (first && second) {
                boolean shared = file.getInt(0) >>> 8 == file.getInt(4) >>> 8;
                int overlaps = region.overlaps().size();
                require(
                        "chunks in one sector overlap, and overlap comes in pairs",
                        overlaps == 2 || (overlaps == 0 && !shared));
            }
            return first || second;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static boolean checkSlot(RegionFile region, ByteBuffer file, int slot, List<ChunkBuffer> buffers)
            throws IOException {
        Object outcome = read(region, slot, buffers.getFirst());
        agree("the two inflaters", describe(outcome), describe(read(region, slot, buffers.getLast())));
        int location = file.getInt(4 * slot);
        agree("only an empty entry is an absent chunk", location == 0, outcome.equals("absent"));

        long start = (long) (location >>> 8) * SECTOR;
        if (start < HEADER || start + CHUNK_HEADER > file.capacity() || (location & 0xFF) == 0) {
            require("a chunk has sectors", !(outcome instanceof byte[]));
            return false;
        }
        long length = file.getInt((int) start);
        int id = file.get((int) start + 4);
        if (length < 1 || id < 1 || id > 4) {
            require("a chunk has a length and a compression", !(outcome instanceof byte[]));
            return false;
        }
        boolean whole = start + 4 + length <= file.capacity() && 4 + length <= (long) (location & 0xFF) * SECTOR;
        byte[] payload = bytesOf(file, (int) start + CHUNK_HEADER, (int) Math.min(start + 4 + length, file.capacity()));
        checkPayload(BY_ID.get(id - 1), payload, whole, outcome);
        return outcome instanceof byte[];
    }

    /** Compares with the streams that the game reads through, and with ours. */
    private static void checkPayload(Compression compression, byte[] payload, boolean whole, Object outcome)
            throws IOException {
        if (!whole || (outcome instanceof NbtException e && e.kind() == Kind.LIMIT)) {
            return;
        }
        if (payload.length >= Integer.BYTES
                && FOREIGN_MAGICS.contains(ByteBuffer.wrap(payload).getInt())) {
            require(
                    "a fork's compression is named, whatever its id",
                    outcome instanceof NbtException e && e.kind() == Kind.UNSUPPORTED);
            return;
        }
        byte[] streamed;
        try (InputStream in = compression.decompress(new TrickleStream(payload, 0))) {
            streamed = in.readNBytes(MAX_INFLATED + 1);
        } catch (NbtException e) {
            streamed = null;
        }
        // A region also accepts a payload whose declared length is one byte short. For gzip, that extra byte can change
        // the result.
        if (streamed != null && (compression != Compression.GZIP || outcome instanceof byte[])) {
            agree("a chunk and our stream", streamed, describe(outcome));
        }
        // lz4-java allocates what a header declares, and the JDK ignores a damaged gzip member after the first.
        if (streamed != null || compression == Compression.ZLIB) {
            byte[] expected = asTheGameReads(compression, payload);
            agree("whether our stream and the game's read a chunk", expected != null, streamed != null);
            if (expected != null && streamed != null) {
                agree("our stream and the game's", expected, streamed);
            }
        }
    }

    private static byte @Nullable [] asTheGameReads(Compression compression, byte[] payload) {
        InputStream raw = new ByteArrayInputStream(payload);
        try (InputStream in = switch (compression) {
            case NONE -> raw;
            case GZIP -> new GZIPInputStream(raw);
            case ZLIB -> new InflaterInputStream(raw);
            case LZ4 ->
                LZ4BlockInputStream.newBuilder()
                        .withDecompressor(LZ4Factory.safeInstance().safeDecompressor())
                        .build(raw);
        }) {
            byte[] bytes = in.readNBytes(MAX_INFLATED + 1);
            boolean wantsDictionary = compression == Compression.ZLIB && (payload[1] & ZLIB_DICTIONARY_FLAG) != 0;
            return wantsDictionary ? null : bytes;
        } catch (IOException e) {
            return null;
        }
    }

    /** Returns the chunk's bytes, its error, or "absent". */
    private static Object read(RegionFile region, int slot, ChunkBuffer buffer) throws IOException {
        try {
            return region.read(slot, 0, buffer) ? Arrays.copyOf(buffer.array(), buffer.size()) : "absent";
        } catch (CorruptChunkException e) {
            agree("the size of a chunk that failed", 0, buffer.size());
            return e;
        }
    }

    private static Object describe(Object outcome) {
        return outcome instanceof NbtException e ? e.kind() + " " + e.getMessage() : outcome;
    }

    private byte[] repair(byte[] sectors) {
        boolean gzip = sectors.length > 4 && sectors[4] == 1;
        int start = CHUNK_HEADER + (gzip ? GZIP_HEADER : ZLIB_HEADER);
        if (sectors.length <= start || (!gzip && sectors[4] != 2)) {
            return sectors;
        }
        try (Inflater inflater = new Inflater(true)) {
            inflater.setInput(sectors, start, sectors.length - start);
            int size = inflater.inflate(scratch);
            Checksum checksum = gzip ? new CRC32() : new Adler32();
            checksum.update(scratch, 0, size);
            int end = start + (int) inflater.getBytesRead();
            byte[] repaired = Arrays.copyOf(sectors, end + (gzip ? 8 : 4));
            ByteBuffer out = ByteBuffer.wrap(repaired).putInt(0, repaired.length - 4);
            out.order(gzip ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN).putInt(end, (int) checksum.getValue());
            if (gzip) {
                out.putInt(end + 4, size);
            }
            return repaired;
        } catch (DataFormatException e) {
            return sectors;
        }
    }

    private static byte[] bytesOf(ByteBuffer file, int from, int to) {
        byte[] bytes = new byte[to - from];
        file.get(from, bytes);
        return bytes;
    }
}
