package dev.tagwalk.path;

import dev.tagwalk.tree.CompoundTag;
import dev.tagwalk.tree.IntArrayTag;
import dev.tagwalk.tree.IntTag;
import dev.tagwalk.tree.ListTag;
import dev.tagwalk.tree.Tag;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Sets and removes by the rules as they are written, on maps and lists: each step turns a set of values into the next
 * set, and the last step writes. It shares nothing with the product, and knows no array but that of ints.
 */
final class NaiveEditor {
    /** A name, an index, or neither for {@code []}; and perhaps a filter. */
    record Step(String name, Integer index, Map<String, Object> filter) {}

    /** An int array. */
    record Ints(List<Object> values) {}

    /** Parents that were created and stayed empty, which the product leaves out. */
    boolean leftUnusedParent;

    private final List<Object> created = new ArrayList<>();

    static Object plain(Tag tag) {
        return switch (tag) {
            case CompoundTag compound -> {
                Map<String, Object> map = new HashMap<>();
                compound.asMap().forEach((key, value) -> map.put(key, plain(value)));
                yield map;
            }
            case ListTag list ->
                new ArrayList<>(list.stream().map(NaiveEditor::plain).toList());
            case IntArrayTag(int[] ints) ->
                new Ints(new ArrayList<>(
                        Arrays.stream(ints).mapToObj(IntTag::new).toList()));
            default -> tag;
        };
    }

    /** With a null value it removes. Returns how many places were written. */
    int apply(Object root, List<Step> steps, Supplier<Object> value) {
        List<Object> parents = List.of(root);
        for (int i = 0; i < steps.size() - 1; i++) {
            List<Object> found = new ArrayList<>();
            for (Object parent : parents) {
                found.addAll(children(parent, steps.get(i), value == null ? null : steps.get(i + 1)));
            }
            parents = found;
        }
        List<Object> written = new ArrayList<>();
        int count = 0;
        for (Object parent : parents) {
            int here = write(parent, steps.getLast(), value);
            count += here;
            if (here > 0) {
                written.add(parent);
            }
        }
        leftUnusedParent = created.stream().anyMatch(parent -> written.stream().noneMatch(one -> holds(parent, one)));
        return count;
    }

    @SuppressWarnings("ReferenceEquality") // Two parents may be equal.
    private static boolean holds(Object outer, Object inner) {
        List<Object> members = asMap(outer) != null ? List.copyOf(asMap(outer).values()) : asList(outer);
        return outer == inner || (members != null && members.stream().anyMatch(member -> holds(member, inner)));
    }

    private List<Object> children(Object parent, Step step, Step next) {
        Map<String, Object> map = asMap(parent);
        List<Object> list = asList(parent);
        if (step.name != null && map != null) {
            if (next != null && !map.containsKey(step.name)) {
                map.put(step.name, newParent(step, next));
            }
            Object child = map.get(step.name);
            return child != null && matches(step.filter, child) ? List.of(child) : List.of();
        } else if (step.name != null || list == null) {
            return List.of();
        }
        if (next != null
                && step.index == null
                && parent instanceof List
                && indexes(list, step).isEmpty()) {
            list.add(newParent(step, next));
        }
        return indexes(list, step).stream().map(list::get).toList();
    }

    private Object newParent(Step step, Step next) {
        created.add(
                step.filter != null
                        ? new HashMap<>(step.filter)
                        : next.name != null ? new HashMap<>() : new ArrayList<>());
        return created.getLast();
    }

    private static int write(Object parent, Step step, Supplier<Object> value) {
        Map<String, Object> map = asMap(parent);
        List<Object> list = asList(parent);
        if (step.name != null) {
            if (map == null || !matches(step.filter, map.get(step.name))) {
                return 0;
            } else if (value == null) {
                return map.remove(step.name) == null ? 0 : 1;
            }
            map.put(step.name, value.get());
            return 1;
        } else if (list == null || (parent instanceof Ints && step.filter != null)) {
            return 0;
        } else if (value != null && list.isEmpty() && step.index == null) {
            list.add(value.get());
            return 1;
        }
        List<Integer> indexes = indexes(list, step);
        for (int index : indexes.reversed()) {
            var _ = value == null ? list.remove(index) : list.set(index, value.get());
        }
        return indexes.size();
    }

    private static List<Integer> indexes(List<Object> list, Step step) {
        List<Integer> indexes = new ArrayList<>();
        for (int i = 0; i < list.size(); i++) {
            if (step.index == null
                    ? matches(step.filter, list.get(i))
                    : step.index == i || step.index == i - list.size()) {
                indexes.add(i);
            }
        }
        return indexes;
    }

    private static boolean matches(Map<String, Object> filter, Object value) {
        return filter == null
                || (asMap(value) != null && asMap(value).entrySet().containsAll(filter.entrySet()));
    }

    @SuppressWarnings("unchecked")
    private static Map<String, Object> asMap(Object value) {
        return value instanceof Map<?, ?> map ? (Map<String, Object>) map : null;
    }

    @SuppressWarnings("unchecked")
    private static List<Object> asList(Object value) {
        return value instanceof Ints ints ? ints.values : value instanceof List<?> list ? (List<Object>) list : null;
    }
}
