package dev.tagwalk.stream;

import static dev.tagwalk.stream.CursorTest.assertMessage;
import static dev.tagwalk.stream.Documents.hex;
import static dev.tagwalk.stream.Documents.snbt;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.stream.NbtException.Kind;
import dev.tagwalk.testkit.Allocation;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class BadInputTest {
    private static final List<Consumer<NbtCursor>> READS = List.of(NbtCursor::skip, Plain::pull, Plain::push);
    private static final List<Function<NbtCursor, Object>> OUTCOMES = List.of(Plain::pull, Plain::push, skipped -> {
        skipped.skip();
        return skipped.offset();
    });

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "''|TRUNCATED|expected a document, found the end of the input (at byte 0)",
                "0a0000 03000161 0000|TRUNCATED|a: expected an int, found the end of the input (at byte 9)",
                "0a0000 0a000161 0d|MALFORMED|a: expected a tag id from 0 to 12, found 13 (at byte 7)",
                "0a0000 07000161 ffffffff|MALFORMED|a: expected an element count of 0 or more, found -1 (at byte 7)",
                "090000 01 80000000|MALFORMED|expected an element count of 0 or more, found -2147483648 (at byte 4)",
                "090000 00 7fffffff|MALFORMED|expected no elements in a list of End, found a count of 2147483647 (at byte 3)",
                "090000 0a 7fffffff 00|TRUNCATED|[1]: expected an entry or the end of the compound, found the end of the input (at byte 9)",
                "0a0000 0c0003 610a62 7fffffff 00|TRUNCATED|a\\u000Ab: expected the rest of an array or list, found the end of the input (at byte 14)",
                "1f8b0800|MALFORMED|expected uncompressed NBT, found byte 0x1f, which starts data compressed with gzip (at byte 0)",
                "789c|MALFORMED|expected uncompressed NBT, found byte 0x78, which starts data compressed with zlib (at byte 0)"
            })
    void saysWhatAndWhere(String bytes, Kind expected, String message) {
        NbtCursor cursor = new NbtCursor();
        for (InputKind kind : InputKind.values()) {
            for (Consumer<NbtCursor> read : READS) {
                NbtCursor wrapped = kind.prepare(hex(bytes)).apply(cursor);
                NbtException error = assertThrows(NbtException.class, () -> read.accept(wrapped));
                assertEquals(message, error.getMessage(), kind::name);
                assertEquals(expected, error.kind());
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void remembersThePathAfterTheWindowHasMovedOn(InputKind kind) {
        byte[] bytes = snbt("{sections:[{},{},{},{'block states':{data:[L;" + "1L,".repeat(4000) + "1L]}}]}");
        for (Consumer<NbtCursor> read : READS) {
            NbtCursor cursor = kind.open(Arrays.copyOf(bytes, 30_000));
            NbtException error = assertThrows(NbtException.class, () -> read.accept(cursor));
            assertEquals("sections[3].\"block states\".data", error.path());
            assertEquals(30_000, error.offset());
            assertThrows(IllegalStateException.class, cursor::skip);
        }
    }

    @ParameterizedTest
    @EnumSource
    void everyCutIsTruncated(Dialect dialect) {
        byte[] bytes = small(7, dialect);
        NbtCursor cursor = new NbtCursor(dialect);
        for (int size = 0; size < bytes.length; size++) {
            for (InputKind kind : List.of(InputKind.ARRAY_PART, InputKind.NATIVE_SEGMENT, InputKind.TRICKLE)) {
                for (Consumer<NbtCursor> read : READS) {
                    NbtCursor wrapped = kind.prepare(Arrays.copyOf(bytes, size)).apply(cursor);
                    NbtException error = assertThrows(NbtException.class, () -> read.accept(wrapped));
                    assertEquals(Kind.TRUNCATED, error.kind());
                    assertEquals(size, error.offset());
                }
            }
        }
    }

    @Property(tries = 3000, seed = "6")
    void slicesAndStreamsAgreeOnDamagedInput(@ForAll long seed, @ForAll Dialect dialect) {
        Random random = new Random(seed);
        byte[] bytes = small(random.nextLong(), dialect);
        for (int count = 1 + random.nextInt(3); count > 0; count--) {
            bytes[random.nextInt(bytes.length)] = (byte) (random.nextBoolean() ? random.nextInt(14) : random.nextInt());
        }
        Limits limits =
                Limits.DEFAULT.withMaxDepth(2 + random.nextInt(8)).withMaxDocumentBytes(1 + random.nextInt(2000));
        NbtCursor cursor = new NbtCursor(dialect, limits);
        for (Function<NbtCursor, Object> read : OUTCOMES) {
            Object expected = outcome(read, InputKind.TRICKLE.prepare(bytes).apply(cursor));
            for (InputKind kind : List.of(InputKind.ARRAY_PART, InputKind.HEAP_SEGMENT, InputKind.CHANNEL)) {
                assertEquals(expected, outcome(read, kind.prepare(bytes).apply(cursor)), kind::name);
            }
        }
        assertEquals(outcome(Plain::pull, cursor.wrap(bytes)), outcome(Plain::push, cursor.wrap(bytes)));
    }

    /** The fast paths leave a long size or count to the parser, and must go on at the right place after it. */
    @ParameterizedTest
    @EnumSource
    void slicesAndStreamsAgreeWhereSizesTakeAnotherByte(Dialect dialect) {
        NbtWriter writer = new NbtWriter(dialect).beginCompound();
        for (int size : new int[] {63, 64, 127, 128, 255, 256}) {
            writer.name("k".repeat(size)).writeString("v".repeat(size));
            writer.name("bytes" + size).writeByteArray(new byte[size]);
            writer.name("list" + size).beginList(TagType.LONG, size);
            for (int i = 0; i < size; i++) {
                writer.writeLong(-1L << i);
            }
            writer.endList();
        }
        byte[] bytes = writer.endCompound().toByteArray();
        NbtCursor cursor = new NbtCursor(dialect);
        for (int size = bytes.length; size > 0; size -= 97) {
            byte[] cut = Arrays.copyOf(bytes, size);
            for (Function<NbtCursor, Object> read : OUTCOMES) {
                assertEquals(
                        outcome(read, InputKind.TRICKLE.prepare(cut).apply(cursor)), outcome(read, cursor.wrap(cut)));
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void depthCountsTheRootAndNamesItsLimit(InputKind kind) {
        for (Consumer<NbtCursor> read : READS) {
            read.accept(kind.open(nested(512)));
            NbtException error = assertThrows(NbtException.class, () -> read.accept(kind.open(nested(513))));
            assertEquals(Kind.LIMIT, error.kind());
            assertEquals("at most 512 nested lists and compounds (Limits.maxDepth)", error.expected());
            assertEquals("Limits.maxDepth", error.setting());
        }
    }

    @Test
    void aRaisedDepthDoesNotUseTheThreadsStack() {
        byte[] bytes = nested(200_000);
        Limits limits = Limits.DEFAULT.withMaxDepth(200_000);
        NbtCursor cursor = new NbtCursor(Dialect.JAVA, limits);
        InputKind.STREAM.prepare(bytes).apply(cursor).skip();
        NbtWriter writer = new NbtWriter(Dialect.JAVA, limits);
        cursor.wrap(bytes).accept(writer);
        assertArrayEquals(bytes, writer.toByteArray());
    }

    @ParameterizedTest
    @EnumSource
    void theSizeLimitIsForEachDocument(InputKind kind) {
        UnaryOperator<NbtCursor> input = kind.prepare(hex("030000 00000001 030000 00000002 040000 0000000000000003"));
        NbtCursor cursor = input.apply(new NbtCursor(Dialect.JAVA, Limits.DEFAULT.withMaxDocumentBytes(7)));
        assertEquals(3, cursor.nextInt() + cursor.nextInt());
        assertMessage(
                "expected a document of at most 7 bytes (Limits.maxDocumentBytes), found a longer one (at byte 21)",
                cursor::nextLong);
    }

    @ParameterizedTest
    @ValueSource(strings = {"07", "0b", "0c"})
    void aDeclaredLengthAllocatesNothingAheadOfTheData(String id) {
        UnaryOperator<NbtCursor> input = InputKind.STREAM.prepare(hex(id + "0000 7fffffff 0102030405060708"));
        NbtCursor cursor = new NbtCursor();
        long allocated =
                Allocation.perRun(() -> assertThrows(NbtException.class, () -> Plain.pull(input.apply(cursor))));
        assertTrue(allocated < 64_000, allocated + " bytes");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0300 ffffffff1f", "0300 808080808000", "0400 ffffffffffffffffff03", "0800 808004"})
    void refusesOversizedVarints(String bytes) {
        NbtCursor cursor = new NbtCursor(Dialect.BEDROCK_NETWORK).wrap(hex(bytes));
        assertEquals(
                Kind.MALFORMED, assertThrows(NbtException.class, cursor::skip).kind());
    }

    private static Object outcome(Function<NbtCursor, Object> read, NbtCursor cursor) {
        try {
            return read.apply(cursor);
        } catch (NbtException e) {
            return e.getMessage();
        }
    }

    private static byte[] small(long seed, Dialect dialect) {
        NbtWriter writer = new NbtWriter(dialect);
        new NbtCursor().wrap(Documents.bytes(Documents.small(seed))).accept(writer);
        return writer.toByteArray();
    }

    private static byte[] nested(int depth) {
        return hex("090000" + "0900000001".repeat(depth - 1) + "0000000000");
    }
}
