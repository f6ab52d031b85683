package dev.tagwalk.cli.edit.prune;

import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.console.Subcommand;
import dev.tagwalk.cli.edit.change.ChangeOptions;
import dev.tagwalk.cli.edit.change.ChangeRunner;
import dev.tagwalk.cli.world.Area;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "delete",
        description = {
            "Delete the chunks of an area or a whole dimension, with their entities and POI, whatever is built there.",
            "The game generates them anew. Deleting the centre of the End resets the dragon fight."
        },
        footer = {
            "  tagwalk delete world --bounds -5000,-5000,4999,4999 --outside",
            "  tagwalk delete world --dimension end --apply"
        })
public final class DeleteCommand implements Subcommand {

    @Option(
            names = "--bounds",
            paramLabel = "X1,Z1,X2,Z2",
            description =
                    "The chunks that this area of blocks touches, in the overworld unless --dimension is given. May be repeated.")
    private List<Area> bounds = new ArrayList<>();

    @Option(names = "--outside", description = "Keep those chunks, and delete all others.")
    private boolean outside;

    @Mixin
    private final ChangeOptions options = new ChangeOptions();

    @Override
    public void run(Console console) {
        if (bounds.isEmpty() && (outside || options.dimensions.isEmpty())) {
            throw Failure.usage(
                    outside ? "--outside needs --bounds" : "say what to delete, with --bounds or --dimension");
        }
        // A whole dimension is all that lies outside no area.
        DeletePlanner.Selection selection = new DeletePlanner.Selection(bounds, outside || bounds.isEmpty());
        ChangeRunner.run(
                "delete",
                options,
                console,
                (world, progress) -> new DeletePlanner(world, selection)
                        .plan(options.dimensionsOrOverworld(), options.threads, progress),
                new DeletePrinter(console, options.json));
    }
}
