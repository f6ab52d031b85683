package dev.tagwalk.stream;

import static dev.tagwalk.stream.Documents.hex;
import static dev.tagwalk.stream.Documents.snbt;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.stream.NbtException.Kind;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CursorTest {
    /** Opens {@code {v: value}} and stands at the value. */
    static NbtCursor at(InputKind kind, String value) {
        NbtCursor cursor = kind.open(snbt("{v:" + value + "}"));
        cursor.beginCompound();
        return cursor;
    }

    @ParameterizedTest
    @EnumSource
    void selectsNamesAsBytes(InputKind kind) {
        String[] known = {
            "", "a", "ab", "eight_ch", "eight_ch9", "sixteen_chars_ab", "minecraft:a_long_name_1", "é", "\0"
        };
        String[] unknown = {"b", "a\0", "eight_cX", "eight_chX", "sixteen_Xhars_ab", "minecraft:a_lXng_name_1", "É"};
        CompoundBinaryTag.Builder tag = CompoundBinaryTag.builder();
        IntStream.range(0, known.length).forEach(i -> tag.putInt(known[i], i));
        Stream.of(unknown).forEach(name -> tag.putInt(name, -1));
        Names names = Names.of(known);
        NbtCursor cursor = kind.open(Documents.bytes(tag.build()));
        assertEquals("root", cursor.name().toString());
        cursor.beginCompound();
        int seen = 0;
        for (; cursor.hasNext(); seen++) {
            int index = cursor.select(names);
            assertEquals(index, names.indexOf(cursor.name()));
            assertEquals(index, names.indexOf(cursor.name().toString()));
            assertEquals(cursor.nextInt(), index);
        }
        assertEquals(known.length + unknown.length, seen);
    }

    @Test
    void selectsANameInEitherEncoding() {
        Names names = Names.of("x", "\uD83C\uDFF9");
        assertEquals(1, new NbtCursor().wrap(hex("01 0006 eda0bcedbfb9 00")).select(names));
        assertEquals(1, new NbtCursor().wrap(hex("01 0004 f09f8fb9 00")).select(names));
        assertThrows(IllegalArgumentException.class, () -> Names.of("a", "a"));
    }

    @ParameterizedTest
    @EnumSource
    void widensAndChecksNarrowing(InputKind kind) {
        assertEquals(-3L, at(kind, "-3b").nextLong());
        assertEquals(127, at(kind, "127L").nextByte());
        assertEquals(1.5, at(kind, "1.5f").nextDouble());
        assertEquals(7f, at(kind, "7s").nextFloat());
        assertTrue(at(kind, "256").nextBoolean());
        assertMessage("v: expected a byte, found int 300 (at byte 11)", at(kind, "300")::nextByte);
        assertMessage("v: expected a short, found int -32769 (at byte 11)", at(kind, "-32769")::nextShort);
        assertMessage("v: expected an int, found long 2147483648 (at byte 11)", at(kind, "2147483648L")::nextInt);
        assertMessage("v: expected an int, found a float (at byte 11)", at(kind, "1.0f")::nextInt);
        assertMessage("v: expected a float, found double 1.0E300 (at byte 19)", at(kind, "1.0e300d")::nextFloat);
        assertMessage("v: expected a double, found a string (at byte 11)", at(kind, "'1'")::nextDouble);
    }

    @ParameterizedTest
    @EnumSource
    void goesOnAfterAMismatch(InputKind kind) {
        NbtCursor cursor = at(kind, "['a']");
        assertEquals(1, cursor.beginList());
        assertEquals(
                Kind.MISMATCH, assertThrows(NbtException.class, cursor::nextInt).kind());
        assertEquals("a", cursor.nextString().toString());
        assertEquals(TagType.END, cursor.peek());
        assertEquals(
                "the end of the list",
                assertThrows(NbtException.class, cursor::skip).found());
        cursor.endList();
        assertEquals(
                "the end of the compound",
                assertThrows(NbtException.class, cursor::name).found());
        cursor.endCompound();
    }

    @ParameterizedTest
    @EnumSource
    void closingSkipsWhatIsUnread(InputKind kind) {
        NbtCursor cursor = at(kind, "[[1,2,3],[{a:[L;1L]},{}],[],[9]]");
        assertEquals(4, cursor.beginList());
        assertEquals(TagType.LIST, cursor.elementType());
        assertEquals(3, cursor.beginList());
        assertEquals(1, cursor.nextInt());
        cursor.endList();
        cursor.beginList();
        cursor.beginCompound();
        assertEquals(1, cursor.nextArray().length());
        assertThrows(IllegalStateException.class, cursor::endList);
        cursor.endCompound();
        assertThrows(IllegalStateException.class, cursor::name);
        cursor.endList();
        cursor.skip();
        cursor.beginList();
        assertEquals(9, cursor.nextInt());
    }

    @ParameterizedTest
    @EnumSource
    void readsDocumentsBackToBackAndAbsentOnes(InputKind kind) {
        NbtCursor cursor =
                kind.prepare(hex("08 0002 6869  00  03 00000007")).apply(new NbtCursor(Dialect.JAVA_NETWORK));
        List<Object> roots = new ArrayList<>();
        while (cursor.hasNext()) {
            roots.add(Plain.pull(cursor));
        }
        assertEquals(List.of("hi", "absent", 7), roots);
        assertEquals(
                Kind.TRUNCATED, assertThrows(NbtException.class, cursor::peek).kind());
    }

    @ParameterizedTest
    @EnumSource
    void takesAnyIdForAnEmptyList(InputKind kind) {
        assertEquals(Map.of("a", List.of()), Plain.push(kind.open(hex("0a0000 09000161 63 00000000 00"))));
        NbtCursor cursor = kind.open(hex("090000 0b 00000000"));
        assertEquals(0, cursor.beginList());
        assertEquals(TagType.INT_ARRAY, cursor.elementType());
    }

    @ParameterizedTest
    @EnumSource
    void capturesAndRewindsEveryValue(InputKind kind) {
        for (int seed = 0; seed < 10; seed++) {
            CompoundBinaryTag tag = Documents.random(seed);
            NbtCursor cursor = kind.open(Documents.bytes(tag));
            List<String> names = new ArrayList<>();
            List<RawTag> captured = new ArrayList<>();
            cursor.mark();
            cursor.beginCompound();
            while (cursor.hasNext()) {
                String name = cursor.name().toString();
                cursor.mark();
                assertEquals(Plain.of(tag.get(name)), Plain.pull(cursor));
                cursor.rewind();
                cursor.unmark();
                assertEquals(name, cursor.name().toString());
                names.add(name);
                captured.add(cursor.capture(new RawTag()));
            }
            cursor.rewind();
            assertEquals(Plain.of(tag), Plain.push(cursor));
            for (int i = 0; i < names.size(); i++) {
                assertEquals(!kind.isStream(), captured.get(i).isBorrowed());
                assertEquals(Plain.of(tag.get(names.get(i))), Plain.push(cursor.wrap(captured.get(i))));
                assertFalse(cursor.hasNext());
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void opensOnlyWrappers(InputKind kind) {
        // [{"":1b}, {"":2b,"":3b}, {"":4b,a:5b}, {a:6b}, {}]
        byte[] java = hex("090000 0a00000005 0100000100 010000020100000300 01000004010001610500 010001610600 00");
        for (Dialect dialect : Dialect.values()) {
            NbtWriter writer = new NbtWriter(dialect);
            new NbtCursor().wrap(java).accept(writer);
            NbtCursor cursor = kind.prepare(writer.toByteArray()).apply(new NbtCursor(dialect));
            assertFalse(cursor.beginWrapper());
            List<String> elements = new ArrayList<>();
            for (int left = cursor.beginList(); left > 0; left--) {
                boolean wrapped = cursor.beginWrapper();
                elements.add(Plain.pull(cursor).toString());
                if (wrapped) {
                    cursor.endCompound();
                }
            }
            assertEquals(List.of("1", "3", "{=4, a=5}", "{a=6}", "{}"), elements);
        }
    }

    @Test
    void guardsMarksAndCaptures() {
        NbtCursor cursor = at(InputKind.STREAM, "'text'");
        assertThrows(IllegalStateException.class, cursor::rewind);
        cursor.mark();
        assertThrows(IllegalStateException.class, cursor::endCompound);
        RawTag raw = cursor.capture(new RawTag());
        assertArrayEquals(hex("0004 74657874"), raw.toByteArray());
        assertFalse(cursor.wrap(raw).nextString().isBorrowed(), "the next capture would overwrite it");
        assertThrows(IllegalArgumentException.class, () -> new NbtCursor(Dialect.BEDROCK).wrap(raw));
    }

    @Test
    void readsAMappedFilePastTwoGibibytes(@TempDir Path folder) throws IOException {
        long at = (3L << 30) + 1;
        byte[] bytes = snbt("{v:[L;5L,6L]}");
        try (Arena arena = Arena.ofConfined();
                FileChannel file = FileChannel.open(
                        folder.resolve("sparse"),
                        StandardOpenOption.CREATE_NEW,
                        StandardOpenOption.SPARSE,
                        StandardOpenOption.READ,
                        StandardOpenOption.WRITE)) {
            file.write(ByteBuffer.wrap(bytes), at);
            NbtCursor cursor = new NbtCursor();
            cursor.wrap(file.map(FileChannel.MapMode.READ_ONLY, 0, file.size(), arena), at, bytes.length);
            cursor.beginCompound();
            assertEquals(6, cursor.nextArray().keep().get(1));
        }
    }

    static void assertMessage(String expected, Executable read) {
        assertEquals(expected, assertThrows(NbtException.class, read).getMessage());
    }
}
