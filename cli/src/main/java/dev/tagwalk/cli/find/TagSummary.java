package dev.tagwalk.cli.find;

import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The few values of a compound that a search needs, with the summaries of the compounds in it that have an id. It may
 * be an entity, a block entity, a player, an item, or something else, such as an enchantment. {@link TagSummaryReader}
 * fills it in.
 */
final class TagSummary {
    final TagLocation location;
    /** The nearest compounds with an id, however deep they lie. */
    final List<TagSummary> children = new ArrayList<>();

    /** The id, if it is a name. */
    @Nullable
    String name;
    /** The id, if it is a number, as for items before 1.8. */
    @Nullable
    Long number;

    @Nullable
    Long count;
    /** Before 1.13: an item's wear, or its kind, such as the colour of wool. */
    @Nullable
    Long damage;
    /** An entity's {@code Pos}. */
    @Nullable
    BlockPosition position;

    /** A block entity's position. */
    @Nullable
    Long x;

    @Nullable
    Long y;

    @Nullable
    Long z;

    @Nullable
    Long uuidMost;

    @Nullable
    Long uuidLeast;
    /** The dimension's id, for a player and the pearls that a player has thrown. */
    @Nullable
    String dimension;
    /** The number by which one id stood for several kinds of mob, or 0. */
    int variant;
    /** A boat's wood, before each had an id of its own. */
    @Nullable
    String type;

    TagSummary(TagLocation location) {
        this.location = location;
    }

    @Nullable
    UUID uuid() {
        return uuidMost == null || uuidLeast == null ? null : new UUID(uuidMost, uuidLeast);
    }
}
