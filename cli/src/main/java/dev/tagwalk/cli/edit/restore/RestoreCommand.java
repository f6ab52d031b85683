package dev.tagwalk.cli.edit.restore;

import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.console.Subcommand;
import dev.tagwalk.cli.edit.change.ChangeOptions;
import dev.tagwalk.cli.edit.change.ChangeRunner;
import dev.tagwalk.cli.edit.change.UndoFolder;
import dev.tagwalk.cli.edit.storage.Backup;
import dev.tagwalk.cli.world.Area;
import dev.tagwalk.cli.world.ZipArchives;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "restore",
        description = {
            "Undo an earlier change from its undo folder, or roll an area back to a backup.",
            "An undo leaves the chunks that were played since, unless --overwrite is given."
        },
        footer = {
            "  tagwalk restore world world-undo-20260131-180000 --apply",
            "  tagwalk restore world backup.zip --bounds 100,-50,299,149 --apply"
        })
public final class RestoreCommand implements Subcommand {

    @Mixin
    private final ChangeOptions options = new ChangeOptions();

    @Parameters(
            index = "1",
            paramLabel = "FROM",
            description =
                    "The undo folder that the earlier run wrote or, with --bounds, a backup, which may be zipped.")
    private Path source = Path.of(".");

    @Option(
            names = "--bounds",
            paramLabel = "X1,Z1,X2,Z2",
            description =
                    "Only the chunks that this area of blocks touches, in the overworld unless --dimension is given.")
    private @Nullable Area bounds;

    @Option(
            names = "--overwrite",
            description = "Also replace what was played since. It goes to this run's own undo folder.")
    private boolean overwrite;

    @Option(names = "--same-world", description = "The undo folder is of this world, though it looks like another's.")
    private boolean sameWorld;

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
