package dev.tagwalk.tree;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tagwalk.internal.cursor.WriterAccess;
import dev.tagwalk.stream.Dialect;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtWriter;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Holds the fast path to the writer's own methods, which a visit calls: the same bytes, or the same error. */
class FastTreeWriterTest {
    /** Returns the error, or the whole array, which shows any stray byte after the document too. */
    private static String outcome(Consumer<NbtWriter> write, NbtWriter writer, int room) {
        byte[] bytes = new byte[room + 8];
        Arrays.fill(bytes, (byte) 0x55);
        try {
            write.accept(writer.wrap(bytes, 4, room));
            return HexFormat.of().formatHex(bytes);
        } catch (NbtException e) {
            return e.getMessage() + HexFormat.of().formatHex(bytes, room + 4, room + 8);
        }
    }

    private static void assertAgrees(Tag tag, NbtWriter writer, int room) {
        assertEquals(outcome(tag::accept, writer, room), outcome(tag::write, writer, room));
    }

    @ParameterizedTest
    @EnumSource
    void agreesAtAnyRoomAndDepth(Dialect dialect) {
        Random random = new Random(3);
        for (int seed = 0; seed < 600; seed++) {
            Tag tag = new RandomTags(seed, seed % 2 == 0).compound(4);
            NbtWriter writer = new NbtWriter(dialect);
            tag.accept(writer);
            int size = (int) writer.size();
            for (int room : new int[] {size + 100, size, size - 1, random.nextInt(size)}) {
                assertAgrees(tag, writer, room);
            }
            assertAgrees(tag, new NbtWriter(dialect, Limits.DEFAULT.withMaxDepth(1 + seed % 4)), size + 100);
        }
    }

    @ParameterizedTest
    @EnumSource
    void agreesOnLongAndUnwritableText(Dialect dialect) {
        for (String unit : List.of("a", "é", "\0", "\uD800", "\uDC80")) {
            for (int count : new int[] {63, 64, 127, 128, 16_383, 16_384, 32_768, 65_535, 65_536}) {
                String text = unit.repeat(count);
                Tag tag = new CompoundTag().put("a", new CompoundTag().putString(text, text));
                assertAgrees(tag, new NbtWriter(dialect), 4 * count + 100);
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void agreesAcrossAStreamsFlushes(Dialect dialect) {
        CompoundTag tag = new CompoundTag()
                .putLongArray("longs", new Random(1).longs(3000).toArray());
        for (int seed = 0; seed < 500; seed++) {
            tag.put("k" + seed, new RandomTags(seed, true).compound(4));
        }
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        tag.write(new NbtWriter(dialect).wrap(stream));
        NbtWriter general = new NbtWriter(dialect);
        tag.accept(general);
        assertEquals(-1, Arrays.mismatch(general.toByteArray(), stream.toByteArray()));
    }

    @ParameterizedTest
    @EnumSource
    void takesOrdinaryTrees(Dialect dialect) {
        int taken = 0;
        for (int seed = 0; seed < 200; seed++) {
            NbtWriter writer = new NbtWriter(dialect).wrap(new byte[1 << 16]).beginCompound();
            taken += FastTreeWriter.write("a", new RandomTags(seed, false).any(4), WriterAccess.of(writer), 8) ? 1 : 0;
        }
        assertEquals(200, taken);
    }
}
