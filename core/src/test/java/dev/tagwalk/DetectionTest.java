package dev.tagwalk;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.DetectionException.Problem;
import dev.tagwalk.bind.Codecs;
import dev.tagwalk.compress.Compression;
import dev.tagwalk.stream.Dialect;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtException.Kind;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.stream.TagType;
import dev.tagwalk.testkit.Samples;
import dev.tagwalk.tree.CompoundTag;
import dev.tagwalk.tree.RandomTags;
import dev.tagwalk.tree.Tag;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class DetectionTest {
    private static final FileForm RAW = FileForm.DEFAULT.withCompression(Compression.NONE);

    @TempDir
    Path folder;

    private static byte[] hex(String text) {
        return HexFormat.of().parseHex(text.replace(" ", ""));
    }

    private static NbtFile read(byte[] bytes) throws IOException {
        return NbtFile.read(new ByteArrayInputStream(bytes));
    }

    private static NbtException refusal(byte[] bytes, FileOptions options) {
        return assertThrows(NbtException.class, () -> NbtFile.read(new ByteArrayInputStream(bytes), options));
    }

    private static NbtException refusal(byte[] bytes) {
        return refusal(bytes, FileOptions.DEFAULT);
    }

    private static DetectionException refusal(byte[] bytes, Problem problem) {
        DetectionException error = assertThrows(DetectionException.class, () -> read(bytes));
        assertEquals(problem, error.problem());
        return error;
    }

    private static byte[] bytes(FileForm form, Tag... roots) {
        return NbtFile.of(form, List.of(roots)).toBytes();
    }

    private static FileForm level(int version) {
        return RAW.withDialect(Dialect.BEDROCK).withHeaderVersion(OptionalInt.of(version));
    }

    private static CompoundTag sample(int seed) {
        CompoundTag data = new CompoundTag();
        for (int i = 0; i < 12; i++) {
            data.put("entry" + i, new RandomTags(seed * 100L + i, false).any(3));
        }
        return new CompoundTag().put("Data", data);
    }

    private static CompoundTag large() {
        byte[] noise = new byte[600_000];
        new Random(1).nextBytes(noise);
        return new CompoundTag().putByteArray("a", noise).put("rest", sample(1));
    }

    @ParameterizedTest
    @CsvSource({
        "bigtest.nbt, JAVA, GZIP, Level, 0",
        "complex_player.dat, JAVA, GZIP, '', 0",
        "simple_house.nbt, JAVA, GZIP, '', 0",
        "small-lobby.schem, JAVA, GZIP, Schematic, 0",
        "rail_junction.litematic, JAVA, GZIP, '', 0",
        "hello_world.nbt, JAVA, NONE, hello world, 0",
        "hypixel.nbt, JAVA, NONE, '', 0",
        "unnamed.nbt, JAVA_NETWORK, NONE, '', 0",
        "bedrock_level.dat, BEDROCK, NONE, '', 8",
        "house3.mcstructure, BEDROCK, NONE, '', 0",
        "list-root.nbt, BEDROCK, NONE, '', 0",
        "BlockEntity.dat, BEDROCK, NONE, '', 0",
        "biome_definitions.nbt, BEDROCK_NETWORK, NONE, '', 0"
    })
    void realFilesAreDetectedAndCopied(String name, Dialect dialect, Compression compression, String root, int version)
            throws IOException {
        Path file = Samples.real("nbt/" + name);
        Path copy = folder.resolve("copy");
        NbtFile tree = NbtFile.read(file);
        OptionalInt header = version == 0 ? OptionalInt.empty() : OptionalInt.of(version);
        assertEquals(new FileForm(dialect, compression, root, header), tree.form());
        assertEquals(name.equals("BlockEntity.dat"), tree.roots().size() > 1);
        tree.write(copy);
        assertArrayEquals(content(file, compression), content(copy, compression));

        Files.delete(copy);
        try (NbtInput in = NbtInput.open(file)) {
            NbtOutput.write(copy, in.form(), Limits.DEFAULT, writer -> {
                while (in.hasNext()) {
                    in.cursor().accept(writer);
                }
            });
        }
        assertArrayEquals(content(file, compression), content(copy, compression));
    }

    private static byte[] content(Path file, Compression compression) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return (compression == Compression.GZIP ? new GZIPInputStream(in) : in).readAllBytes();
        }
    }

    @ParameterizedTest
    @EnumSource
    void everyFormIsDetected(Dialect dialect) throws IOException {
        for (int seed = 0; seed < 60; seed++) {
            FileForm form = new FileForm(
                    dialect,
                    List.of(Compression.values()).get(seed % 4),
                    seed % 3 == 0 || dialect == Dialect.JAVA_NETWORK ? "" : "r".repeat(seed),
                    dialect == Dialect.BEDROCK && seed % 5 == 0 ? OptionalInt.of(seed + 5) : OptionalInt.empty());
            List<Tag> roots = seed % 7 == 0 ? List.of(sample(seed), new CompoundTag()) : List.of(sample(seed));
            NbtFile back = read(NbtFile.of(form, roots).toBytes());
            assertEquals(form, back.form());
            assertEquals(roots, back.roots());
        }
    }

    @ParameterizedTest
    @EnumSource
    void largeFilesAreDetectedFromTheirStart(Dialect dialect) throws IOException {
        FileForm form = RAW.withDialect(dialect);
        for (Tag root : List.of(large(), new CompoundTag().putByteArray("a", new byte[600_000]))) {
            NbtFile back = read(bytes(form, root));
            assertEquals(form, back.form());
            assertEquals(root, back.root());
        }
    }

    @Test
    void aFileIsReadWholeIfItsStartDoesNotSettleTheDialect() throws IOException {
        byte[] bytes = Arrays.copyOf(hex("07 0000 00080010"), 7 + 0x80010);
        assertEquals(
                List.of(Dialect.JAVA, Dialect.BEDROCK),
                refusal(bytes, Problem.AMBIGUOUS).dialects());
        assertEquals(RAW, NbtFile.read(Files.write(folder.resolve("a"), bytes)).form());
    }

    @Test
    void dialectsThatDisagreeAreAmbiguous() throws IOException {
        byte[] bytes = hex("0a 0000 03 0000 00000001 00");
        DetectionException error = refusal(bytes, Problem.AMBIGUOUS);
        assertEquals(List.of(Dialect.JAVA, Dialect.BEDROCK), error.dialects());
        assertTrue(error.getMessage().contains("ambiguous"));
        FileOptions bedrock = FileOptions.DEFAULT.withDialect(Dialect.BEDROCK);
        assertEquals(
                new CompoundTag().putInt("", 1 << 24),
                NbtFile.read(new ByteArrayInputStream(bytes), bedrock).root());
        assertEquals(RAW, read(hex("0a 0000 00")).form());
    }

    @Test
    void aChanceFitWithAKeyFullOfControlCharactersIsNoRival() throws IOException {
        // As Bedrock, this is one byte under a key of 256 bytes.
        CompoundTag root = new CompoundTag().putBoolean("a", true).putByteArray("b", new byte[247]);
        byte[] bytes = bytes(RAW, root);
        FileOptions bedrock = FileOptions.DEFAULT.withDialect(Dialect.BEDROCK);
        assertEquals(
                1,
                NbtFile.read(new ByteArrayInputStream(bytes), bedrock).roots().size());
        assertEquals(root, read(bytes).root());
    }

    @ParameterizedTest
    @EnumSource
    void controlCharactersInKeysAreStillRead(Dialect dialect) throws IOException {
        CompoundTag root = new CompoundTag().put("\0\n", sample(1));
        assertEquals(root, read(bytes(RAW.withDialect(dialect), root)).root());
    }

    @Test
    void oddRootsKeepTheirBytes() throws IOException {
        byte[] bytes = hex("08 0004 f09f8fb9 0004 f09f8fb9");
        assertArrayEquals(bytes, read(bytes).toBytes());
        byte[] named = hex("0a 0001 61 00  0a 0001 62 00");
        assertArrayEquals(named, read(named).toBytes());
    }

    @ParameterizedTest
    @EnumSource
    void aFileCutAnywhereIsRefusedInItsOwnDialect(Dialect dialect) {
        byte[] bytes = bytes(RAW.withDialect(dialect), sample(2));
        FileOptions known = FileOptions.DEFAULT.withDialect(dialect);
        for (int size = 0; size < bytes.length; size++) {
            byte[] cut = Arrays.copyOf(bytes, size);
            NbtException error = refusal(cut);
            if (size > 12) {
                assertEquals(Kind.TRUNCATED, error.kind());
                assertEquals(refusal(cut, known).getMessage(), error.getMessage());
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void overDeepAndOverLongInputGivesItsOwnError(Dialect dialect) {
        for (String key : List.of("", "a", "Data")) {
            for (int depth : new int[] {513, 100_000}) {
                NbtWriter writer = new NbtWriter(dialect, Limits.DEFAULT.withMaxDepth(depth)).beginCompound();
                for (int i = 1; i < depth; i++) {
                    writer.name(key).beginCompound();
                }
                for (int i = 0; i < depth; i++) {
                    writer.endCompound();
                }
                byte[] closed = writer.toByteArray();
                for (byte[] bytes : List.of(closed, Arrays.copyOf(closed, closed.length - depth))) {
                    assertTrue(refusal(bytes).getMessage().contains("Limits.maxDepth"), key + depth);
                }
            }
        }
        byte[] start = new byte[64];
        NbtWriter writer = new NbtWriter(dialect).wrap(start);
        writer.beginCompound().name("huge").beginList(TagType.LONG, Integer.MAX_VALUE);
        NbtException error = refusal(Arrays.copyOf(start, (int) writer.size()));
        assertEquals(Kind.TRUNCATED, error.kind());
        assertTrue(error.path().startsWith("huge"), error.getMessage());
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 8, 9, 10})
    void aLevelDatIsNeverReadAsSomethingElse(int version) throws IOException {
        byte[] bytes = bytes(level(version), sample(3));
        assertEquals(level(version), read(bytes).form());
        FileOptions bedrock = FileOptions.DEFAULT.withDialect(Dialect.BEDROCK);
        assertEquals(
                level(version),
                NbtFile.read(new ByteArrayInputStream(bytes), bedrock).form());
        FileOptions java = FileOptions.DEFAULT.withDialect(Dialect.JAVA);
        assertTrue(refusal(bytes, java).getMessage().contains("Bedrock level.dat"));
        assertThrows(NbtException.class, () -> Nbt.fromSlice(bytes));
        assertThrows(NbtException.class, () -> Nbt.fromStream(new ByteArrayInputStream(bytes)));
        for (int size = 9; size <= bytes.length + 4; size++) {
            byte[] damaged = Arrays.copyOf(bytes, size);
            if (size != bytes.length) {
                assertTrue(refusal(damaged).getMessage().contains("Bedrock level.dat"), "size " + size);
                assertTrue(refusal(damaged, java).getMessage().contains("Bedrock level.dat"), "size " + size);
            }
        }
        for (int at = 4; at <= 8; at++) {
            byte[] damaged = bytes.clone();
            damaged[at] ^= 0x55;
            refusal(damaged);
            refusal(damaged, java);
        }
    }

    @Test
    void aLevelDatCutInsideItsHeaderIsRefused() {
        byte[] bytes = bytes(level(10), sample(3));
        for (int size = 5; size <= 8; size++) {
            refusal(Arrays.copyOf(bytes, size));
            refusal(Arrays.copyOf(bytes, size), FileOptions.DEFAULT.withDialect(Dialect.JAVA));
        }
    }

    @Test
    void aLargeLevelDatHasItsLengthChecked() throws IOException {
        Path file = folder.resolve("level.dat");
        Nbt.toFile(file, large(), Codecs.TAG, level(10));
        byte[] bytes = Files.readAllBytes(file);
        assertArrayEquals(bytes(level(10), large()), bytes);
        assertEquals(large(), Nbt.fromFile(file));
        bytes[4]++;
        assertTrue(refusal(bytes).getMessage().contains("Bedrock level.dat"));
    }

    @Test
    void otherFilesAreNamed() throws IOException {
        assertTrue(refusal(new byte[0], Problem.EMPTY).getMessage().contains("empty"));
        for (int size : new int[] {2, 4, 8192, 1 << 20}) {
            assertTrue(refusal(new byte[size], Problem.ZEROS).getMessage().contains("zeros"));
        }
        for (String charset : List.of("UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE")) {
            for (String text : List.of("{a:1}", "\n{\n\tid: \"é\"\n}", "\t[1]", "\uFEFF{}", "# quests\n{}")) {
                byte[] bytes = text.getBytes(Charset.forName(charset));
                assertTrue(refusal(bytes, Problem.TEXT).getMessage().contains("SNBT"));
            }
        }
        byte[] region = Files.readAllBytes(Samples.inProject("corpus/world/region/r.0.0.mca"));
        assertTrue(refusal(region, Problem.REGION).getMessage().contains("region"));
        assertTrue(refusal(region, FileOptions.DEFAULT.withDialect(Dialect.JAVA)) instanceof DetectionException);
        assertEquals(Kind.MALFORMED, refusal(hex("89 504e47 0d0a1a0a")).kind());
    }

    @Test
    void realRegionsAndTextAreNamed() throws IOException {
        try (Stream<Path> files = Files.walk(Samples.real(""))) {
            for (Path file :
                    files.filter(f -> f.toString().matches(".*\\.(mca|snbt)")).toList()) {
                Problem problem = file.toString().endsWith(".mca") ? Problem.REGION : Problem.TEXT;
                assertEquals(
                        problem,
                        assertThrows(DetectionException.class, () -> Nbt.fromFile(file))
                                .problem());
            }
        }
    }

    @Test
    void checksumsAreVerifiedAndSpareBytesTolerated() throws IOException {
        for (Tag root : List.of(sample(4), large())) {
            byte[] bytes = bytes(FileForm.DEFAULT, root);
            assertEquals(root, read(Arrays.copyOf(bytes, bytes.length + 100)).root());
            assertEquals(
                    Kind.TRUNCATED,
                    refusal(Arrays.copyOf(bytes, bytes.length - 1)).kind());
            bytes[bytes.length - 6] ^= 1;
            Path file = Files.write(folder.resolve("bad"), bytes);
            assertTrue(assertThrows(NbtException.class, () -> Nbt.fromFile(file))
                    .getMessage()
                    .contains("checksum"));
        }
    }

    @Test
    void bytesAfterTheRootAreRefused() throws IOException {
        for (Tag root : List.of(sample(4), large())) {
            byte[] bytes = bytes(RAW, root);
            assertEquals(
                    bytes.length,
                    refusal(Arrays.copyOf(bytes, bytes.length + 3)).offset());
        }
        Path several = Files.write(folder.resolve("several"), bytes(RAW, sample(1), sample(2)));
        assertEquals(
                Kind.MISMATCH,
                assertThrows(NbtException.class, () -> Nbt.fromFile(several)).kind());
    }

    @Test
    void inflatingIntoMemoryIsBoundedButStreamingIsNot() throws IOException {
        byte[] bytes = bytes(FileForm.DEFAULT, large());
        FileOptions options = FileOptions.DEFAULT.withLimits(Limits.DEFAULT.withMaxInflatedBytes(400_000));
        assertTrue(refusal(bytes, options).getMessage().contains("Limits.maxInflatedBytes"));
        try (NbtInput in = NbtInput.open(new ByteArrayInputStream(bytes), options)) {
            in.cursor().skip();
            assertFalse(in.hasNext());
        }
    }

    @Test
    void theCompressionCanBeGiven() {
        FileOptions none = FileOptions.DEFAULT.withCompression(Compression.NONE);
        assertTrue(
                refusal(bytes(FileForm.DEFAULT, sample(1)), none).getMessage().contains("gzip"));
    }

    @Test
    void aLoneEndByteIsAbsent() throws IOException {
        Path file = Files.write(folder.resolve("absent"), new byte[1]);
        assertTrue(Nbt.fromFile(file, Nbt.optional(Codecs.TAG)).isEmpty());
        assertThrows(NbtException.class, () -> Nbt.fromFile(file));
    }

    @Test
    void absentIsWrittenAsItIsRead() throws IOException {
        Path file = folder.resolve("absent");
        Nbt.toFile(file, Optional.empty(), Nbt.optional(Codecs.TAG));
        assertTrue(Nbt.fromFile(file, Nbt.optional(Codecs.TAG)).isEmpty());

        FileForm packet = FileForm.DEFAULT.withDialect(Dialect.JAVA_NETWORK).withCompression(Compression.NONE);
        NbtOutput.write(file, packet, Limits.DEFAULT, NbtWriter::writeAbsent);
        assertThrows(NbtException.class, () -> NbtOutput.write(file, packet, Limits.DEFAULT, _ -> {}));
        assertArrayEquals(new byte[1], Files.readAllBytes(file));
    }

    @Test
    void streamsAreLeftOpenAndTheirFailuresPassedOn() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream() {
            @Override
            public void close() {
                throw new AssertionError("closed");
            }
        };
        NbtOutput.write(out, FileForm.DEFAULT, Limits.DEFAULT, large()::write);
        InputStream failing = new InputStream() {
            private final InputStream bytes = new ByteArrayInputStream(out.toByteArray(), 0, 500_000);

            @Override
            public int read() throws IOException {
                throw new IOException("gone");
            }

            @Override
            public int read(byte[] target, int offset, int length) throws IOException {
                int count = bytes.read(target, offset, length);
                return count < 0 ? read() : count;
            }

            @Override
            public void close() {
                throw new AssertionError("closed");
            }
        };
        assertEquals(
                "gone",
                assertThrows(IOException.class, () -> NbtFile.read(failing)).getMessage());
    }
}
