package dev.tagwalk.stream;

import static dev.tagwalk.stream.CursorTest.assertMessage;
import static dev.tagwalk.stream.Documents.hex;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.tagwalk.stream.NbtException.Kind;
import dev.tagwalk.testkit.Allocation;
import dev.tagwalk.testkit.WithoutAssertions;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class WriterTest {
    enum OutputKind {
        ARRAY,
        SEGMENT,
        BUFFER,
        AGRONA,
        EXPANDABLE,
        STREAM,
        CHANNEL;

        /** Wraps a writer around exactly {@code size} bytes of room, and gets back what it wrote. */
        Target create(int size) {
            byte[] array = new byte[size + 2];
            Supplier<byte[]> middle = () -> Arrays.copyOfRange(array, 1, size + 1);
            ByteArrayOutputStream stream = new ByteArrayOutputStream();
            return switch (this) {
                case ARRAY -> new Target(writer -> writer.wrap(array, 1, size), middle);
                case SEGMENT -> {
                    MemorySegment segment = Arena.ofAuto().allocate(size + 2);
                    yield new Target(
                            writer -> writer.wrap(segment, 1, size),
                            () -> segment.asSlice(1, size).toArray(ValueLayout.JAVA_BYTE));
                }
                case BUFFER -> {
                    ByteBuffer buffer = ByteBuffer.wrap(array, 1, size);
                    yield new Target(writer -> writer.wrap(buffer), middle);
                }
                case AGRONA -> {
                    UnsafeBuffer buffer = new UnsafeBuffer(array, 0, size + 1);
                    yield new Target(writer -> writer.wrap(buffer, 1), middle);
                }
                case EXPANDABLE -> {
                    ExpandableArrayBuffer buffer = new ExpandableArrayBuffer(8);
                    yield new Target(
                            writer -> writer.wrap(buffer, 1),
                            () -> Arrays.copyOfRange(buffer.byteArray(), 1, size + 1));
                }
                case STREAM, CHANNEL -> {
                    var channel = Channels.newChannel(stream);
                    yield new Target(
                            writer -> {
                                stream.reset();
                                return this == STREAM ? writer.wrap(stream) : writer.wrap(channel);
                            },
                            stream::toByteArray);
                }
            };
        }
    }

    record Target(UnaryOperator<NbtWriter> wrap, Supplier<byte[]> written) {}

    @ParameterizedTest
    @EnumSource
    @WithoutAssertions
    void fillsEveryOutputExactlyAndAllocatesNothing(OutputKind kind) {
        for (Dialect dialect : Dialect.values()) {
            NbtWriter writer = new NbtWriter(dialect);
            NbtCursor cursor = new NbtCursor();
            for (int seed = 0; seed < 8; seed++) {
                byte[] source = Documents.bytes(Documents.random(seed));
                cursor.wrap(source).accept(writer.reset());
                byte[] expected = writer.toByteArray();
                Target target = kind.create(expected.length);
                Allocation.assertNone(() -> cursor.wrap(source).accept(target.wrap.apply(writer)));
                assertArrayEquals(expected, target.written.get());
                assertEquals(expected.length, writer.size());
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"ARRAY", "SEGMENT", "BUFFER", "AGRONA"})
    void refusesToOverrunItsOutput(OutputKind kind) {
        byte[] source = Documents.bytes(Documents.random(1));
        NbtWriter writer = kind.create(source.length - 1).wrap.apply(new NbtWriter());
        NbtCursor cursor = new NbtCursor().wrap(source);
        assertEquals(
                Kind.LIMIT,
                assertThrows(NbtException.class, () -> cursor.accept(writer)).kind());
    }

    @ParameterizedTest
    @CsvSource({
        "JAVA, 0a000172 03000169 fffffffe 0b000161 00000001 00000040 08000173 0002c080 00",
        "JAVA_NETWORK, 0a 03000169 fffffffe 0b000161 00000001 00000040 08000173 0002c080 00",
        "BEDROCK, 0a010072 03010069 feffffff 0b010061 01000000 40000000 08010073 010000 00",
        "BEDROCK_NETWORK, 0a0172 030169 03 0b0161 02 8001 080173 0100 00"
    })
    void writesEachDialect(Dialect dialect, String expected) {
        Names names = Names.of("i");
        int[] ints = {64};
        NbtWriter writer = new NbtWriter(dialect);
        Allocation.assertNone(() -> {
            writer.reset().name("r").beginCompound().name(names, 0).writeInt(-2);
            writer.name("a").writeIntArray(ints).name("s").writeString("\0").endCompound();
        });
        assertArrayEquals(hex(expected), writer.toByteArray());
        Allocation.assertNone(() -> writer.reset().writeInt(1));
    }

    @Test
    void copyingKeepsNanBitsAndCanRenameTheRoot() {
        NbtWriter writer = new NbtWriter().name("n");
        new NbtCursor().wrap(hex("09000172 05 00000002 7fc00123 80000000")).accept(writer);
        new NbtCursor().wrap(hex("00")).accept(writer);
        assertArrayEquals(hex("0900016e 05 00000002 7fc00123 80000000 00"), writer.toByteArray());
    }

    @Test
    void refusesWhatCouldNotBeReadBack() {
        assertMessage("a.b: expected a value, found an End tag (at byte 11)", () -> inner().writeAbsent());
        assertMessage(
                "a.b: expected text of at most 65535 bytes, found 65536 bytes (at byte 11)",
                () -> inner().writeString("é".repeat(32_768)));
        assertMessage(
                "a.b[1]: expected an int, found a long (at byte 20)",
                () -> inner().beginList(TagType.INT, 2).writeInt(1).writeLong(2));
        assertMessage(
                "a.b: expected the 2 elements that the list declared, found 1 (at byte 20)",
                () -> inner().beginList(TagType.INT, 2).writeInt(1).endList());
        assertMessage(
                "a.b: expected the 1 element that the list declared, found more (at byte 20)",
                () -> inner().beginList(TagType.INT, 1).writeInt(1).writeInt(2));
        assertMessage(
                "a.b: expected no elements in a list of End, found a size of 1 (at byte 11)",
                () -> inner().beginList(TagType.END, 1));
        assertMessage(
                "a: expected a name, found an int (at byte 15)",
                () -> inner().writeInt(1).writeInt(2));
        assertMessage("a.b: expected a value, found a name (at byte 11)", () -> inner().name("c"));
        assertMessage("a.b: expected a value, found the end of a compound (at byte 11)", () -> inner().endCompound());
        assertThrows(NbtException.class, () -> inner().toByteArray());
    }

    @Test
    void namesThePathAfterItsBufferHasDrained() {
        NbtWriter writer = new NbtWriter().wrap(OutputStream.nullOutputStream()).beginCompound();
        writer.name("big").beginList(TagType.BYTE_ARRAY, 2).writeByteArray(new byte[50_000]);
        assertEquals(
                "big[1]",
                assertThrows(NbtException.class, () -> writer.writeInt(1)).path());
    }

    @Test
    void keepsToItsLimits() {
        NbtWriter writer =
                new NbtWriter(Dialect.JAVA, Limits.DEFAULT.withMaxDepth(1).withMaxDocumentBytes(6));
        Executable deep = () -> writer.reset().beginCompound().name("a").beginCompound();
        assertEquals(Kind.LIMIT, assertThrows(NbtException.class, deep).kind());
        assertEquals(
                Kind.LIMIT,
                assertThrows(NbtException.class, () -> writer.reset().writeInt(1))
                        .kind());
    }

    private static NbtWriter inner() {
        return new NbtWriter().beginCompound().name("a").beginCompound().name("b");
    }
}
