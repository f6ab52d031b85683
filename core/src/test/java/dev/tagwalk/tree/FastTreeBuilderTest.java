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
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the fast path to the general builder: it gives the same tree or none, and never an error of its own. */
class FastTreeBuilderTest {
    private static byte[] write(Dialect dialect, Tag tag) {
        NbtWriter writer = new NbtWriter(dialect);
        tag.write(writer);
        return writer.toByteArray();
    }

    /** Returns whether the fast path took the value. */
    private static boolean agrees(Dialect dialect, byte[] bytes, int length, Limits limits) {
        NbtCursor fast = new NbtCursor(dialect, limits).wrap(bytes, 0, length);
        fast.peek();
        long start = fast.offset();
        Tag tag = FastTreeBuilder.read(fast);
        if (tag == null) {
            assertEquals(start, fast.offset());
            return false;
        }
        NbtCursor general = new NbtCursor(dialect, limits).wrap(bytes, 0, length);
        Tag expected = new TreeBuilder(general).read();
        assertEquals(expected, tag);
        assertArrayEquals(write(dialect, expected), write(dialect, tag));
        assertEquals(general.offset(), fast.offset());
        return true;
    }

    @ParameterizedTest
    @EnumSource
    void agreesOnWholeCutAndDamagedTrees(Dialect dialect) {
        int header = switch (dialect) {
            case JAVA_NETWORK -> 1;
            case BEDROCK_NETWORK -> 2;
            case JAVA, BEDROCK -> 3;
        };
        Random random = new Random(2);
        int taken = 0;
        for (int seed = 0; seed < 1500; seed++) {
            byte[] bytes = write(dialect, new RandomTags(seed, true).any(4));
            taken += agrees(dialect, bytes, bytes.length, Limits.DEFAULT) ? 1 : 0;
            agrees(dialect, bytes, bytes.length, Limits.DEFAULT.withMaxDepth(1 + seed % 4));
            agrees(
                    dialect,
                    bytes,
                    bytes.length,
                    Limits.DEFAULT.withMaxTreeBytes(1 + random.nextInt(60 * bytes.length)));
            agrees(
                    dialect,
                    bytes,
                    bytes.length,
                    Limits.DEFAULT.withMaxDocumentBytes(random.nextInt(header, bytes.length + 1)));
            for (int trial = 0; trial < 10; trial++) {
                agrees(dialect, bytes, random.nextInt(header, bytes.length), Limits.DEFAULT);
                byte[] damaged = bytes.clone();
                damaged[random.nextInt(header, bytes.length)] = (byte) random.nextInt(trial % 2 == 0 ? 14 : 256);
                agrees(dialect, damaged, bytes.length, Limits.DEFAULT);
            }
        }
        assertEquals(1500, taken);
    }

    @ParameterizedTest
    @EnumSource
    void theCostliestTreeStaysWithinTheQuota(Dialect dialect) {
        ListTag list = new ListTag();
        for (int i = 0; i < 1000; i++) {
            list.add(new CompoundTag());
        }
        byte[] bytes = write(dialect, list);
        for (int quota = 52_000; quota < 52_100; quota++) {
            agrees(dialect, bytes, bytes.length, Limits.DEFAULT.withMaxTreeBytes(quota));
        }
        assertTrue(agrees(dialect, bytes, bytes.length, Limits.DEFAULT.withMaxTreeBytes(53_000)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"00", "c1a1", "e08080", "e09fbf", "f09f8fb9", "80", "e282", "c261", "6100"})
    void textThatTheGameWouldNotWriteIsLeftToTheCursor(String hex) {
        byte[] text = HexFormat.of().parseHex(hex);
        assertNull(StringTagCache.decode(Arrays.copyOf(text, 20), 0, text.length, true));
    }

    @ParameterizedTest
    @EnumSource
    void agreesOnAnyBytesAsText(Dialect dialect) {
        byte[] alphabet = HexFormat.of().parseHex("0061808f909fa0bdbfc0c1c2e0edeff0f4f5");
        Random random = new Random(4);
        for (int trial = 0; trial < 10_000; trial++) {
            int size = 1 + random.nextInt(6);
            byte[] bytes = write(dialect, new CompoundTag().putString("a", "a".repeat(size)));
            for (int i = 0; i < size; i++) {
                bytes[bytes.length - 2 - i] = alphabet[random.nextInt(alphabet.length)];
            }
            boolean taken = agrees(dialect, bytes, bytes.length, Limits.DEFAULT);
            assertTrue(taken || dialect == Dialect.JAVA || dialect == Dialect.JAVA_NETWORK);
        }
    }

    @ParameterizedTest
    @EnumSource
    void takesTreesThatOutgrowTheWindowAndNoByteAfterThem(Dialect dialect) {
        List<Tag> trees = new ArrayList<>();
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        for (int seed = 0; seed < 300; seed++) {
            CompoundTag large = new CompoundTag();
            for (int i = 0; seed % 50 == 0 && i < 2000; i++) {
                large.putString("k" + i, "v".repeat(i % 200)).putLong("n" + i, -1L << i);
            }
            trees.add(large.isEmpty() ? new RandomTags(seed, true).any(3) : large);
            all.writeBytes(write(dialect, trees.getLast()));
        }
        byte[] bytes = all.toByteArray();
        ByteArrayInputStream exact = new ByteArrayInputStream(bytes);
        List<NbtCursor> cursors = List.of(
                new NbtCursor(dialect).wrap(new ByteArrayInputStream(bytes)),
                new NbtCursor(dialect)
                        .wrap(ByteBuffer.allocateDirect(bytes.length).put(bytes).flip()),
                new NbtCursor(dialect).wrapDataInput(new DataInputStream(exact)));
        for (Tag tree : trees) {
            boolean large = tree instanceof CompoundTag compound && compound.size() > 100;
            for (NbtCursor cursor : cursors) {
                assertEquals(tree, large ? FastTreeBuilder.read(cursor) : Tag.read(cursor));
            }
            assertEquals(bytes.length - cursors.getFirst().offset(), exact.available());
        }
    }

    @Test
    void theEditionsDoNotShareWhatTheyReadDifferently() {
        byte[] bytes = Arrays.copyOf(HexFormat.of().parseHex("c080"), 20);
        for (int round = 0; round < 2; round++) {
            assertEquals(new StringTag("\0"), StringTagCache.decode(bytes, 0, 2, true));
            assertEquals(new StringTag("\uDCC0\uDC80"), StringTagCache.decode(bytes, 0, 2, false));
        }
    }

    @ParameterizedTest
    @EnumSource
    void takesLongTextAndArraysWithinTheNetworksLimits(Dialect dialect) {
        CompoundTag tag = new CompoundTag()
                .putLongArray("longs", new Random(1).longs(20_000).toArray());
        for (int size : new int[] {127, 128, 255, 256, 16_384, 65_535}) {
            tag.putString("k".repeat(size), "v".repeat(size));
        }
        byte[] bytes = write(dialect, tag);
        assertTrue(agrees(dialect, bytes, bytes.length, Limits.NETWORK));
    }

    @Test
    void everyCharacterIsDecodedAsTheJdkEncodesIt() throws IOException {
        for (int c = 0; c <= Character.MAX_VALUE; c++) {
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            new DataOutputStream(out).writeUTF("a" + (char) c);
            assertEquals(
                    new StringTag("a" + (char) c), StringTagCache.decode(out.toByteArray(), 2, out.size() - 2, true));
        }
    }

    @Test
    void stringsThatDifferInOneByteOrInLengthAreNeverShared() {
        for (int size = 0; size <= 40; size++) {
            for (int odd = 0; odd <= size; odd++) {
                byte[] bytes = "a".repeat(50).getBytes(US_ASCII);
                bytes[odd] = 'b';
                StringTag tag = StringTagCache.decode(bytes, 0, size, true);
                assertNotNull(tag);
                assertEquals(new String(bytes, 0, size, US_ASCII), tag.value());
            }
        }
    }
}
