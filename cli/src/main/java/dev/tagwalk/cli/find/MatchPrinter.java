package dev.tagwalk.cli.find;

import static java.util.Objects.requireNonNullElse;

import dev.tagwalk.cli.console.Formats;
import dev.tagwalk.cli.console.JsonWriter;
import dev.tagwalk.cli.console.ResultPrinter;
import dev.tagwalk.cli.find.BlockSearch.BlockMatches;
import dev.tagwalk.cli.find.ObjectMatch.EntityMatch;
import dev.tagwalk.cli.find.ObjectMatch.ItemMatch;
import dev.tagwalk.cli.world.SelectedRegion;
import dev.tagwalk.cli.world.WorldOptions;
import dev.tagwalk.internal.layout.WorldFiles;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Prints matches as lines or as JSON. Every line starts with the same five columns: x, y, z, name and dimension. */
final class MatchPrinter {
    /** The stacks that have been printed, and the items in them. */
    long stacks;

    long items;

    private final ResultPrinter results;
    private final boolean json;
    /** With several paths, a dimension alone would not tell which world is meant. */
    private final boolean namesFiles;

    private final PlayerNames names;

    MatchPrinter(ResultPrinter results, WorldOptions options, PlayerNames names) {
        this.names = names;
        this.results = results;
        json = options.json;
        namesFiles = options.paths.size() > 1;
    }

    void print(BlockMatches matches, SelectedRegion region) {
        String rest = Formats.printable(" " + matches.state() + " " + where(region.dimension(), region.file()));
        BitSet cells = matches.cells();
        for (int cell = cells.nextSetBit(0); cell >= 0; cell = cells.nextSetBit(cell + 1)) {
            long x = matches.corner().x() + (cell & 15);
            long y = matches.corner().y() + (cell >> 8);
            long z = matches.corner().z() + (cell >> 4 & 15);
            if (json) {
                results.addJson(out ->
                        region.writeTo(out.put("x", x).put("y", y).put("z", z).put("block", matches.state())));
            } else {
                results.addLine(x + " " + y + " " + z + rest);
            }
        }
    }

    void print(ObjectMatch match, Path file) {
        print(match, file, requireNonNullElse(match.holder().id(), "?"));
    }

    /** Prints a match in a file under {@code data}, whose line names the file in place of a holder. */
    void printSavedData(ObjectMatch match, Path file) {
        print(match, file, Formats.path(file));
    }

    private void print(ObjectMatch match, Path file, String id) {
        if (match instanceof ItemMatch item) {
            stacks++;
            items += Math.max(0, item.count());
        }
        if (json) {
            results.addJson(out -> write(match, file, out));
        } else {
            results.addLine(Formats.printable(lineOf(match, file, id)));
        }
    }

    private void write(ObjectMatch match, Path file, JsonWriter out) {
        WorldObject holder = match.holder();
        BlockPosition at = holder.position();
        out.putNullable("x", at == null ? null : at.x());
        out.putNullable("y", at == null ? null : at.y());
        out.putNullable("z", at == null ? null : at.z());
        switch (match) {
            case EntityMatch entity -> out.put("entity", holder.id()).put("vehicle", entity.vehicle());
            case ItemMatch item -> {
                out.put("item", item.id()).put("count", item.count()).putNullable("damage", item.damage());
                out.put("holder", holder.id()).name("inside").beginArray();
                item.inside().forEach(out::value);
                out.end().put("path", item.path());
            }
        }
        out.put("uuid", Objects.toString(holder.uuid(), null)).put("player", playerName(holder, file));
        out.put("dimension", holder.dimension()).put("file", file);
    }

    private String lineOf(ObjectMatch match, Path file, String id) {
        WorldObject holder = match.holder();
        BlockPosition at = holder.position();
        String where = where(holder.dimension(), file);
        String position = at == null ? "? ? ?" : at.x() + " " + at.y() + " " + at.z();
        return switch (match) {
            case EntityMatch entity ->
                position + " " + id + " " + where + labelOf(holder, file)
                        + (entity.vehicle() == null ? "" : " on " + entity.vehicle());
            case ItemMatch item ->
                position + " " + item.id() + " " + where + " x" + item.count() + " in " + id + labelOf(holder, file)
                        + (item.inside().isEmpty() ? "" : " > " + String.join(" > ", item.inside()));
        };
    }

    private String labelOf(WorldObject holder, Path file) {
        String identity = identityOf(holder, file);
        String name = playerName(holder, file);
        return (identity == null ? "" : " " + identity) + (name == null ? "" : " (" + name + ")");
    }

    private @Nullable String playerName(WorldObject holder, Path file) {
        String identity = WorldObject.PLAYER.equals(holder.id()) ? identityOf(holder, file) : null;
        return identity == null ? null : names.nameOf(identity);
    }

    /**
     * Returns what tells a holder from others of its kind. A player's file is named for its UUID or, before 1.7.6,
     * name.
     */
    private static @Nullable String identityOf(WorldObject holder, Path file) {
        if (WorldObject.PLAYER.equals(holder.id()) && !WorldFiles.isLevel(file)) {
            return String.valueOf(file.getFileName()).replaceFirst("\\.dat$", "");
        }
        return Objects.toString(holder.uuid(), null);
    }

    private String where(@Nullable String dimension, Path file) {
        return requireNonNullElse(dimension, "-") + (namesFiles ? " " + Formats.path(file) : "");
    }
}
