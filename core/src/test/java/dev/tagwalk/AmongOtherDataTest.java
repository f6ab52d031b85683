package dev.tagwalk;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.bind.Codec;
import dev.tagwalk.bind.Codecs;
import dev.tagwalk.stream.Dialect;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtException.Kind;
import dev.tagwalk.stream.NbtReader;
import dev.tagwalk.stream.NbtVisitor;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.testkit.Allocation;
import dev.tagwalk.tree.Adventure;
import dev.tagwalk.tree.ByteArrayTag;
import dev.tagwalk.tree.CompoundTag;
import dev.tagwalk.tree.ListTag;
import dev.tagwalk.tree.RandomTags;
import dev.tagwalk.tree.Tag;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.kyori.adventure.nbt.BinaryTagIO;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Documents with other bytes before and after them, in a {@link DataInput} or a {@link ByteBuffer}. */
class AmongOtherDataTest {
    private static final int MARKER = 0x0A0B0C0D;

    private int calls;

    /** Small trees of every root type, and those that are too large or too deep to be fetched in one go. */
    private static List<Tag> tags() {
        List<Tag> tags = new ArrayList<>();
        for (int seed = 0; seed < 300; seed++) {
            tags.add(new RandomTags(seed, true).any(seed % 6));
        }
        Tag deep = new CompoundTag();
        for (int level = 0; level < 100; level++) {
            deep = level % 2 == 0 ? ListTag.of(deep, new CompoundTag()) : new CompoundTag().put("k", deep);
        }
        tags.add(deep);
        tags.add(new ByteArrayTag(new byte[700_000]));
        tags.add(new CompoundTag()
                .putLongArray("a", new Random(1).longs(90_000).toArray())
                .putString("b", "x".repeat(40_000)));
        return tags;
    }

    /** Hides that a data input is also a stream, and counts the calls. */
    private DataInput plain(byte[] bytes) {
        DataInput stream = new DataInputStream(new ByteArrayInputStream(bytes));
        return (DataInput) Proxy.newProxyInstance(null, new Class<?>[] {DataInput.class}, (_, method, arguments) -> {
            try {
                calls++;
                return method.invoke(stream, arguments);
            } catch (InvocationTargetException e) {
                throw e.getCause();
            }
        });
    }

    private List<DataInput> inputs(byte[] bytes) {
        return List.of(plain(bytes), new DataInputStream(new ByteArrayInputStream(bytes)));
    }

    @ParameterizedTest
    @EnumSource
    void everyWayOfReadingTakesExactlyOneDocument(Dialect dialect) throws IOException {
        NbtMapper mapper = new NbtMapper(dialect, Limits.DEFAULT);
        NbtCursor cursor = new NbtCursor(dialect);
        for (Tag tag : tags()) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            DataOutputStream out = new DataOutputStream(bytes);
            for (int copy = 0; copy < 3; copy++) {
                mapper.toDataOutput(out, tag, Codecs.TAG);
                out.writeInt(MARKER);
            }
            for (DataInput in : inputs(bytes.toByteArray())) {
                assertEquals(tag, mapper.fromDataInput(in, Codecs.TAG));
                assertEquals(MARKER, in.readInt());
                cursor.wrapDataInput(in).skip();
                assertEquals(MARKER, in.readInt());
                cursor.accept(new NbtVisitor() {}); // The cursor holds no bytes, so it can go on without a new wrap.
                assertEquals(MARKER, in.readInt());
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void aBufferAdvancesByOneDocument(Dialect dialect) {
        NbtMapper mapper = new NbtMapper(dialect, Limits.DEFAULT);
        for (ByteBuffer buffer :
                List.of(ByteBuffer.allocate(1 << 22).slice(5, 1 << 21), ByteBuffer.allocateDirect(1 << 21))) {
            List<Tag> tags = tags();
            for (Tag tag : tags) {
                mapper.toBuffer(buffer.putInt(MARKER), tag, Codecs.TAG);
            }
            buffer.flip();
            for (Tag tag : tags) {
                assertEquals(MARKER, buffer.getInt());
                assertEquals(tag, mapper.fromBuffer(buffer, Codecs.TAG));
            }
            assertEquals(0, buffer.remaining());
        }
    }

    @Test
    void aBufferStaysWhereItWasAfterAnError() {
        NbtMapper mapper = new NbtMapper(Dialect.JAVA_NETWORK, Limits.NETWORK);
        Tag tag = Nbt.fromString("{text:'too long to fit'}");
        ByteBuffer buffer = ByteBuffer.allocate(16).position(2);
        assertEquals(
                Kind.LIMIT,
                assertThrows(NbtException.class, () -> mapper.toBuffer(buffer, tag, Codecs.TAG))
                        .kind());
        assertEquals(2, buffer.position());
        buffer.put(2, mapper.toBytes(tag, Codecs.TAG), 0, 14);
        assertEquals(
                Kind.TRUNCATED,
                assertThrows(NbtException.class, () -> mapper.fromBuffer(buffer, Codecs.TAG))
                        .kind());
        assertEquals(2, buffer.position());
    }

    @Test
    void adventureAndWeShareAFileThatIsNoStream(@TempDir Path folder) throws IOException {
        try (RandomAccessFile file =
                new RandomAccessFile(folder.resolve("mixed").toFile(), "rw")) {
            for (int seed = 0; seed < 40; seed++) {
                CompoundTag tag = new RandomTags(seed, false).compound(4);
                file.seek(0);
                Nbt.toDataOutput(file, tag);
                file.seek(0);
                CompoundBinaryTag theirs = BinaryTagIO.unlimitedReader().read((DataInput) file);
                assertEquals(tag, Adventure.toTag(theirs));
                long start = file.getFilePointer();
                BinaryTagIO.writer().write(theirs, (DataOutput) file);
                file.writeInt(MARKER);
                file.seek(start);
                assertEquals(tag, Nbt.fromDataInput(file));
                assertEquals(MARKER, file.readInt());
            }
        }
    }

    @Test
    void absentIsOneByte() throws IOException {
        NbtMapper mapper = new NbtMapper(Dialect.JAVA_NETWORK, Limits.NETWORK);
        DataInput in = plain(new byte[] {0, 7});
        assertEquals(Optional.empty(), mapper.fromDataInput(in, Nbt.optional(Codecs.TAG)));
        assertEquals(7, in.readByte());
    }

    @ParameterizedTest
    @EnumSource
    void damageGivesWhatAnArrayGives(Dialect dialect) throws IOException {
        NbtMapper mapper = new NbtMapper(dialect, Limits.NETWORK);
        Random random = new Random(2);
        for (int seed = 0; seed < 3000; seed++) {
            byte[] whole = mapper.toBytes(new RandomTags(seed, true).compound(3), Codecs.TAG);
            byte[] bytes = Arrays.copyOf(whole, seed % 2 == 0 ? 1 + random.nextInt(whole.length) : whole.length);
            bytes[random.nextInt(bytes.length)] ^= (byte) (seed % 4 == 0 ? 0 : 1 << random.nextInt(8));
            ByteBuffer buffer = ByteBuffer.wrap(bytes);
            Tag expected;
            try {
                expected = mapper.fromBuffer(buffer, Codecs.TAG);
            } catch (NbtException _) {
                inputs(bytes)
                        .forEach(in -> assertThrows(NbtException.class, () -> mapper.fromDataInput(in, Codecs.TAG)));
                continue;
            }
            for (DataInput in : inputs(bytes)) {
                assertEquals(expected, mapper.fromDataInput(in, Codecs.TAG));
                assertEquals(buffer.remaining(), in.skipBytes(bytes.length));
            }
        }
    }

    @Test
    void aLimitStopsTheReadBeforeItPassesTheLimit() {
        NbtMapper mapper = new NbtMapper(Dialect.JAVA, Limits.DEFAULT.withMaxDocumentBytes(100));
        ByteArrayInputStream bytes = new ByteArrayInputStream(Nbt.toBytes(new ByteArrayTag(new byte[1000])));
        NbtException error =
                assertThrows(NbtException.class, () -> mapper.fromDataInput(new DataInputStream(bytes), Codecs.TAG));
        assertEquals(Kind.LIMIT, error.kind());
        assertTrue(bytes.available() > 900);
    }

    @Test
    void theInputsOwnFailureComesThrough() {
        IOException failure = new IOException("reset");
        DataInput in = new DataInputStream(new InputStream() {
            @Override
            public int read() throws IOException {
                throw failure;
            }

            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                throw failure;
            }
        });
        assertSame(failure, assertThrows(IOException.class, () -> Nbt.fromDataInput(in)));
    }

    @Test
    void aCodecThatStopsInsideTheRootIsAnError() {
        Codec<Integer> firstField = new Codec<>() {
            @Override
            public Integer read(NbtReader in) {
                in.beginCompound();
                return in.nextInt();
            }

            @Override
            public void write(Integer value, NbtWriter out) {
                out.beginCompound().name("a").writeInt(value);
            }
        };
        NbtMapper mapper = new NbtMapper(Dialect.JAVA, Limits.DEFAULT);
        byte[] bytes = Nbt.toBytes(Nbt.fromString("{a:1,b:2}"));
        assertThrows(NbtException.class, () -> mapper.fromBuffer(ByteBuffer.wrap(bytes), firstField));
        assertThrows(NbtException.class, () -> mapper.fromDataInput(plain(bytes), firstField));
        assertThrows(NbtException.class, () -> mapper.toBuffer(ByteBuffer.allocate(64), 1, firstField));
    }

    @ParameterizedTest
    @EnumSource
    void aLargeArrayIsNotReadAnElementAtATime(Dialect dialect) throws IOException {
        NbtMapper mapper = new NbtMapper(dialect, Limits.DEFAULT);
        byte[] values = new byte[1 << 20];
        assertArrayEquals(
                values, mapper.fromDataInput(plain(mapper.toBytes(values, Codecs.BYTE_ARRAY)), Codecs.BYTE_ARRAY));
        assertTrue(calls < 200, calls + " calls");
    }

    @Test
    void aWarmCallAllocatesNothingButItsResult() {
        NbtMapper mapper = new NbtMapper(Dialect.JAVA_NETWORK, Limits.NETWORK);
        byte[] one = HexFormat.of().parseHex("0300000001");
        ByteArrayInputStream bytes = new ByteArrayInputStream(one);
        DataInput in = new DataInputStream(bytes);
        ByteBuffer buffer = ByteBuffer.allocateDirect(16);
        Allocation.assertNone(() -> {
            bytes.reset();
            mapper.toBuffer(buffer.clear(), mapper.fromDataInput(in, Codecs.INT), Codecs.INT);
            mapper.fromBuffer(buffer.flip(), Codecs.INT);
        });
    }
}
