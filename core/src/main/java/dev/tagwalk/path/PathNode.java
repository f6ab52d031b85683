package dev.tagwalk.path;

import dev.tagwalk.stream.Names;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A node in the tree that merges paths by their common first steps. It lists the actions to run on a value that those
 * steps lead to. Each action reads the whole value.
 */
final class PathNode {
    sealed interface Action {}

    /** The value is a match of this path. */
    record Deliver(int path) implements Action {}

    /** Continues with the same value if it matches the filter. */
    record Filtered(TagFilter filter, PathNode next) implements Action {}

    /** Continues with the named entries of a compound. */
    static final class Members implements Action {
        final Names names;
        final PathNode[] next;

        Members(Map<String, PathNode> members) {
            names = Names.of(members.keySet().toArray(String[]::new));
            next = members.values().toArray(PathNode[]::new);
        }
    }

    /** Continues with elements of a list or array. Each distinct index in the paths is one <em>branch</em>. */
    static final class Elements implements Action {
        /** Stands for every element, outside the range of an int. */
        private static final long EVERY = Long.MIN_VALUE;

        final PathNode[] next;
        private final long[] indexes;

        Elements(Map<Long, PathNode> elements) {
            indexes = elements.keySet().stream().mapToLong(Long::longValue).toArray();
            next = elements.values().toArray(PathNode[]::new);
        }

        /** Returns the first element from {@code from} on that {@code next[branch]} wants, or else {@code size}. */
        int wanted(int branch, int from, int size) {
            long index = indexes[branch];
            long element = index == EVERY ? from : index < 0 ? index + size : index;
            return element >= from && element < size ? (int) element : size;
        }

        /** Returns the first element from {@code from} on that any branch wants, or else {@code size}. */
        int firstWanted(int from, int size) {
            int first = size;
            for (int branch = 0; branch < next.length; branch++) {
                first = Math.min(first, wanted(branch, from, size));
            }
            return first;
        }

        /** Returns the first branch from {@code from} on that wants an element, or -1. */
        int branchFor(int element, int size, int from) {
            for (int branch = from; branch < next.length; branch++) {
                if (wanted(branch, element, size) == element) {
                    return branch;
                }
            }
            return -1;
        }
    }

    private record NumberedPath(int number, List<PathStep> steps) {
        @Nullable
        PathStep at(int depth) {
            return depth < steps.size() ? steps.get(depth) : null;
        }
    }

    final Action[] actions;

    static PathNode of(List<List<PathStep>> paths) {
        List<NumberedPath> all = new ArrayList<>();
        for (List<PathStep> steps : paths) {
            all.add(new NumberedPath(all.size(), steps));
        }
        return new PathNode(all, 0);
    }

    private PathNode(List<NumberedPath> paths, int depth) {
        List<Action> found = new ArrayList<>();
        Map<PathStep, List<NumberedPath>> byStep = new LinkedHashMap<>();
        for (NumberedPath path : paths) {
            PathStep step = path.at(depth);
            if (step == null) {
                found.add(new Deliver(path.number));
            } else {
                byStep.computeIfAbsent(step, _ -> new ArrayList<>()).add(path);
            }
        }
        Map<String, PathNode> members = new LinkedHashMap<>();
        Map<Long, PathNode> elements = new LinkedHashMap<>();
        for (Map.Entry<PathStep, List<NumberedPath>> group : byStep.entrySet()) {
            PathNode next = new PathNode(group.getValue(), depth + 1);
            switch (group.getKey()) {
                case PathStep.Member member -> members.put(member.name(), next);
                case PathStep.Index index -> elements.put((long) index.index(), next);
                case PathStep.Every _ -> elements.put(Elements.EVERY, next);
                case PathStep.Match match -> found.add(new Filtered(match.filter(), next));
            }
        }
        if (!members.isEmpty()) {
            found.add(new Members(members));
        }
        if (!elements.isEmpty()) {
            found.add(new Elements(elements));
        }
        actions = found.toArray(Action[]::new);
    }
}
