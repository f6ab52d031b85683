package dev.tagwalk.cli.find;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An entity or a stack of items that a search has found. */
sealed interface ObjectMatch {
    /** Returns the entity itself, or what holds the stack. */
    WorldObject holder();

    /** An entity, with the id of what it rides or sits on, if anything. */
    record EntityMatch(WorldObject holder, @Nullable String vehicle) implements ObjectMatch {}

    /**
     * A stack of items.
     *
     * @param id as stored; before 1.8, {@code number:damage}
     * @param damage the stored {@code Damage}, before 1.13
     * @param inside the containers between the holder and the stack, from the outermost in
     * @param path leads from the holder's data to the stack
     */
    record ItemMatch(
            WorldObject holder,
            String id,
            long count,
            @Nullable Long damage,
            List<String> inside,
            String path) implements ObjectMatch {}
}
