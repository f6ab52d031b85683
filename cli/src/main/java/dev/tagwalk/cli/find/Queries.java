package dev.tagwalk.cli.find;

import dev.tagwalk.cli.world.Area;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what to find. */
final class Queries {

    @Option(
            names = "--block",
            paramLabel = "NAME",
            converter = BlockQuery.Converter.class,
            description =
                    "A block such as chest, '*_ore' or 'oak_log[axis=y]'; before 1.13, an id such as 54 or 35:14.")
    List<BlockQuery> blocks = new ArrayList<>();

    @Option(
            names = "--entity",
            paramLabel = "ID",
            converter = NamePattern.EntityConverter.class,
            description = "An entity such as villager or '*_golem', riding or not.")
    List<NamePattern> entities = new ArrayList<>();

    @Option(
            names = "--item",
            paramLabel = "ID",
            converter = ItemQuery.Converter.class,
            description = "An item such as elytra or '*_sword', in containers, entities and players, and inside other"
                    + " items; before 1.8, an id such as 264 or 35:14.")
    List<ItemQuery> items = new ArrayList<>();

    @Option(
            names = "--bounds",
            paramLabel = "X1,Z1,X2,Z2",
            description = "Search only the blocks between two corners, at any height.")
    @Nullable
    Area bounds;

    boolean isInBounds(long x, long z) {
        return bounds == null || bounds.contains(x, z);
    }

    /** What has no position may be anywhere, and so may be within the bounds. */
    boolean mayBeInBounds(WorldObject holder) {
        BlockPosition at = holder.position();
        return at == null || isInBounds(at.x(), at.z());
    }

    boolean onlyBlocks() {
        return entities.isEmpty() && items.isEmpty();
    }

    /** Returns what is asked for, as in "block or item". */
    String kinds() {
        StringJoiner kinds = new StringJoiner(" or ");
        if (!blocks.isEmpty()) {
            kinds.add("block");
        }
        if (!entities.isEmpty()) {
            kinds.add("entity");
        }
        if (!items.isEmpty()) {
            kinds.add("item");
        }
        return kinds.toString();
    }
}
