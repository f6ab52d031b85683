package dev.tagwalk.minestom;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.tagwalk.stream.Dialect;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.stream.TagType;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import net.kyori.adventure.nbt.BinaryTag;
import net.kyori.adventure.nbt.BinaryTagIO;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.kyori.adventure.nbt.EndBinaryTag;
import net.kyori.adventure.nbt.IntBinaryTag;
import net.kyori.adventure.nbt.ListBinaryTag;
import net.kyori.adventure.nbt.StringBinaryTag;
import org.junit.jupiter.api.Test;

/** adventure-nbt's own reader and writer are the referees. */
class AdventureNbtTest {
    private static byte[] theirBytes(CompoundBinaryTag tag) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        BinaryTagIO.writer().write(tag, out);
        return out.toByteArray();
    }

    private static byte[] ourBytes(BinaryTag tag, NbtWriter writer) {
        AdventureNbt.write(tag, writer);
        return writer.toByteArray();
    }

    private static CompoundBinaryTag compound(Random random, int depth) {
        CompoundBinaryTag.Builder tags = CompoundBinaryTag.builder();
        for (int left = random.nextInt(depth == 0 ? 50 : 4); left > 0; left--) {
            tags.put(text(random), value(random, random.nextInt(depth < 4 ? 12 : 10), depth + 1));
        }
        return tags.build();
    }

    private static BinaryTag value(Random random, int type, int depth) {
        CompoundBinaryTag.Builder one = CompoundBinaryTag.builder();
        int size = random.nextInt(4);
        switch (type) {
            case 0 -> one.putByte("", (byte) random.nextInt());
            case 1 -> one.putShort("", (short) random.nextInt());
            case 2 -> one.putInt("", random.nextInt());
            case 3 -> one.putLong("", random.nextLong());
            case 4 -> one.putFloat("", size == 0 ? Float.NaN : random.nextFloat());
            case 5 -> one.putDouble("", size == 0 ? -0.0 : random.nextGaussian());
            case 6 -> one.putString("", text(random));
            case 7 -> one.putByteArray("", Arrays.copyOf(new byte[] {-1, 2, 3}, size));
            case 8 -> one.putIntArray("", random.ints(size).toArray());
            case 9 -> one.putLongArray("", random.longs(size).toArray());
            case 10 -> one.put("", compound(random, depth));
            default -> {
                int elementType = random.nextInt(depth < 4 ? 12 : 10);
                ListBinaryTag.Builder<BinaryTag> list = ListBinaryTag.builder();
                for (int i = 0; i < size; i++) {
                    list.add(value(random, elementType, depth + 1));
                }
                one.put("", list.build());
            }
        }
        return one.build().get("");
    }

    private static String text(Random random) {
        StringBuilder text = new StringBuilder();
        random.ints(random.nextInt(5), 0, random.nextBoolean() ? 0x80 : 0x10000).forEach(c -> text.append((char) c));
        return text.toString();
    }

    @Test
    void agreesOnRandomDocumentsFromEveryInput() throws IOException {
        Random random = new Random(6);
        NbtCursor cursor = new NbtCursor();
        for (int round = 0; round < 300; round++) {
            CompoundBinaryTag tag = compound(random, 0);
            byte[] bytes = theirBytes(tag);
            assertArrayEquals(bytes, ourBytes(tag, new NbtWriter()));
            assertEquals(tag, AdventureNbt.read(cursor.wrap(bytes)));
            assertEquals(tag, AdventureNbt.read(cursor.wrap(new ByteArrayInputStream(bytes))));
            ByteBuffer direct = ByteBuffer.allocateDirect(bytes.length).put(0, bytes);
            assertEquals(tag, AdventureNbt.readCompound(cursor.wrap(direct)));
        }
    }

    @Test
    void everyDialectAndEveryRoomGivesWhatTheCheckedWriterGives() throws IOException {
        Random random = new Random(7);
        for (int round = 0; round < 400; round++) {
            CompoundBinaryTag tag = compound(random, round % 2);
            Dialect dialect = List.of(Dialect.values()).get((round / 2) % 4);
            Limits limits = Limits.DEFAULT.withMaxDepth(1 + random.nextInt(8));
            int room = random.nextInt(2 * theirBytes(tag).length);
            NbtCursor stored = new NbtCursor().wrap(theirBytes(tag));
            assertEquals(
                    outcome(new NbtWriter(dialect, limits), room, stored::accept),
                    outcome(new NbtWriter(dialect, limits), room, writer -> AdventureNbt.write(tag, writer)));
        }
    }

    private static String outcome(NbtWriter writer, int room, Consumer<NbtWriter> content) {
        byte[] bytes = new byte[room];
        try {
            content.accept(writer.wrap(bytes));
            return HexFormat.of().formatHex(bytes, 0, (int) writer.size());
        } catch (NbtException _) {
            return "refused";
        }
    }

    @Test
    void aMixedListIsWrappedAsAdventureWrapsIt() throws IOException {
        ListBinaryTag mixed = ListBinaryTag.heterogeneousListBinaryTag()
                .add(StringBinaryTag.stringBinaryTag("a"))
                .add(Chunks.tags("{b:3}"))
                .build();
        CompoundBinaryTag tag = CompoundBinaryTag.builder().put("list", mixed).build();
        byte[] bytes = ourBytes(tag, new NbtWriter());
        assertArrayEquals(theirBytes(tag), bytes);
        CompoundBinaryTag read = AdventureNbt.readCompound(new NbtCursor().wrap(bytes));
        assertEquals(BinaryTagIO.reader().read(new ByteArrayInputStream(bytes)), read);
        assertEquals(mixed, read.getList("list").unwrapHeterogeneity());
    }

    @Test
    void anyValueOrNoneMayBeANetworkRoot() {
        for (BinaryTag tag : new BinaryTag[] {EndBinaryTag.endBinaryTag(), IntBinaryTag.intBinaryTag(7)}) {
            NbtCursor cursor = new NbtCursor(Dialect.JAVA_NETWORK);
            cursor.wrap(ourBytes(tag, new NbtWriter(Dialect.JAVA_NETWORK)));
            assertThrows(NbtException.class, () -> AdventureNbt.readCompound(cursor));
            assertEquals(tag, AdventureNbt.read(cursor));
            assertFalse(cursor.hasNext());
        }
    }

    @Test
    void depthCostsNoStack() {
        int depth = 100_000;
        Limits limits = Limits.DEFAULT.withMaxDepth(depth + 1);
        NbtWriter writer = new NbtWriter(Dialect.JAVA, limits);
        for (int i = 0; i < depth; i++) {
            writer.beginList(TagType.LIST, 1);
        }
        writer.beginList(TagType.END, 0);
        for (int i = 0; i <= depth; i++) {
            writer.endList();
        }
        byte[] bytes = writer.toByteArray();
        BinaryTag deep = AdventureNbt.read(new NbtCursor(Dialect.JAVA, limits).wrap(bytes));
        assertArrayEquals(bytes, ourBytes(deep, writer.reset()));
        assertThrows(NbtException.class, () -> AdventureNbt.write(deep, new NbtWriter()));
    }

    @Test
    void aTreeStaysWithinItsLimit() throws IOException {
        byte[] bytes = theirBytes(Chunks.tags("{ab:[1,2]}"));
        int cost = 48 + (64 + 2 * 2) + 36 + 2 * (4 + 12);
        NbtCursor enough = new NbtCursor(Dialect.JAVA, Limits.DEFAULT.withMaxTreeBytes(cost));
        assertEquals(Chunks.tags("{ab:[1,2]}"), AdventureNbt.read(enough.wrap(bytes)));
        NbtCursor tight = new NbtCursor(Dialect.JAVA, Limits.DEFAULT.withMaxTreeBytes(cost - 1));
        NbtException error = assertThrows(NbtException.class, () -> AdventureNbt.read(tight.wrap(bytes)));
        assertEquals(NbtException.Kind.LIMIT, error.kind());
        assertEquals("ab[1]", error.path());
    }

    @Test
    void everyCutIsATypedErrorAndSpoilsNoLaterRead() throws IOException {
        CompoundBinaryTag tag = Chunks.tags("{a:[{b:[L;1L]},{c:'d'}],e:{f:[I;1]}}");
        byte[] bytes = theirBytes(tag);
        AdventureTagReader reader = new AdventureTagReader();
        for (int length = 1; length < bytes.length; length++) {
            NbtCursor cut = new NbtCursor().wrap(new ByteArrayInputStream(bytes, 0, length));
            assertThrows(NbtException.class, () -> reader.read(cut));
            assertEquals(tag, reader.read(new NbtCursor().wrap(bytes)));
        }
    }

    @Test
    void anEndTagInACompoundIsRefused() {
        CompoundBinaryTag tag = CompoundBinaryTag.empty().put("end", EndBinaryTag.endBinaryTag());
        assertThrows(NbtException.class, () -> AdventureNbt.write(tag, new NbtWriter()));
    }

    @Test
    void namesAndArraysStayRightAsTheReaderReusesThem() throws IOException {
        AdventureTagReader reader = new AdventureTagReader();
        for (int round = 0; round < 3000; round++) {
            CompoundBinaryTag tag = CompoundBinaryTag.builder()
                    .putLongArray("a" + round % 700, new long[] {round})
                    .putLongArray("\u00e9" + round % 3, new long[] {-round})
                    .build();
            assertEquals(tag, reader.read(new NbtCursor().wrap(theirBytes(tag))));
        }
    }
}
