package dev.tagwalk.cli.edit;

import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.syntax.Subcommand;
import dev.tagwalk.cli.syntax.Syntax;
import dev.tagwalk.cli.world.Area;
import java.util.ArrayList;
import java.util.List;

/** Deletes the chunks of an area, or of a whole dimension. */
public final class DeleteCommand implements Subcommand {
    private final ChangeOptions options = new ChangeOptions();
    private final List<Area> bounds = new ArrayList<>();
    private boolean outside;

    @Override
    public void declare(Syntax syntax) {
        syntax.describe(
                "Delete the chunks of an area or a whole dimension, with their entities and POI, whatever is built there.",
                "The game generates them anew. Deleting the centre of the End resets the dragon fight.");
        syntax.examples(
                "tagwalk delete world --bounds -5000,-5000,4999,4999 --outside",
                "tagwalk delete world --dimension end --apply");
        syntax.repeatedOption(
                "--bounds",
                "X1,Z1,X2,Z2",
                text -> bounds.add(Area.parse(text)),
                "The chunks that this area of blocks touches, in the overworld unless --dimension is given. May be repeated.");
        syntax.flag("--outside", () -> outside = true, "Keep those chunks, and delete all others.");
        options.declare(syntax);
    }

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
