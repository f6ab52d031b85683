package dev.tagwalk.cli.find;

import dev.tagwalk.FileOptions;
import dev.tagwalk.NbtInput;
import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.console.ProgressDisplay;
import dev.tagwalk.cli.world.DataFile;
import dev.tagwalk.cli.world.Finding;
import dev.tagwalk.cli.world.FindingGroups;
import dev.tagwalk.cli.world.WorldScan;
import dev.tagwalk.cli.world.WorldSelection;
import dev.tagwalk.stream.Dialect;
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
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Searches the player files of the selected worlds, and the player that a single-player world has in its level.dat. */
final class PlayerSearch {
    static final String LEVEL = "level.dat";

    private static final FileOptions AS_THE_GAME =
            FileOptions.DEFAULT.withDialect(Dialect.JAVA).withTrailingBytesIgnored(true);

    /** What the search of one player found. */
    private record Found(Holder player, List<HolderMatch> matches, Set<SearchGap> gaps) {}

    /** What one file gave: a player or a problem, or neither for a level.dat without a player. */
    private record Outcome(
            Path file, @Nullable Found found, @Nullable Finding problem) {}

    final GapCounts gaps = new GapCounts("player");
    final List<Path> unreadable = new ArrayList<>();
    /** How many players were searched. */
    long players;

    private final Console console;
    private final Queries queries;
    private final WorldSelection selection;
    private final MatchPrinter printer;
    private final FindingGroups problems;

    PlayerSearch(Console console, Queries queries, WorldSelection selection, MatchPrinter printer) {
        this.console = console;
        this.queries = queries;
        this.selection = selection;
        this.printer = printer;
        problems = new FindingGroups((finding, count) -> console.note(finding.text(count)));
    }

    void run(int threads) {
        List<Outcome> levels = new ArrayList<>(selection.worldFolders().stream()
                .map(world -> world.resolve(LEVEL))
                .distinct()
                .filter(Files::exists)
                .map(level -> search(new DataFile(level, null, false)))
                .toList());
        List<DataFile> files = selection.playerFiles();
        long bytes =
                files.stream().mapToLong(data -> WorldScan.sizeOf(data.file())).sum();
        try (ProgressDisplay progress = new ProgressDisplay(console, "Searching players", bytes)) {
            DataFile.readAll(files, threads, this::search, outcome -> {
                levels.removeIf(level -> isCopy(level, outcome));
                report(outcome);
                progress.advance(WorldScan.sizeOf(outcome.file));
            });
            levels.forEach(this::report);
        } finally {
            problems.flush();
        }
    }

    /** The game saves a single player twice. On a server, the copy in level.dat stays as it was, and may differ. */
    private static boolean isCopy(Outcome level, Outcome player) {
        Path world = level.file.toAbsolutePath().getParent();
        return level.found != null
                && player.found != null
                && level.found.player.equals(player.found.player)
                && world != null
                && player.file.toAbsolutePath().startsWith(world)
                && Set.copyOf(level.found.matches).equals(Set.copyOf(player.found.matches));
    }

    private void report(Outcome outcome) {
        if (outcome.problem != null) {
            console.markBadData();
            unreadable.add(outcome.file);
            problems.add(outcome.problem);
        } else if (outcome.found != null) {
            if (selection.includes(outcome.found.player.dimension())) {
                players++;
                gaps.add(outcome.found.gaps);
            }
            for (HolderMatch match : outcome.found.matches) {
                if (selection.includes(match.holder().dimension())) {
                    printer.print(match, outcome.file);
                }
            }
            console.sendResults();
        }
    }

    private Outcome search(DataFile data) {
        try {
            return new Outcome(data.file(), search(data.file()), null);
        } catch (IOException | UncheckedIOException | NbtException e) {
            // The full check words the problem as the check command does, and looks for a backup.
            Finding problem = data.check();
            if (problem == null || problem.type() == Finding.Type.WARNING) {
                problem = new Finding(
                        Finding.Type.UNREADABLE, data.file(), null, null, Failure.reason(e), Finding.groupOf(e));
            }
            return new Outcome(data.file(), null, problem);
        }
    }

    private @Nullable Found search(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new FileSystemException(file.toString(), null, "not a file"); // Opening a pipe would hang.
        }
        try (NbtInput in = NbtInput.open(file, AS_THE_GAME)) {
            Outline player = readAt(in.cursor(), file.endsWith(LEVEL) ? List.of("Data", "Player") : List.of());
            var _ = in.hasNext(); // Reaching the end verifies the checksum.
            if (player == null) {
                return null;
            }
            List<HolderMatch> matches = new ArrayList<>();
            HolderSearch search = new HolderSearch(queries, matches::add);
            return new Found(search.searchPlayer(player), matches, search.gaps);
        }
    }

    /** Reads the next value, and returns the outline of the compound at some keys within it, if there is one. */
    private static @Nullable Outline readAt(NbtCursor cursor, List<String> keys) {
        if (keys.isEmpty()) {
            return OutlineReader.read(cursor);
        }
        Outline found = null;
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
