package dev.tagwalk.cli.world;

import dev.tagwalk.DetectionException;
import dev.tagwalk.FileOptions;
import dev.tagwalk.NbtInput;
import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.console.Formats;
import dev.tagwalk.compress.Compression;
import dev.tagwalk.compress.Decompressor;
import dev.tagwalk.internal.layout.WorldFiles;
import dev.tagwalk.stream.Dialect;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.TagType;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Reads one of a world's NBT files in full, and judges it as the game does. */
public record DataFileVerifier(DataFile data) {
    private static final FileOptions JAVA = FileOptions.DEFAULT.withDialect(Dialect.JAVA);

    /** A file that is whole NBT, but which the game refuses. It reads {@code nbt} in gzip, if that is not null. */
    @SuppressWarnings("ArrayRecordComponent") // They are never compared.
    public record Refusal(String cause, byte @Nullable [] nbt, boolean losesBytes) {}

    /** Returns what is wrong with the file, or null. */
    public @Nullable Finding check() {
        Path file = data.file();
        try {
            return findProblem(file);
        } catch (IOException | UncheckedIOException e) {
            return problem(Finding.Type.UNREADABLE, Failure.reason(e) + describePreviousSave(), Finding.groupOf(e));
        }
    }

    private @Nullable Finding findProblem(Path file) throws IOException {
        if (isPlain(file) && !lacksLevelData()) {
            return null;
        }
        Refusal refusal = refusalOf(file);
        if (refusal != null) {
            return problem(Finding.Type.REFUSED, refusal.cause(), "file")
                    .withNextStep(Finding.runRepair(file, "rewrite it"));
        }
        NbtException error = errorOf(file, DataFile.AS_THE_GAME);
        if (error == null && lacksLevelData()) {
            return problem(
                    Finding.Type.DAMAGED,
                    "expected a compound named Data, found none" + describePreviousSave(),
                    "Data");
        } else if (error == null) {
            return errorOf(file, JAVA) == null
                    ? null
                    : Finding.warning(file, data.dimension(), "it has bytes after its root, which the game ignores");
        } else if (data.mayBeOther() && !isEmptied(error) && !startsLikeNbt(file)) {
            return Finding.warning(
                    file, data.dimension(), "it is not NBT, and was not checked; a mod may have written it");
        }
        return problem(Finding.typeOf(error), Failure.reason(error) + describePreviousSave(), Finding.groupOf(error));
    }

    private Finding problem(Finding.Type type, String cause, String group) {
        String nextStep = previousSave() == null ? "" : Finding.runRepair(data.file(), "put that in its place");
        return new Finding(type, data.file(), data.dimension(), null, cause, group, nextStep);
    }

    private String describePreviousSave() {
        Path previous = previousSave();
        return previous == null ? "" : "; the previous save, " + previous.getFileName() + ", is sound";
    }

    /** Returns the file's {@code .dat_old}, if there is one and it is sound. */
    public @Nullable Path previousSave() {
        Path previous = WorldFiles.previousSave(data.file());
        return isSound(previous) ? previous : null;
    }

    /** Returns whether another file exists, and the game could read it in this one's place. */
    public boolean isSound(Path other) {
        try {
            return errorOf(other, DataFile.AS_THE_GAME) == null && refusalOf(other) == null;
        } catch (IOException | UncheckedIOException _) {
            return false;
        }
    }

    /** Some servers write a level.dat without Data, so it counts as lost only if the previous save has it. */
    private boolean lacksLevelData() throws IOException {
        Path previous = WorldFiles.isLevel(data.file()) ? previousSave() : null;
        return previous != null && hasLevelData(previous) && !hasLevelData(data.file());
    }

    private static boolean hasLevelData(Path file) throws IOException {
        try (NbtInput in = NbtInput.open(file, DataFile.AS_THE_GAME)) {
            NbtCursor cursor = in.cursor();
            for (cursor.beginCompound(); cursor.hasNext(); cursor.skip()) {
                if (cursor.peek() == TagType.COMPOUND && cursor.name().contentEquals("Data")) {
                    return true;
                }
            }
            return false;
        }
    }

    /** The usual case, in one pass: a whole file in a compression that the game reads, with nothing odd in it. */
    private boolean isPlain(Path file) throws IOException {
        try (NbtInput in = open(file, JAVA)) {
            return isReadByTheGame(in.form().compression())
                    && in.cursor().peek() == TagType.COMPOUND
                    && RefusedText.isPlain(in.cursor())
                    && !in.hasNext();
        } catch (NbtException _) {
            return false;
        }
    }

    /** The game takes gzip for granted in level.dat and the players. In {@code data} it also reads plain files. */
    private boolean isReadByTheGame(Compression compression) {
        boolean needsGzip = WorldFiles.isLevel(data.file()) || WorldFiles.isPlayer(data.file());
        return data.mayBeOther() || compression == Compression.GZIP || (compression == Compression.NONE && !needsGzip);
    }

    /** Returns why the game refuses a file that is whole NBT. Returns null if it does not, or the file is damaged. */
    public @Nullable Refusal refusalOf(Path file) throws IOException {
        Decompressor decompressor = new Decompressor();
        if (Files.size(file) > decompressor.maxSize()) {
            return null;
        }
        byte[] stored = Files.readAllBytes(file);
        Compression compression = Compression.detect(stored, 0, stored.length);
        try {
            int size = decompressor.decompress(compression, stored, 0, stored.length);
            RefusedText text = RefusedText.find(decompressor.array(), size);
            if (text != null) {
                // Without a checksum, nothing shows that a program wrote such bytes.
                return text.hasBytesThatAreNotText() && compression == Compression.NONE
                        ? null
                        : new Refusal(
                                text.cause().getMessage() + "; the game cannot read this text, and drops the file",
                                text.rewritten(),
                                text.hasBytesThatAreNotText());
            }
            String cause =
                    "expected gzip, found the compression " + Formats.of(compression) + "; the game cannot read it";
            return isReadByTheGame(compression)
                    ? null
                    : new Refusal(cause, Arrays.copyOf(decompressor.array(), size), false);
        } catch (NbtException _) {
            return null;
        }
    }

    private static NbtInput open(Path file, FileOptions options) throws IOException {
        if (!Files.readAttributes(file, BasicFileAttributes.class).isRegularFile()) {
            // A folder is listed only if it could not be searched, and opening a pipe would hang.
            throw new FileSystemException(
                    file.toString(), null, Files.isReadable(file) ? "not a file" : "permission denied");
        }
        return NbtInput.open(file, options);
    }

    private static @Nullable NbtException errorOf(Path file, FileOptions options) throws IOException {
        try (NbtInput in = open(file, options)) {
            NbtCursor cursor = in.cursor();
            if (cursor.peek() != TagType.COMPOUND) {
                throw cursor.mismatch("a compound", cursor.peek().describe());
            }
            while (in.hasNext()) {
                cursor.accept(new TextValidator());
            }
            return null;
        } catch (NbtException e) {
            return e;
        }
    }

    /** Returns whether the file is empty or all zeros, as a crash can leave a file of any format. */
    private static boolean isEmptied(NbtException error) {
        return error instanceof DetectionException e
                && (e.problem() == DetectionException.Problem.EMPTY || e.problem() == DetectionException.Problem.ZEROS);
    }

    private static boolean startsLikeNbt(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] start = in.readNBytes(2);
            return start.length < 2
                    || Compression.detect(start, 0, start.length) == Compression.GZIP
                    || (start[0] == TagType.COMPOUND.id() && start[1] == 0);
        }
    }
}
