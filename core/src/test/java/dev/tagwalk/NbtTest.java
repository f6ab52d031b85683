package dev.tagwalk;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.bind.Codec;
import dev.tagwalk.bind.Codecs;
import dev.tagwalk.compress.Compression;
import dev.tagwalk.stream.Dialect;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtReader;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.testkit.Allocation;
import dev.tagwalk.tree.Adventure;
import dev.tagwalk.tree.CompoundTag;
import dev.tagwalk.tree.RandomTags;
import dev.tagwalk.tree.Tag;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.ref.WeakReference;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import net.kyori.adventure.nbt.BinaryTagIO;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import org.agrona.concurrent.UnsafeBuffer;
import org.cloudburstmc.nbt.NBTInputStream;
import org.cloudburstmc.nbt.NBTOutputStream;
import org.cloudburstmc.nbt.NbtUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class NbtTest {
    private static final CompoundTag ITEM =
            new CompoundTag().putString("id", "stone").putIntArray("at", new int[] {1, 2});

    /** Small integers are cached, so this allocates nothing of its own. */
    private static final Codec<Integer> COUNT = new Codec<>() {
        @Override
        public Integer read(NbtReader in) {
            return in.nextInt();
        }

        @Override
        public void write(Integer value, NbtWriter out) {
            out.writeInt(value);
        }
    };

    @TempDir
    Path folder;

    @Test
    void everyKindOfInputGivesTheSameTree() throws IOException {
        byte[] bytes = Nbt.toBytes(ITEM);
        ByteBuffer direct = ByteBuffer.allocateDirect(bytes.length + 2)
                .put((byte) 9)
                .put(bytes)
                .flip()
                .position(1);
        try (Arena arena = Arena.ofConfined()) {
            assertEquals(ITEM, Nbt.fromSlice(arena.allocateFrom(ValueLayout.JAVA_BYTE, bytes)));
        }
        assertEquals(ITEM, Nbt.fromSlice(bytes));
        assertEquals(ITEM, Nbt.fromSlice(MemorySegment.ofArray(bytes)));
        assertEquals(ITEM, Nbt.fromSlice(MemorySegment.ofBuffer(direct)));
        assertEquals(1, direct.position());
        assertEquals(ITEM, Nbt.fromSlice(new UnsafeBuffer(bytes)));
        assertEquals(ITEM, Nbt.fromStream(new ByteArrayInputStream(bytes)));
        assertEquals(ITEM, Nbt.fromString("{id:stone,at:[I;1,2]}", Codecs.TAG));
        assertEquals(ITEM, Nbt.fromFile(Files.write(folder.resolve("a"), bytes)));
        NbtMapper mapper = new NbtMapper(Dialect.JAVA, Limits.DEFAULT);
        assertEquals(ITEM, mapper.fromSlice(Arrays.copyOf(bytes, 99), 0, bytes.length, Codecs.TAG));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        mapper.toStream(out, ITEM, Codecs.TAG);
        assertArrayEquals(bytes, out.toByteArray());
    }

    @Test
    void aFileInAStreamIsDetectedAndLeftOpen() throws IOException {
        for (Compression compression : Compression.values()) {
            for (Dialect dialect : List.of(Dialect.JAVA, Dialect.BEDROCK)) {
                FileForm form = FileForm.DEFAULT.withCompression(compression).withDialect(dialect);
                InputStream in =
                        new ByteArrayInputStream(NbtFile.of(form, List.of(ITEM)).toBytes()) {
                            @Override
                            public void close() {
                                throw new AssertionError("closed");
                            }
                        };
                assertEquals(ITEM, Nbt.fromFile(in));
            }
        }
    }

    @Test
    void aValueBecomesATreeAndBack() {
        Codec<List<Integer>> codec = Codecs.list(Codecs.INT);
        assertEquals(Nbt.fromString("[1,2]"), Nbt.toTag(List.of(1, 2), codec));
        assertEquals(List.of(1, 2), Nbt.fromTag(Nbt.fromString("[1,2]"), codec));
        assertThrows(NbtException.class, () -> Nbt.fromTag(ITEM, codec));
    }

    @Test
    void aValueBecomesATreeAtAnyDepth() {
        Tag deep = ITEM;
        for (int i = 0; i < 600; i++) {
            deep = new CompoundTag().put("a", deep);
        }
        assertEquals(deep, Nbt.toTag(deep, Codecs.TAG));
    }

    @Test
    void aFileThatIsNoNbtIsNotBlamedOnARecord(@TempDir Path temporary) throws IOException {
        Path text = Files.writeString(temporary.resolve("a.dat"), "{a:1}");
        String message =
                assertThrows(NbtException.class, () -> Nbt.toFile(text, ITEM)).getMessage();
        assertTrue(message.contains("; move the file away, or call Nbt.overwrite"), message);
    }

    @Test
    void bytesAfterTheRootAreRefused() {
        byte[] bytes = Nbt.toBytes(ITEM);
        for (int spare : new int[] {0, 1, 10, 0x1F, 0xFF}) {
            byte[] longer = Arrays.copyOf(bytes, bytes.length + 1);
            longer[bytes.length] = (byte) spare;
            String message = "expected the end of the input, found bytes after the root (at byte " + bytes.length + ")";
            assertEquals(
                    message,
                    assertThrows(NbtException.class, () -> Nbt.fromSlice(longer))
                            .getMessage());
            assertEquals(
                    message,
                    assertThrows(NbtException.class, () -> Nbt.fromStream(new ByteArrayInputStream(longer)))
                            .getMessage());
        }
    }

    @Test
    void compressedBytesAreNamedAndAStreamsChecksumIsReached() {
        byte[] gzip = NbtFile.of(FileForm.DEFAULT, List.of(ITEM)).toBytes();
        assertTrue(assertThrows(NbtException.class, () -> Nbt.fromSlice(gzip))
                .getMessage()
                .contains("gzip"));
        gzip[gzip.length - 6] ^= 1;
        InputStream in = Compression.GZIP.decompress(new ByteArrayInputStream(gzip));
        assertTrue(assertThrows(NbtException.class, () -> Nbt.fromStream(in))
                .getMessage()
                .contains("checksum"));
    }

    @Test
    void absentNeedsAnOptionalCodec() {
        NbtMapper packets = new NbtMapper(Dialect.JAVA_NETWORK, Limits.NETWORK);
        Codec<Optional<Integer>> codec = Nbt.optional(COUNT);
        assertArrayEquals(new byte[1], packets.toBytes(Optional.empty(), codec));
        assertEquals(Optional.empty(), packets.fromSlice(new byte[1], codec));
        assertEquals(Optional.of(7), packets.fromSlice(packets.toBytes(Optional.of(7), codec), codec));
        assertThrows(NbtException.class, () -> packets.fromSlice(new byte[1], COUNT));
        assertThrows(NbtException.class, () -> packets.fromSlice(new byte[0], codec));
    }

    @Test
    void aCodecThatLeavesItsRootOpenIsRefused() {
        Codec<Integer> unfinished = new Codec<>() {
            @Override
            public Integer read(NbtReader in) {
                return in.nextInt();
            }

            @Override
            public void write(Integer value, NbtWriter out) {
                out.beginCompound();
            }
        };
        NbtMapper mapper = new NbtMapper(Dialect.JAVA, Limits.DEFAULT);
        assertThrows(NbtException.class, () -> mapper.toBytes(1, unfinished));
        assertThrows(NbtException.class, () -> mapper.toStream(OutputStream.nullOutputStream(), 1, unfinished));
    }

    @Test
    void onlyTheResultIsAllocated() {
        byte[] bytes = Nbt.toBytes(7, COUNT);
        ByteBuffer direct = ByteBuffer.allocateDirect(bytes.length).put(bytes).flip();
        Allocation.assertNone(() -> Nbt.fromSlice(bytes, COUNT));
        MemorySegment segment = MemorySegment.ofBuffer(direct);
        Allocation.assertNone(() -> Nbt.fromSlice(segment, COUNT));
        byte[][] kept = new byte[1][];
        assertEquals(
                Allocation.perRun(() -> kept[0] = bytes.clone()),
                Allocation.perRun(() -> kept[0] = Nbt.toBytes(7, COUNT)));
    }

    @Test
    void aCodecMayReenterOnManyVirtualThreads() throws Exception {
        Codec<Tag> nested = new Codec<>() {
            @Override
            public Tag read(NbtReader in) {
                in.beginCompound();
                Tag inner = Nbt.fromSlice(in.nextArray().toByteArray());
                LockSupport.parkNanos(1);
                in.endCompound();
                return inner;
            }

            @Override
            public void write(Tag value, NbtWriter out) {
                out.beginCompound().name("bytes").writeByteArray(Nbt.toBytes(value));
                LockSupport.parkNanos(1);
                out.endCompound();
            }
        };
        List<Future<?>> results = new ArrayList<>();
        try (ExecutorService threads = Executors.newVirtualThreadPerTaskExecutor()) {
            for (int seed = 0; seed < 2000; seed++) {
                Tag tag = new RandomTags(seed, true).any(3);
                results.add(threads.submit(() -> assertEquals(tag, Nbt.fromSlice(Nbt.toBytes(tag, nested), nested))));
            }
        }
        for (Future<?> result : results) {
            result.get();
        }
    }

    @Test
    void noInputIsKeptAlive() {
        WeakReference<byte[]> input = readAndForget();
        System.gc();
        assertNull(input.get());
    }

    private static WeakReference<byte[]> readAndForget() {
        byte[] bytes = Nbt.toBytes(ITEM);
        assertEquals(ITEM, Nbt.fromSlice(bytes));
        return new WeakReference<>(bytes);
    }

    @Test
    void adventureReadsOurFilesAndWeReadIts() throws IOException {
        Path file = folder.resolve("a.nbt");
        for (int seed = 0; seed < 40; seed++) {
            CompoundTag ours = new RandomTags(seed, true).compound(5).putInt("DataVersion", seed);
            Files.write(file, NbtFile.of(FileForm.DEFAULT, List.of(ours)).toBytes());
            CompoundBinaryTag theirs = BinaryTagIO.unlimitedReader().read(file, BinaryTagIO.Compression.GZIP);
            assertEquals(ours, Adventure.toTag(theirs));
            BinaryTagIO.writer().write(theirs, file, BinaryTagIO.Compression.ZLIB);
            assertEquals(ours, Nbt.fromFile(file));
            BinaryTagIO.writer().writeNameless(theirs, file);
            assertEquals(ours, Nbt.fromFile(file));
            byte[] nameless = new NbtMapper(Dialect.JAVA_NETWORK, Limits.NETWORK).toBytes(ours, Codecs.TAG);
            assertEquals(
                    ours,
                    Adventure.toTag(BinaryTagIO.unlimitedReader().readNameless(new ByteArrayInputStream(nameless))));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"JAVA", "BEDROCK", "BEDROCK_NETWORK"})
    void cloudburstReadsOurTreesAndWeReadIts(Dialect dialect) throws IOException {
        for (int seed = 0; seed < 40; seed++) {
            CompoundTag ours = new RandomTags(seed, false).compound(5).putInt("DataVersion", seed);
            InputStream bytes =
                    new ByteArrayInputStream(new NbtMapper(dialect, Limits.DEFAULT).toBytes(ours, Codecs.TAG));
            ByteArrayOutputStream theirs = new ByteArrayOutputStream();
            try (NBTInputStream in = reader(dialect, bytes);
                    NBTOutputStream out = writer(dialect, theirs)) {
                out.writeTag(in.readTag());
            }
            NbtFile back = NbtFile.read(new ByteArrayInputStream(theirs.toByteArray()));
            assertEquals(dialect, back.form().dialect());
            assertEquals(ours, back.root());
        }
    }

    private static NBTInputStream reader(Dialect dialect, InputStream in) {
        return switch (dialect) {
            case BEDROCK -> NbtUtils.createReaderLE(in);
            case BEDROCK_NETWORK -> NbtUtils.createNetworkReader(in);
            default -> NbtUtils.createReader(in);
        };
    }

    private static NBTOutputStream writer(Dialect dialect, OutputStream out) {
        return switch (dialect) {
            case BEDROCK -> NbtUtils.createWriterLE(out);
            case BEDROCK_NETWORK -> NbtUtils.createNetworkWriter(out);
            default -> NbtUtils.createWriter(out);
        };
    }
}
