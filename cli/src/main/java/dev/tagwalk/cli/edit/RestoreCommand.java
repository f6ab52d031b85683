package dev.tagwalk.cli.edit;

import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.syntax.Subcommand;
import dev.tagwalk.cli.syntax.Syntax;
import dev.tagwalk.cli.syntax.Values;
import java.nio.file.Path;

/** Undoes an earlier run, or rolls an area back to a backup. */
public final class RestoreCommand implements Subcommand {
    private final ChangeOptions options = new ChangeOptions();
    private Path source = Path.of(".");
    private boolean overwrite;
    private boolean sameWorld;

    @Override
    public void declare(Syntax syntax) {
        syntax.describe(
                "Undo an earlier change from its undo folder, or roll an area back to a backup.",
                "An undo leaves the chunks that were played since, unless --overwrite is given.");
        syntax.examples("tagwalk restore world world-undo-20260131-180000 --apply");
        options.declare(syntax);
        syntax.parameter("FROM", text -> source = Values.path(text), "The undo folder that the earlier run wrote.");
        syntax.flag(
                "--overwrite",
                () -> overwrite = true,
                "Also replace what was played since. It goes to this run's own undo folder.");
        syntax.flag("--same-world", () -> sameWorld = true, "FROM is of this world, though it looks like another's.");
    }

    @Override
    public void run(Console console) {
        ChangeRunner.run(
                "restore",
                options,
                console,
                (world, progress) -> {
                    RestorePlanner planner = new RestorePlanner(world, new UndoFolder(source), overwrite);
                    if (!sameWorld) {
                        planner.requireSameWorld();
                    }
                    return planner.plan(options.dimensions, progress);
                },
                new RestorePrinter(console, options.json, overwrite));
    }
}
