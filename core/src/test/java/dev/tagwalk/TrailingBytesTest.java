package dev.tagwalk;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.compress.Compression;
import dev.tagwalk.stream.Dialect;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.testkit.Samples;
import dev.tagwalk.tree.CompoundTag;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TrailingBytesTest {
    private static final FileOptions LENIENT = FileOptions.DEFAULT.withTrailingBytesIgnored(true);
    private static final FileForm PLAIN = FileForm.DEFAULT.withCompression(Compression.NONE);

    private static CompoundTag document(int size) {
        return new CompoundTag().putInt("Version", 2).putByteArray("BlockData", new byte[size]);
    }

    private static byte[] gzip(FileForm form, CompoundTag root, byte[] extra) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(NbtFile.of(form, List.of(root)).toBytes());
            out.write(extra);
        }
        return bytes.toByteArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {"00", "00000000", "ff", "0a", "0d0a", "0100016105"})
    void theErrorNamesTheOptionThatLetsThemThrough(String extra) throws IOException {
        FileForm bedrock = PLAIN.withDialect(Dialect.BEDROCK);
        for (FileForm form : List.of(
                PLAIN,
                PLAIN.withRootName("Schematic"),
                bedrock,
                bedrock.withHeaderVersion(OptionalInt.of(10)),
                PLAIN.withDialect(Dialect.JAVA_NETWORK),
                PLAIN.withDialect(Dialect.BEDROCK_NETWORK))) {
            for (int size : new int[] {9, 300_000}) {
                byte[] bytes = gzip(form, document(size), HexFormat.of().parseHex(extra));
                NbtException error =
                        assertThrows(NbtException.class, () -> NbtFile.read(new ByteArrayInputStream(bytes)));
                // Without names, this byte is the whole start of a second root, and the error is about that root.
                boolean secondRoot = form.dialect() == Dialect.JAVA_NETWORK && extra.equals("0a");
                assertEquals(
                        !secondRoot,
                        error.getMessage().contains("withTrailingBytesIgnored"),
                        form + ": " + error.getMessage());

                NbtFile file = NbtFile.read(new ByteArrayInputStream(bytes), LENIENT);
                assertEquals(document(size), file.root());
                assertEquals(form.withCompression(Compression.GZIP), file.form());
            }
        }
    }

    @Test
    void theChecksumIsStillVerified() throws IOException {
        byte[] bytes = gzip(PLAIN, document(9), new byte[600_000]);
        bytes[bytes.length - 6] ^= 1;
        NbtException error =
                assertThrows(NbtException.class, () -> NbtFile.read(new ByteArrayInputStream(bytes), LENIENT));
        assertTrue(error.getMessage().contains("checksum"), error.getMessage());
    }

    @Test
    void theOptionChangesNothingElseAboutRealFiles() throws IOException {
        try (Stream<Path> files = Files.list(Samples.real("nbt"))) {
            for (Path file : files.toList()) {
                NbtFile strict = NbtFile.read(file);
                NbtFile lenient = NbtFile.read(file, LENIENT);
                assertEquals(strict.form(), lenient.form(), file.toString());
                assertEquals(strict.roots().getFirst(), lenient.root(), file.toString());
            }
        }
    }
}
