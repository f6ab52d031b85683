package dev.tagwalk.cli.world;

import dev.tagwalk.FileOptions;
import dev.tagwalk.internal.layout.WorldFiles;
import dev.tagwalk.stream.Dialect;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Gatherers;
import org.jspecify.annotations.Nullable;

/**
 * One of a world's NBT files other than its regions: {@code level.dat}, a player, or a file in {@code data}.
 *
 * @param dimension null for a file of the whole world
 * @param mayBeOther whether a mod may have written it, in a format of its own
 */
public record DataFile(Path file, @Nullable String dimension, boolean mayBeOther) {
    /** How the game reads these files. */
    public static final FileOptions AS_THE_GAME =
            FileOptions.DEFAULT.withDialect(Dialect.JAVA).withTrailingBytesIgnored(true);

    /** Describes one of the data files of the world or dimension in a folder. */
    static DataFile of(Path file, Path folder, @Nullable String dimension) {
        if (!file.startsWith(WorldFiles.data(folder))) {
            return new DataFile(file, null, false); // A level.dat.
        }
        return new DataFile(file, dimension, !WorldFiles.isGameData(file, folder));
    }

    /** Reads the file in full, and returns what is wrong with it, or null. */
    @Nullable
    public Finding check() {
        return new DataFileVerifier(this).check();
    }

    /** Reads files on several threads, and passes on what each gave in the order of the list. */
    public static <T> void readAll(
            List<DataFile> files, int threads, Function<DataFile, T> reader, Consumer<T> results) {
        files.stream()
                .gather(Gatherers.mapConcurrent(WorldScan.affordableThreads(threads), reader))
                .forEachOrdered(results);
    }
}
