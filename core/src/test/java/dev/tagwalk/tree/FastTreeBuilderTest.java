package dev.tagwalk.tree;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.stream.Dialect;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtWriter;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the fast path to the general builder: it gives the same tree or none, and never an error of its own. */
class FastTreeBuilderTest {
    private static byte[] write(Tag tag) {
        NbtWriter writer = new NbtWriter();
        tag.write(writer);
        return writer.toByteArray();
    }

    /** Returns whether the fast path took the value. */
    private static boolean agrees(byte[] bytes, int length, Limits limits) {
        NbtCursor fast = new NbtCursor(Dialect.JAVA, limits).wrap(bytes, 0, length);
        fast.peek();
        long start = fast.offset();
        Tag tag = FastTreeBuilder.read(fast);
        if (tag == null) {
            assertEquals(start, fast.offset());
            return false;
        }
        NbtCursor general = new NbtCursor(Dialect.JAVA, limits).wrap(bytes, 0, length);
        Tag expected = new TreeBuilder(general).read();
        assertEquals(expected, tag);
        assertArrayEquals(write(expected), write(tag));
        assertEquals(general.offset(), fast.offset());
        return true;
    }

    @Test
    void agreesOnWholeCutAndDamagedTrees() {
        Random random = new Random(2);
        int taken = 0;
        for (int seed = 0; seed < 1500; seed++) {
            byte[] bytes = write(new RandomTags(seed, true).any(4));
            taken += agrees(bytes, bytes.length, Limits.DEFAULT) ? 1 : 0;
            agrees(bytes, bytes.length, Limits.DEFAULT.withMaxDepth(1 + seed % 4));
            agrees(bytes, bytes.length, Limits.DEFAULT.withMaxTreeBytes(1 + random.nextInt(60 * bytes.length)));
            agrees(bytes, bytes.length, Limits.DEFAULT.withMaxDocumentBytes(random.nextInt(3, bytes.length + 1)));
            for (int trial = 0; trial < 10; trial++) {
                agrees(bytes, random.nextInt(3, bytes.length), Limits.DEFAULT);
                byte[] damaged = bytes.clone();
                damaged[random.nextInt(3, bytes.length)] = (byte) random.nextInt(trial % 2 == 0 ? 14 : 256);
                agrees(damaged, bytes.length, Limits.DEFAULT);
            }
        }
        assertEquals(1500, taken);
    }

    @Test
    void theCostliestTreeStaysWithinTheQuota() {
        ListTag list = new ListTag();
        for (int i = 0; i < 1000; i++) {
            list.add(new CompoundTag());
        }
        byte[] bytes = write(list);
        for (int quota = 51_000; quota < 53_000; quota++) {
            agrees(bytes, bytes.length, Limits.DEFAULT.withMaxTreeBytes(quota));
        }
        assertTrue(agrees(bytes, bytes.length, Limits.DEFAULT.withMaxTreeBytes(53_000)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"00", "c1a1", "e08080", "e09fbf", "f09f8fb9", "80", "e282", "c261", "6100"})
    void textThatTheGameWouldNotWriteIsLeftToTheCursor(String hex) {
        byte[] text = HexFormat.of().parseHex(hex);
        assertNull(StringTagCache.decode(Arrays.copyOf(text, 20), 0, text.length));
    }

    @Test
    void everyCharacterIsDecodedAsTheJdkEncodesIt() throws IOException {
        for (int c = 0; c <= Character.MAX_VALUE; c++) {
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            new DataOutputStream(out).writeUTF("a" + (char) c);
            assertEquals(new StringTag("a" + (char) c), StringTagCache.decode(out.toByteArray(), 2, out.size() - 2));
        }
    }

    @Test
    void stringsThatDifferInOneByteOrInLengthAreNeverShared() {
        for (int size = 0; size <= 40; size++) {
            for (int odd = 0; odd <= size; odd++) {
                byte[] bytes = "a".repeat(50).getBytes(US_ASCII);
                bytes[odd] = 'b';
                StringTag tag = StringTagCache.decode(bytes, 0, size);
                assertNotNull(tag);
                assertEquals(new String(bytes, 0, size, US_ASCII), tag.value());
            }
        }
    }
}
