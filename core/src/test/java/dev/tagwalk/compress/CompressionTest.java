package dev.tagwalk.compress;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtException.Kind;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CompressionTest {
    private static final byte[] DATA = Referee.data(1, 150_000);

    @ParameterizedTest
    @EnumSource
    void streamsAgreeWithTheReferee(Compression compression) throws IOException {
        ByteArrayOutputStream ours = new ByteArrayOutputStream();
        try (OutputStream out = compression.compress(ours)) {
            out.write(DATA);
        }
        assertArrayEquals(DATA, Referee.unpack(compression, ours.toByteArray()));

        byte[] theirs = Referee.pack(compression, DATA);
        assertArrayEquals(DATA, read(compression, theirs));
        assertArrayEquals(DATA, compression.decompress(trickle(theirs)).readAllBytes());
        assertEquals(DATA[0] & 0xFF, compression.decompress(trickle(theirs)).read());
        assertEquals(compression, Compression.detect(Referee.join(new byte[3], theirs), 3, 8));
    }

    @Test
    void noRootTagLooksCompressed() {
        for (int id = 0; id <= 12; id++) {
            for (int next = 0; next < 256; next++) {
                assertEquals(Compression.NONE, Compression.detect(new byte[] {(byte) id, (byte) next}, 0, 2));
            }
        }
        assertEquals(Compression.NONE, Compression.detect(new byte[] {0x1F}, 0, 1));
    }

    @ParameterizedTest
    @EnumSource(names = {"GZIP", "ZLIB", "LZ4"})
    void everyCutIsTruncated(Compression compression) throws IOException {
        byte[] packed = Referee.pack(compression, Referee.data(2, 600));
        for (int size = 0; size < packed.length; size++) {
            InputStream in = compression.decompress(new ByteArrayInputStream(packed, 0, size));
            NbtException error = assertThrows(NbtException.class, in::readAllBytes);
            assertEquals(Kind.TRUNCATED, error.kind(), "at " + size);
            assertSame(error, assertThrows(NbtException.class, in::read), "an error never turns into the end");
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"GZIP", "ZLIB", "LZ4"})
    void aFailingSourceIsNotBadData(Compression compression) throws IOException {
        byte[] packed = Referee.pack(compression, DATA);
        IOException failure = new IOException("unplugged");
        InputStream broken = new InputStream() {
            @Override
            public int read() throws IOException {
                throw failure;
            }

            @Override
            public int read(byte[] target, int offset, int length) throws IOException {
                throw failure;
            }
        };
        InputStream in =
                compression.decompress(new SequenceInputStream(new ByteArrayInputStream(packed, 0, 99), broken));
        assertSame(failure, assertThrows(IOException.class, in::readAllBytes));
    }

    @Test
    void gzipMembersAreJoinedAndSpareBytesIgnored() throws IOException {
        byte[] member = Referee.pack(Compression.GZIP, DATA);
        for (byte[] spare : new byte[][] {{}, {0, 0, 0}, {0x1F}, {0x1F, (byte) 0x8B}, {1, 2, 3, 4, 5}}) {
            assertReadEverywhere(DATA, Referee.join(member, spare));
            assertReadEverywhere(Referee.join(DATA, DATA), Referee.join(member, member, spare));
        }
    }

    @Test
    void optionalGzipFieldsAreSkippedAndTheirChecksumVerified() throws IOException {
        byte[] plain = Referee.pack(Compression.GZIP, DATA);
        byte[] header = Referee.join(Arrays.copyOf(plain, 10), new byte[] {2, 0, 0, 9, 'n', 0, 'c', 0});
        header[3] = 2 | 4 | 8 | 16;
        CRC32 crc = new CRC32();
        crc.update(header);
        byte[] check = {(byte) crc.getValue(), (byte) (crc.getValue() >> 8)};
        byte[] packed = Referee.join(header, check, Arrays.copyOfRange(plain, 10, plain.length));
        assertArrayEquals(DATA, Referee.unpack(Compression.GZIP, packed));
        assertReadEverywhere(DATA, packed);

        packed[14] = 'm';
        assertFails(Kind.MALFORMED, "gzip header checksum", Compression.GZIP, packed);
    }

    @Test
    void checksumsAndSizesAreVerified() throws IOException {
        assertFails(Kind.MALFORMED, "zlib checksum", Compression.ZLIB, flipped(Compression.ZLIB, -1));
        assertFails(Kind.MALFORMED, "gzip checksum", Compression.GZIP, flipped(Compression.GZIP, -5));
        assertFails(Kind.MALFORMED, "gzip trailer", Compression.GZIP, flipped(Compression.GZIP, -1));
        assertFails(Kind.MALFORMED, "LZ4 checksum", Compression.LZ4, flipped(Compression.LZ4, 17));
        assertFails(Kind.UNSUPPORTED, "dictionary", Compression.ZLIB, new byte[] {0x78, (byte) 0xBB, 0, 0, 0, 0, 0});
    }

    @Test
    void anLz4HeaderCannotAskForMemory() throws IOException {
        ByteBuffer header = ByteBuffer.wrap(Referee.pack(Compression.LZ4, DATA)).order(ByteOrder.LITTLE_ENDIAN);
        header.put(8, (byte) 0x2F).putInt(9, 100).putInt(13, 1 << 25);
        assertFails(Kind.MALFORMED, "fields agree", Compression.LZ4, header.array());
        header.putInt(9, 1 << 24);
        assertFails(Kind.TRUNCATED, "an LZ4 block of", Compression.LZ4, header.array());
    }

    private static byte[] flipped(Compression compression, int index) throws IOException {
        byte[] packed = Referee.pack(compression, DATA);
        packed[Math.floorMod(index, packed.length)] ^= 1;
        return packed;
    }

    private static void assertFails(Kind kind, String phrase, Compression compression, byte[] packed) {
        NbtException error = assertThrows(NbtException.class, () -> read(compression, packed));
        assertEquals(kind, error.kind());
        assertTrue(error.getMessage().contains(phrase), error.getMessage());
        NbtException inMemory = assertThrows(
                NbtException.class, () -> new Decompressor().decompress(compression, packed, 0, packed.length));
        assertEquals(error.getMessage(), inMemory.getMessage());
    }

    private static void assertReadEverywhere(byte[] expected, byte[] gzip) throws IOException {
        assertArrayEquals(expected, read(Compression.GZIP, gzip));
        Decompressor decompressor = new Decompressor();
        int size = decompressor.decompress(Compression.GZIP, gzip, 0, gzip.length);
        assertArrayEquals(expected, Arrays.copyOf(decompressor.array(), size));
    }

    private static byte[] read(Compression compression, byte[] packed) throws IOException {
        try (InputStream in = compression.decompress(new ByteArrayInputStream(packed))) {
            return in.readAllBytes();
        }
    }

    private static InputStream trickle(byte[] bytes) {
        return new FilterInputStream(new ByteArrayInputStream(bytes)) {
            @Override
            public int read(byte[] target, int offset, int length) throws IOException {
                return super.read(target, offset, Math.min(length, 1));
            }
        };
    }
}
