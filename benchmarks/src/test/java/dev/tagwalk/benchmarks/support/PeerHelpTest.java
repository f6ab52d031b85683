package dev.tagwalk.benchmarks.support;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What we wrote to make the peers faster must still do all of the work. */
class PeerHelpTest {
    @ParameterizedTest
    @ValueSource(strings = {"", "a", "\u007f", "\0", "\u0080", "\u00e9", "\u0141", "\ud83d\ude00"})
    void textIsTheJdksWhereverTheOddCharacterStands(String odd) throws IOException {
        for (int before = 0; before < 20; before++) {
            for (int after = 0; after < 10; after++) {
                String text = "x".repeat(before) + odd + "y".repeat(after);
                var expected = new ByteArrayOutputStream();
                var jdk = new DataOutputStream(expected);
                var ours = new PeerDataOutput();
                jdk.writeUTF(text);
                jdk.writeLong(-1);
                jdk.writeUTF(text);
                ours.writeUTF(text);
                ours.writeLong(-1);
                ours.writeUTF(text);
                assertArrayEquals(expected.toByteArray(), ours.finish());

                var input = new PeerDataInput(expected.toByteArray());
                assertEquals(text, input.readUTF());
                assertEquals(-1, input.readLong());
                assertEquals(text, input.readUTF());
            }
        }
    }

    @Test
    void theInflaterVerifiesHeaderAndChecksum() throws IOException {
        var zlib = new ByteArrayOutputStream();
        try (var out = new DeflaterOutputStream(zlib)) {
            out.write(new byte[300_000]);
        }
        assertEquals(300_000, new PeerInflater().inflate(ByteBuffer.wrap(zlib.toByteArray())));
        for (int at : new int[] {0, 1, zlib.size() - 1}) {
            byte[] damaged = zlib.toByteArray();
            damaged[at] ^= 1;
            assertThrows(IOException.class, () -> new PeerInflater().inflate(ByteBuffer.wrap(damaged)));
        }
        var cut = ByteBuffer.wrap(zlib.toByteArray(), 0, zlib.size() - 1);
        assertThrows(IOException.class, () -> new PeerInflater().inflate(cut));
    }
}
