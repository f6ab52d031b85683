package dev.tagwalk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.bind.Codecs;
import dev.tagwalk.compress.Compression;
import dev.tagwalk.stream.Dialect;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.testkit.Samples;
import dev.tagwalk.tree.CompoundTag;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class AtomicWriteTest {
    private static final CompoundTag OLD = new CompoundTag().putInt("old", 1);
    private static final CompoundTag NEW = new CompoundTag().putInt("new", 2);
    private static final FileForm LEVEL = new FileForm(Dialect.BEDROCK, Compression.NONE, "", OptionalInt.of(10));

    @TempDir
    Path folder;

    private List<Path> files() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.toList();
        }
    }

    @Test
    void aFailureLeavesTheOldFileAndNothingElse() throws IOException {
        Path file = folder.resolve("level.dat");
        CompoundTag unwritable =
                new CompoundTag().putByteArray("a", new byte[200_000]).putString("b", "x".repeat(70_000));
        assertThrows(NbtException.class, () -> Nbt.toFile(file, unwritable));
        assertEquals(List.of(), files());
        for (FileForm form : List.of(FileForm.DEFAULT, LEVEL)) {
            Nbt.toFile(file, OLD, Codecs.TAG, form);
            byte[] before = Files.readAllBytes(file);
            assertThrows(NbtException.class, () -> Nbt.toFile(file, unwritable));
            assertThrows(NbtException.class, () -> NbtOutput.write(file, form, Limits.DEFAULT, _ -> {}));
            assertThrows(
                    NbtException.class, () -> NbtOutput.write(file, form, Limits.DEFAULT, out -> out.beginCompound()));
            assertThrows(
                    IOException.class,
                    () -> NbtOutput.write(file, form, Limits.DEFAULT, out -> {
                        NEW.write(out);
                        throw new IOException("the disk is full");
                    }));
            assertArrayEquals(before, Files.readAllBytes(file));
            assertEquals(List.of(file), files());
        }
    }

    @Test
    void contentThatResetsTheWriterCannotEmptyTheFile() throws IOException {
        Path file = folder.resolve("a.nbt");
        Nbt.toFile(file, OLD);
        assertThrows(
                NbtException.class,
                () -> NbtOutput.write(file, FileForm.DEFAULT, Limits.DEFAULT, writer -> NEW.write(writer.reset())));
        assertEquals(OLD, Nbt.fromFile(file));
    }

    @Test
    void aFailedWriteToAStreamHasNoValidTrailer() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        assertThrows(
                IOException.class,
                () -> NbtOutput.write(out, FileForm.DEFAULT, Limits.DEFAULT, writer -> {
                    NEW.write(writer);
                    throw new IOException("the second root is lost");
                }));
        assertThrows(NbtException.class, () -> NbtFile.read(Files.write(folder.resolve("a"), out.toByteArray())));
    }

    @Test
    void anErrorLeavesNoValidTrailerEither() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        assertThrows(
                OutOfMemoryError.class,
                () -> NbtOutput.write(out, FileForm.DEFAULT, Limits.DEFAULT, writer -> {
                    NEW.write(writer);
                    throw new OutOfMemoryError();
                }));
        assertThrows(
                IOException.class,
                () -> new GZIPInputStream(new ByteArrayInputStream(out.toByteArray())).readAllBytes());
    }

    @Test
    void anInterruptCancelsAWrite() throws IOException {
        Path file = folder.resolve("a.nbt");
        Nbt.toFile(file, OLD);
        assertThrows(
                IOException.class,
                () -> NbtOutput.write(file, FileForm.DEFAULT, Limits.DEFAULT, writer -> {
                    Thread.currentThread().interrupt();
                    NEW.write(writer);
                }));
        assertTrue(Thread.interrupted());
        assertEquals(OLD, Nbt.fromFile(file));
        assertEquals(List.of(file), files());
    }

    @Test
    void aFileCanBeRewrittenFromItself() throws IOException {
        Path file = folder.resolve("a.nbt");
        Nbt.toFile(file, OLD);
        NbtOutput.write(
                file, LEVEL, Limits.DEFAULT, writer -> Nbt.fromFile(file).write(writer));
        assertEquals(LEVEL, NbtFile.read(file).form());
        assertEquals(OLD, Nbt.fromFile(file));
    }

    @Test
    void replacingAFileKeepsItsFormEvenIfItIsDamaged() throws IOException {
        Path file = folder.resolve("level.dat");
        for (FileForm form : List.of(
                LEVEL, FileForm.DEFAULT.withCompression(Compression.NONE).withRootName("name"))) {
            Nbt.toFile(file, OLD, Codecs.TAG, form);
            Nbt.toFile(file, NEW);
            assertEquals(form, NbtFile.read(file).form());
            Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) - 2));
            assertThrows(NbtException.class, () -> Nbt.toFile(file, NEW));
            Nbt.overwrite(file, NEW, Codecs.TAG);
            assertEquals(form, NbtFile.read(file).form());
        }
        for (String other : List.of("", "{a:1}")) {
            Nbt.overwrite(Files.writeString(file, other), NEW, Codecs.TAG);
            assertEquals(FileForm.DEFAULT, NbtFile.read(file).form());
        }
        Path region = Files.copy(Samples.inProject("corpus/world/region/r.0.0.mca"), folder.resolve("r.0.0.mca"));
        assertThrows(DetectionException.class, () -> Nbt.toFile(region, NEW));
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void permissionsAndLinksStay() throws IOException {
        Path file = folder.resolve("real");
        Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("real"));
        Nbt.toFile(link, OLD);
        assertEquals(
                Files.getPosixFilePermissions(Files.createFile(folder.resolve("plain"))),
                Files.getPosixFilePermissions(file));
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-rw----"));
        Nbt.toFile(link, NEW);
        assertTrue(Files.isSymbolicLink(link));
        assertEquals(NEW, Nbt.fromFile(file));
        assertEquals("rw-rw----", PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));
        Path loop = Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));
        assertThrows(FileSystemException.class, () -> Nbt.toFile(loop, NEW));
    }

    @Test
    void errorsNameTheTarget() {
        Path file = folder.resolve("missing/a.nbt");
        assertEquals(
                file.toString(),
                assertThrows(NoSuchFileException.class, () -> Nbt.toFile(file, NEW))
                        .getFile());
        assertThrows(IOException.class, () -> Nbt.toFile(folder, NEW));
    }

    @Test
    void otherContentMayCloseItsStream() throws IOException {
        Path file = folder.resolve("a.snbt");
        NbtOutput.replace(file, out -> {
            try (out) {
                out.write("{}".getBytes(UTF_8));
            }
        });
        assertEquals("{}", Files.readString(file));
    }
}
