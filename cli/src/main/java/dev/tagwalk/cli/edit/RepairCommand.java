package dev.tagwalk.cli.edit;

import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.syntax.Subcommand;
import dev.tagwalk.cli.syntax.Syntax;
import dev.tagwalk.cli.syntax.Values;
import dev.tagwalk.cli.world.ZipArchives;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Mends what {@code check} finds. */
public final class RepairCommand implements Subcommand {
    private final ChangeOptions options = new ChangeOptions();
    private @Nullable Path from;
    private boolean remove;
    private boolean relink;
    private boolean dropUnlisted;
    private boolean addMissing;

    @Override
    public void declare(Syntax syntax) {
        syntax.describe(
                "Mend what check finds: relink lost chunks, rewrite what the game refuses, and replace or remove the rest.",
                "A chunk in an unsupported format is never changed.");
        syntax.examples(
                "tagwalk repair world",
                "tagwalk repair world --from backup.zip --apply",
                "tagwalk repair world --relink --remove --apply");
        syntax.option(
                "--from",
                "BACKUP",
                text -> from = Values.path(text),
                "An earlier copy of the world, which may be zipped.");
        syntax.flag(
                "--remove",
                () -> remove = true,
                "Remove the damaged chunks that nothing replaces. The game generates them anew.");
        syntax.flag(
                "--relink",
                () -> relink = true,
                "Also relink the chunks whose header entry is zeroed, and give a damaged chunk its earlier save.");
        syntax.flag(
                "--drop-unlisted",
                () -> dropUnlisted = true,
                "Remove the unlisted chunks for good, if a tool deleted them on purpose.");
        syntax.flag(
                "--add-missing",
                () -> addMissing = true,
                "Add the chunks and regions that the backup has and the world lacks.");
        options.declare(syntax);
    }

    @Override
    public void run(Console console) {
        if (relink && dropUnlisted) {
            throw Failure.usage("give --relink or --drop-unlisted, not both");
        }
        if (addMissing && from == null) {
            throw Failure.usage("--add-missing needs --from BACKUP");
        }
        Path backupFolder = from == null ? null : ZipArchives.resolve(from, console);
        ChangeRunner.run(
                "repair",
                options,
                console,
                (world, progress) -> {
                    Backup backup = backupFolder == null ? null : new Backup(world, backupFolder);
                    RepairRequest request = new RepairRequest(world, backup, remove, relink, dropUnlisted, addMissing);
                    return new RepairPlanner(request, options.threads).plan(options.dimensions, progress);
                },
                new RepairPrinter(console, options.json));
    }
}
