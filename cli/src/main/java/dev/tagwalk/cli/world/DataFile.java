package dev.tagwalk.cli.world;

import dev.tagwalk.FileOptions;
import dev.tagwalk.stream.Dialect;
import java.nio.file.Path;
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
    /** How the game reads these files. */
    public static final FileOptions AS_THE_GAME =
            FileOptions.DEFAULT.withDialect(Dialect.JAVA).withTrailingBytesIgnored(true);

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
