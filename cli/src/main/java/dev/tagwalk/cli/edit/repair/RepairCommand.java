package dev.tagwalk.cli.edit.repair;

import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.console.Subcommand;
import dev.tagwalk.cli.edit.change.ChangeOptions;
import dev.tagwalk.cli.edit.change.ChangeRunner;
import dev.tagwalk.cli.edit.storage.Backup;
import dev.tagwalk.cli.world.ZipArchives;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "repair",
        description = {
            "Mend what check finds: relink lost chunks, rewrite what the game refuses, and replace or remove the rest.",
            "A chunk in an unsupported format is never changed."
        },
        footer = {
            "  tagwalk repair world",
            "  tagwalk repair world --from backup.zip --apply",
            "  tagwalk repair world --relink --remove --apply"
        })
public final class RepairCommand implements Subcommand {

    @Option(names = "--from", paramLabel = "BACKUP", description = "An earlier copy of the world, which may be zipped.")
    private @Nullable Path from;

    @Option(
            names = "--remove",
            description = "Remove the damaged chunks that nothing replaces. The game generates them anew.")
    private boolean remove;

    @Option(
            names = "--relink",
            description =
                    "Also relink the chunks whose header entry is zeroed, and give a damaged chunk its earlier save.")
    private boolean relink;

    @Option(
            names = "--drop-unlisted",
            description = "Remove the unlisted chunks for good, if a tool deleted them on purpose.")
    private boolean dropUnlisted;

    @Option(
            names = "--add-missing",
            description = "Add the chunks and regions that the backup has and the world lacks.")
    private boolean addMissing;

    @Mixin
    private final ChangeOptions options = new ChangeOptions();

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
