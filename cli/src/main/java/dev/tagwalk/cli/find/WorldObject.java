package dev.tagwalk.cli.find;

import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A block entity, entity or player: something with a place in the world, which may hold items.
 *
 * @param id as stored; null if it has none
 * @param position null if it is not stored, or is not finite
 * @param dimension null if neither the data nor its folder tells
 */
record WorldObject(
        @Nullable String id,
        @Nullable UUID uuid,
        @Nullable BlockPosition position,
        @Nullable String dimension) {
    static final String PLAYER = "minecraft:player";
}
