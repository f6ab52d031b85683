package dev.tagwalk.cli.inspect;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The entities, or the block entities, of one crowded chunk, by id. */
final class EntityGroups {
    /**
     * All that have one id.
     *
     * @param y the height of the first of them that has one
     */
    record Group(String id, int count, @Nullable Integer y) {}

    final boolean ofBlocks;
    private final Map<String, Group> groups = new LinkedHashMap<>();

    EntityGroups(boolean ofBlocks) {
        this.ofBlocks = ofBlocks;
    }

    void add(String id, @Nullable Integer y) {
        Group known = groups.getOrDefault(id, new Group(id, 0, null));
        groups.put(id, new Group(id, known.count() + 1, known.y() == null ? y : known.y()));
    }

    /** Returns the largest group, or null if none has an id. */
    @Nullable
    Group commonest() {
        return groups.values().stream()
                .max(Comparator.comparingInt(Group::count))
                .orElse(null);
    }
}
