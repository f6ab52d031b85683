package dev.tagwalk.path;

import dev.tagwalk.stream.Names;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Paths merged by their common steps: all that is to be done with one value. Each action reads the value whole. */
final class Node {
    sealed interface Action {}

    /** The value is a match of this path. */
    record Deliver(int path) implements Action {}

    /** Goes on if the value matches. */
    record Filtered(Filter filter, Node next) implements Action {}

    /** Goes on with the named entries of a compound. */
    static final class Members implements Action {
        final Names names;
        final Node[] next;

        Members(Map<String, Node> members) {
            names = Names.of(members.keySet().toArray(String[]::new));
            next = members.values().toArray(Node[]::new);
        }
    }

    /** Goes on with elements of a list or array. */
    static final class Elements implements Action {
        /** Stands for every element, outside the range of an int. */
        private static final long EVERY = Long.MIN_VALUE;

        final Node[] next;
        private final long[] indexes;

        Elements(Map<Long, Node> elements) {
            indexes = elements.keySet().stream().mapToLong(Long::longValue).toArray();
            next = elements.values().toArray(Node[]::new);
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

    private record Rest(int path, List<Step> steps) {
        @Nullable
        Step at(int depth) {
            return depth < steps.size() ? steps.get(depth) : null;
        }
    }

    final Action[] actions;

    static Node of(List<List<Step>> paths) {
        List<Rest> all = new ArrayList<>();
        for (List<Step> steps : paths) {
            all.add(new Rest(all.size(), steps));
        }
        return new Node(all, 0);
    }

    private Node(List<Rest> paths, int depth) {
        List<Action> found = new ArrayList<>();
        Map<Step, List<Rest>> byStep = new LinkedHashMap<>();
        for (Rest rest : paths) {
            Step step = rest.at(depth);
            if (step == null) {
                found.add(new Deliver(rest.path));
            } else {
                byStep.computeIfAbsent(step, _ -> new ArrayList<>()).add(rest);
            }
        }
        Map<String, Node> members = new LinkedHashMap<>();
        Map<Long, Node> elements = new LinkedHashMap<>();
        for (Map.Entry<Step, List<Rest>> group : byStep.entrySet()) {
            Node next = new Node(group.getValue(), depth + 1);
            switch (group.getKey()) {
                case Step.Member member -> members.put(member.name(), next);
                case Step.Index index -> elements.put((long) index.index(), next);
                case Step.Every _ -> elements.put(Elements.EVERY, next);
                case Step.Match match -> found.add(new Filtered(match.filter(), next));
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
