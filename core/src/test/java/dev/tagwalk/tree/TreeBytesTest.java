package dev.tagwalk.tree;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.stream.Dialect;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.stream.TagType;
import dev.tagwalk.testkit.Allocation;
import java.io.ByteArrayInputStream;
import java.time.Duration;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What a tree makes of bytes, and the bytes that it makes. */
class TreeBytesTest {
    private static byte[] hex(String text) {
        return HexFormat.of().parseHex(text.replace(" ", ""));
    }

    private static Tag read(byte[] bytes) {
        return Tag.read(new NbtCursor(Dialect.JAVA_NETWORK, Limits.DEFAULT).wrap(bytes));
    }

    private static byte[] write(Tag tag, Dialect dialect) {
        NbtWriter writer = new NbtWriter(dialect);
        tag.write(writer);
        return writer.toByteArray();
    }

    private static byte[] write(Tag tag) {
        return write(tag, Dialect.JAVA_NETWORK);
    }

    @ParameterizedTest
    @EnumSource
    void randomTreesRoundTrip(Dialect dialect) {
        for (int seed = 0; seed < 500; seed++) {
            Tag tag = new RandomTags(seed, true).any(5);
            byte[] bytes = write(tag, dialect);
            Tag back = Tag.read(new NbtCursor(dialect).wrap(bytes));
            assertEquals(tag, back);
            assertEquals(tag.hashCode(), back.hashCode());
            assertEquals(tag, Tag.read(new NbtCursor(dialect).wrap(new ByteArrayInputStream(bytes))));
            assertArrayEquals(bytes, write(back, dialect));
            assertArrayEquals(bytes, write(back.copy(), dialect));
            NbtWriter visitor = new NbtWriter(dialect);
            assertTrue(tag.accept(visitor));
            assertArrayEquals(bytes, visitor.toByteArray());
        }
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
        key order          | 0a 01 0001 62 01  01 0001 61 02  00                   | {b:1b,a:2b}
        duplicate keys     | 0a 01 0001 61 01  01 0001 62 02  02 0001 61 0003  00  | {a:3s,b:2b}
        typed empty list   | 09 0b 00000000                                        | []
        float NaN bits     | 05 ffa00001                                           | NaNf
        double NaN bits    | 06 7ff0000000000001                                   | NaNd
        negative zero      | 06 8000000000000000                                   | -0.0d
        mixed list         | 09 0a 00000002  08 0000 0001 61 00  01 0001 62 03 00  | ["a",{b:3b}]
        only wrappers      | 09 0a 00000002  01 0000 01 00  01 0000 02 00          | [1b,2b]
        needless wrapper   | 09 0a 00000002  00  0a 0000 00 00                     | [{},{}]
        wrapped wrapper    | 09 0a 00000001  0a 0000 01 0000 07 00 00              | [{"":7b}]
        wrapper by itself  | 0a 01 0000 07 00                                      | {"":7b}
        4-byte UTF-8       | 0a 08 0001 61 0004 f09f8fb9 00                        | {a:"🏹"}
        4-byte UTF-8 key   | 0a 01 0001 61 00  01 0004 f09f8fb9 01 00              | {a:0b,"🏹":1b}
        raw NUL            | 09 08 00000003  0001 61  0001 00  0002 c080           | ["a","\\x00","\\x00"]
        overlong, wrapped  | 09 0a 00000001  08 0000 0002 c181 00                  | ["A"]
        """)
    void oddFormsSurvive(String name, String stored, String shown) {
        Tag tag = read(hex(stored));
        assertEquals(shown, tag.toString());
        assertArrayEquals(hex(stored), write(tag));
        assertArrayEquals(hex(stored), write(tag.copy()));
    }

    @Test
    void bedrockStringsKeepAnyBytes() {
        byte[] bytes = hex("0a 0000 08 0200 ff80 0300 e282fe 00");
        assertArrayEquals(bytes, write(Tag.read(new NbtCursor(Dialect.BEDROCK).wrap(bytes)), Dialect.BEDROCK));
    }

    @Test
    void aChangedContainerIsWrittenAsTheGameWould() {
        CompoundTag duplicates = (CompoundTag) read(hex("0a 01 0001 61 01  01 0001 61 02  00"));
        assertArrayEquals(hex("0a 01 0001 61 02  01 0001 62 01  00"), write(duplicates.putBoolean("b", true)));
        ListTag wrappers = (ListTag) read(hex("09 0a 00000002  01 0000 01 00  01 0000 02 00"));
        wrappers.removeLast();
        assertArrayEquals(hex("09 01 00000001 01"), write(wrappers));
    }

    @Test
    void changesShowThroughAnUnchangedParent() {
        ListTag list = (ListTag) read(hex("09 0a 00000002  00  0a 0000 00 00"));
        ((CompoundTag) list.get(0)).putInt("", 1);
        ((CompoundTag) list.get(1)).putInt("", 2);
        assertEquals("[{\"\":1},{\"\":2}]", read(write(list)).toString());
    }

    @Test
    void aListFromStoredCompoundsIsTheListFromTheirBytes() {
        ListTag list = (ListTag) dev.tagwalk.Nbt.fromString("[{\"\":1b}]");
        assertEquals(ListTag.of(ByteTag.of(true)), list);
        assertArrayEquals(hex("09 0a 00000001  01 0000 01 00"), write(list));
    }

    @Test
    void anAbsentRootIsNoValue() {
        assertEquals(
                NbtException.Kind.MISMATCH,
                assertThrows(NbtException.class, () -> read(hex("00"))).kind());
    }

    @Test
    void theQuotaIsTheGames() {
        Tag tag = new CompoundTag()
                .put("ab", ListTag.of(new StringTag("xyz"), new StringTag("")))
                .putLongArray("c", new long[3]);
        long cost = 48 + (64 + 4) + (36 + 8) + (36 + 6) + 36 + (64 + 2) + (24 + 24);
        byte[] bytes = write(tag, Dialect.JAVA);
        assertEquals(tag, Tag.read(new NbtCursor(Dialect.JAVA, Limits.DEFAULT.withMaxTreeBytes(cost)).wrap(bytes)));
        NbtCursor tight = new NbtCursor(Dialect.JAVA, Limits.DEFAULT.withMaxTreeBytes(cost - 1)).wrap(bytes);
        NbtException error = assertThrows(NbtException.class, () -> Tag.read(tight));
        assertEquals(NbtException.Kind.LIMIT, error.kind());
        assertEquals("c", error.path());
        assertTrue(error.getMessage().contains("Limits.maxTreeBytes"));
    }

    @Test
    void networkLimitsBoundATreeThatIsSmallOnTheWire() {
        byte[] bytes = new byte[6 + 100_000];
        System.arraycopy(hex("09 0a 000186a0"), 0, bytes, 0, 6);
        assertEquals(100_000, ((ListTag) read(bytes)).size());
        NbtCursor cursor = new NbtCursor(Dialect.JAVA_NETWORK).wrap(bytes);
        assertEquals(
                NbtException.Kind.LIMIT,
                assertThrows(NbtException.class, () -> Tag.read(cursor)).kind());
    }

    @ParameterizedTest
    @CsvSource({"09 0a 7fffffff 00", "0c 7fffffff 00", "07 7fffffff 00", "09 09 7fffffff 09 7fffffff"})
    void declaredLengthsTakeNoMemory(String stored) {
        NbtCursor cursor = new NbtCursor(Dialect.JAVA_NETWORK, Limits.DEFAULT);
        long allocated = Allocation.perRun(() -> {
            cursor.wrap(new ByteArrayInputStream(hex(stored)));
            assertEquals(
                    NbtException.Kind.TRUNCATED,
                    assertThrows(NbtException.class, () -> Tag.read(cursor)).kind());
        });
        assertTrue(allocated < 100_000, allocated + " bytes");
    }

    @Test
    void nothingRecursesByDepth() {
        int depth = 60_000;
        Limits limits = Limits.DEFAULT.withMaxDepth(depth);
        Tag tag = new IntTag(1);
        Tag other = new IntTag(2);
        for (int i = 0; i < depth; i++) {
            tag = i % 2 == 0 ? ListTag.of(tag) : new CompoundTag().put("a", tag);
            other = i % 2 == 0 ? ListTag.of(other) : new CompoundTag().put("a", other);
        }
        NbtWriter writer = new NbtWriter(Dialect.JAVA, limits);
        tag.write(writer);
        Tag back = Tag.read(new NbtCursor(Dialect.JAVA, limits).wrap(writer.toByteArray()));
        assertEquals(tag, back);
        assertEquals(tag, tag.copy());
        assertNotEquals(tag, other);
        assertEquals(tag.hashCode(), back.hashCode());
        assertNotEquals(tag.hashCode(), other.hashCode());
        assertEquals(3 * depth + 1, back.toString().length());
        assertEquals(
                NbtException.Kind.LIMIT,
                assertThrows(NbtException.class, () -> write(back)).kind());
    }

    @Test
    void collidingKeysAreNotQuadratic() {
        int bits = 17;
        NbtWriter writer = new NbtWriter(Dialect.JAVA_NETWORK, Limits.DEFAULT).beginCompound();
        for (int i = 0; i < 1 << bits; i++) {
            StringBuilder key = new StringBuilder();
            for (int bit = 0; bit < bits; bit++) {
                key.append((i >> bit & 1) == 0 ? "Aa" : "BB");
            }
            writer.name(key).writeInt(i);
        }
        byte[] bytes = writer.endCompound().toByteArray();
        assertTimeoutPreemptively(Duration.ofSeconds(20), () -> {
            CompoundTag compound = (CompoundTag) read(bytes);
            assertEquals(1 << bits, compound.size());
            assertEquals(0, compound.getInt("Aa".repeat(bits)));
            assertTrue(compound.asMap().keySet().removeIf(key -> key.startsWith("Aa")));
            assertEquals(1 << (bits - 1), compound.size());
        });
    }

    @Test
    void writingAllocatesNothing() {
        Tag tag = new RandomTags(3, false).compound(5).put("mixed", ListTag.of(new IntTag(1), new StringTag("a")));
        NbtWriter writer = new NbtWriter();
        Allocation.assertNone(() -> tag.write(writer.reset().name("root")));
        assertEquals(TagType.COMPOUND, ((CompoundTag) tag).getList("mixed").elementType());
    }
}
