package dev.tagwalk.cli.world;

import dev.tagwalk.DetectionException;
import dev.tagwalk.FileOptions;
import dev.tagwalk.NbtInput;
import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.compress.Compression;
import dev.tagwalk.stream.Dialect;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.TagType;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Gatherers;
import org.jspecify.annotations.Nullable;

/**
 * One of a world's NBT files other than its regions: {@code level.dat}, a player, or a file in {@code data}.
 *
 * @param dimension null for a file of the whole world
 * @param mayBeOther whether a mod may have written it, in a format of its own
 */
public record DataFile(Path file, @Nullable String dimension, boolean mayBeOther) {
    private static final FileOptions JAVA = FileOptions.DEFAULT.withDialect(Dialect.JAVA);

    /** The game's own files in {@code data}. From 26.1 they are in its folder {@code minecraft}. */
    private static final Pattern GAME_DATA = Pattern.compile(
            "(?:map_\\d+|idcounts|scoreboard|chunks|random_sequences|stopwatches|world_border|(?:raids|villages|command_storage)\\w*"
                    + "|(?:Fortress|Mineshaft|Monument|Mansion|Stronghold|Temple|Village|EndCity)\\w*)\\.dat");

    /** Describes one of the data files of the world or dimension in a folder. */
    static DataFile of(Path file, Path folder, @Nullable String dimension) {
        Path data = folder.resolve("data");
        if (!file.startsWith(data)) {
            return new DataFile(file, null, false); // A level.dat.
        }
        boolean isGames = file.startsWith(data.resolve("minecraft"))
                || GAME_DATA.matcher(String.valueOf(file.getFileName())).matches();
        return new DataFile(file, dimension, !isGames);
    }

    /** Reads the file in full, and returns what is wrong with it, or null. */
    @Nullable
    public Finding check() {
        try {
            return findDamage();
        } catch (IOException | UncheckedIOException e) {
            return new Finding(Finding.Type.UNREADABLE, file, dimension, null, Failure.reason(e), Finding.groupOf(e));
        }
    }

    private @Nullable Finding findDamage() throws IOException {
        if (errorOf(file, JAVA) == null) {
            return null;
        }
        FileOptions asTheGame = JAVA.withTrailingBytesIgnored(true);
        NbtException error = errorOf(file, asTheGame);
        if (error == null) {
            return Finding.warning(file, dimension, "it has bytes after its root, which the game ignores");
        }
        if (mayBeOther && !isEmptied(error) && !startsLikeNbt()) {
            return Finding.warning(file, dimension, "it is not NBT, and was not checked; a mod may have written it");
        }
        String backup = file.getFileName() + "_old";
        String advice = isSound(backup, asTheGame) ? "; the previous save, " + backup + ", is sound" : "";
        return new Finding(
                Finding.Type.DAMAGED, file, dimension, null, Failure.reason(error) + advice, Finding.groupOf(error));
    }

    private boolean isSound(String sibling, FileOptions options) {
        try {
            return errorOf(file.resolveSibling(sibling), options) == null;
        } catch (IOException | UncheckedIOException | InvalidPathException _) {
            return false;
        }
    }

    private static @Nullable NbtException errorOf(Path file, FileOptions options) throws IOException {
        if (!Files.readAttributes(file, BasicFileAttributes.class).isRegularFile()) {
            // A folder is listed only if it could not be searched, and opening a pipe would hang.
            throw new FileSystemException(
                    file.toString(), null, Files.isReadable(file) ? "not a file" : "permission denied");
        }
        try (NbtInput in = NbtInput.open(file, options)) {
            NbtCursor cursor = in.cursor();
            if (cursor.peek() != TagType.COMPOUND) {
                throw cursor.mismatch("a compound", cursor.peek().describe());
            }
            while (in.hasNext()) {
                cursor.accept(new TextDecoder());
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

    private boolean startsLikeNbt() throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] start = in.readNBytes(2);
            return start.length < 2
                    || Compression.detect(start, 0, start.length) == Compression.GZIP
                    || (start[0] == TagType.COMPOUND.id() && start[1] == 0);
        }
    }

    /** Reads files on several threads, and passes on what each gave in the order of the list. */
    public static <T> void readAll(
            List<DataFile> files, int threads, Function<DataFile, T> reader, Consumer<T> results) {
        files.stream()
                .gather(Gatherers.mapConcurrent(WorldScan.affordableThreads(threads), reader))
                .forEachOrdered(results);
    }
}
