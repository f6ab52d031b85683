package dev.tagwalk.cli.find;

import dev.tagwalk.NbtInput;
import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.console.ProgressDisplay;
import dev.tagwalk.cli.world.DataFile;
import dev.tagwalk.cli.world.Finding;
import dev.tagwalk.cli.world.FindingGroups;
import dev.tagwalk.cli.world.WorldScan;
import dev.tagwalk.cli.world.WorldSelection;
import dev.tagwalk.internal.layout.WorldFiles;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.TagType;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Searches what the selected worlds keep outside their chunks: the player files, the player that a single-player world
 * has in its level.dat, and the files under {@code data}, where mods keep backpacks and the like.
 */
final class FileSearch {

    /** What the search of one file found. There is no player in a file under {@code data}. */
    private record Found(@Nullable WorldObject player, List<ObjectMatch> matches, Set<SearchGap> gaps) {}

    /** What one file gave: a result or a problem, or neither for a level.dat without a player. */
    private record Outcome(
            Path file, @Nullable Found found, @Nullable Finding problem) {}

    /** Reads a file's root and searches it. */
    private interface Search {
        @Nullable
        Found run(DataFile data, NbtCursor root);
    }

    final GapCounts playerGaps = new GapCounts("player");
    final GapCounts dataGaps = new GapCounts("data file");
    final List<Path> unreadable = new ArrayList<>();
    /** How many players were searched. */
    long players;
    /** How many files under {@code data} were searched. */
    long dataFiles;

    private final Console console;
    private final Queries queries;
    private final WorldSelection selection;
    private final MatchPrinter printer;
    private final FindingGroups problems;

    FileSearch(Console console, Queries queries, WorldSelection selection, MatchPrinter printer) {
        this.console = console;
        this.queries = queries;
        this.selection = selection;
        this.printer = printer;
        problems = FindingGroups.asNotes(console);
    }

    void run(int threads) {
        try {
            searchPlayers(threads);
            if (!queries.items.isEmpty() && queries.bounds != null) {
                console.hint("--bounds leaves out the files under data, whose items have no position");
            } else if (!queries.items.isEmpty()) {
                // A drawn map holds no items, and a server may have a hundred thousand.
                List<DataFile> files = selection.savedData().stream()
                        .filter(data -> !WorldFiles.isMap(data.file()))
                        .toList();
                searchAll("Searching data", files, threads, this::searchSavedData, this::report);
            }
        } finally {
            problems.flush();
        }
    }

    private void searchPlayers(int threads) {
        List<Outcome> levels = new ArrayList<>(selection.worldFolders().stream()
                .map(WorldFiles::level)
                .distinct()
                .filter(Files::exists)
                .map(level -> search(new DataFile(level, null, false), this::searchPlayer))
                .toList());
        searchAll("Searching players", selection.playerFiles(), threads, this::searchPlayer, outcome -> {
            levels.removeIf(level -> isCopy(level, outcome));
            report(outcome);
        });
        levels.forEach(this::report);
    }

    private void searchAll(String activity, List<DataFile> files, int threads, Search search, Consumer<Outcome> next) {
        long bytes =
                files.stream().mapToLong(data -> WorldScan.sizeOf(data.file())).sum();
        try (ProgressDisplay progress = new ProgressDisplay(console, activity, bytes)) {
            DataFile.readAll(files, threads, data -> search(data, search), outcome -> {
                next.accept(outcome);
                progress.advance(WorldScan.sizeOf(outcome.file));
            });
        }
    }

    /** The game saves a single player twice. On a server, the copy in level.dat stays as it was, and may differ. */
    private static boolean isCopy(Outcome level, Outcome player) {
        Path world = level.file.toAbsolutePath().getParent();
        return level.found != null
                && player.found != null
                && Objects.equals(level.found.player, player.found.player)
                && world != null
                && player.file.toAbsolutePath().startsWith(world)
                && Set.copyOf(level.found.matches).equals(Set.copyOf(player.found.matches));
    }

    private void report(Outcome outcome) {
        if (outcome.problem != null) {
            if (outcome.problem.type() != Finding.Type.WARNING) {
                console.markBadData();
                unreadable.add(outcome.file);
            }
            problems.add(outcome.problem);
        } else if (outcome.found != null) {
            WorldObject player = outcome.found.player;
            if (player == null) {
                dataFiles++;
                dataGaps.add(outcome.found.gaps);
            } else if (selection.includes(player.dimension()) && queries.mayBeInBounds(player)) {
                players++;
                playerGaps.add(outcome.found.gaps);
            }
            for (ObjectMatch match : outcome.found.matches) {
                if (selection.includes(match.holder().dimension())) {
                    if (player == null) {
                        printer.printSavedData(match, outcome.file);
                    } else {
                        printer.print(match, outcome.file);
                    }
                }
            }
            console.sendResults();
        }
    }

    private Outcome search(DataFile data, Search search) {
        try {
            if (!Files.isRegularFile(data.file())) {
                throw new FileSystemException(data.file().toString(), null, "not a file"); // Opening a pipe would hang.
            }
            try (NbtInput in = NbtInput.open(data.file(), DataFile.AS_THE_GAME)) {
                Found found = search.run(data, in.cursor());
                var _ = in.hasNext(); // Reaching the end verifies the checksum.
                return new Outcome(data.file(), found, null);
            }
        } catch (IOException | UncheckedIOException | NbtException e) {
            // The full check words the problem as the check command does, and looks for a backup.
            Finding problem = data.check();
            if (problem == null || (problem.type() == Finding.Type.WARNING && !data.mayBeOther())) {
                problem = new Finding(
                        Finding.Type.UNREADABLE, data.file(), null, null, Failure.reason(e), Finding.groupOf(e));
            }
            return new Outcome(data.file(), null, problem);
        }
    }

    private @Nullable Found searchPlayer(DataFile data, NbtCursor root) {
        TagSummary player = readAt(root, WorldFiles.isLevel(data.file()) ? List.of("Data", "Player") : List.of());
        if (player == null) {
            return null;
        }
        List<ObjectMatch> matches = new ArrayList<>();
        ObjectSearch search = new ObjectSearch(queries, matches::add);
        return new Found(search.searchPlayer(player), matches, search.gaps);
    }

    private Found searchSavedData(DataFile data, NbtCursor root) {
        List<ObjectMatch> matches = new ArrayList<>();
        ObjectSearch search = new ObjectSearch(queries, matches::add);
        search.searchSavedData(TagSummaryReader.read(root), data.dimension());
        return new Found(null, matches, search.gaps);
    }

    /** Reads the next value, and returns the summary of the compound at some keys within it, if there is one. */
    private static @Nullable TagSummary readAt(NbtCursor cursor, List<String> keys) {
        if (keys.isEmpty()) {
            return TagSummaryReader.read(cursor);
        }
        TagSummary found = null;
        cursor.beginCompound();
        while (cursor.hasNext()) {
            if (cursor.peek() == TagType.COMPOUND && cursor.name().contentEquals(keys.getFirst())) {
                found = readAt(cursor, keys.subList(1, keys.size()));
            } else {
                cursor.skip();
            }
        }
        cursor.endCompound();
        return found;
    }
}
