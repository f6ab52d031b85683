package dev.tagwalk.cli.edit;

import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.syntax.Subcommand;
import dev.tagwalk.cli.syntax.Syntax;
import dev.tagwalk.cli.syntax.Values;
import dev.tagwalk.cli.world.Area;
import dev.tagwalk.cli.world.ZipArchives;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Undoes an earlier run, or rolls an area back to a backup. */
public final class RestoreCommand implements Subcommand {
    private final ChangeOptions options = new ChangeOptions();
    private Path source = Path.of(".");
    private @Nullable Area bounds;
    private boolean overwrite;
    private boolean sameWorld;

    @Override
    public void declare(Syntax syntax) {
        syntax.describe(
                "Undo an earlier change from its undo folder, or roll an area back to a backup.",
                "An undo leaves the chunks that were played since, unless --overwrite is given.");
        syntax.examples(
                "tagwalk restore world world-undo-20260131-180000 --apply",
                "tagwalk restore world backup.zip --bounds 100,-50,299,149 --apply");
        options.declare(syntax);
        syntax.parameter(
                "FROM",
                text -> source = Values.path(text),
                "The undo folder that the earlier run wrote or, with --bounds, a backup, which may be zipped.");
        syntax.option(
                "--bounds",
                "X1,Z1,X2,Z2",
                text -> bounds = Area.parse(text),
                "Only the chunks that this area of blocks touches, in the overworld unless --dimension is given.");
        syntax.flag(
                "--overwrite",
                () -> overwrite = true,
                "Also replace what was played since. It goes to this run's own undo folder.");
        syntax.flag(
                "--same-world",
                () -> sameWorld = true,
                "The undo folder is of this world, though it looks like another's.");
    }

    @Override
    public void run(Console console) {
        Path from = ZipArchives.resolve(source, console);
        UndoFolder undo = new UndoFolder(from);
        Area area = bounds;
        if (area != null && !undo.exists()) {
            ChangeRunner.run(
                    "rollback",
                    options,
                    console,
                    (world, progress) -> new RollbackPlanner(world, new Backup(world, from), area)
                            .plan(options.dimensionsOrOverworld(), progress),
                    new RollbackPrinter(console, options.json));
            return;
        }
        ChangeRunner.run(
                "restore",
                options,
                console,
                (world, progress) -> {
                    RestorePlanner planner = new RestorePlanner(world, undo, area, overwrite);
                    if (!sameWorld) {
                        planner.requireSameWorld();
                    }
                    return planner.plan(area == null ? options.dimensions : options.dimensionsOrOverworld(), progress);
                },
                new RestorePrinter(console, options.json, overwrite));
    }
}
