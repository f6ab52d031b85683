package dev.tagwalk.path;

import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.TagType;
import dev.tagwalk.tree.CompoundTag;
import dev.tagwalk.tree.ListTag;
import dev.tagwalk.tree.Tag;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Sets or removes what a path leads to in a tree. It collects all writes before it makes any, so an error leaves the
 * tree as it was. An editor is used once.
 */
final class PathEditor {
    private final List<PathStep> steps;
    private final boolean creates;

    /** Takes the old value, or null for a new place. Returns the new value, or null to remove the old. */
    private final Function<@Nullable Tag, @Nullable Tag> edit;

    private final List<Object> location = new ArrayList<>();
    private final List<PathChange> changes = new ArrayList<>();
    private final List<Runnable> writes = new ArrayList<>();

    private PathEditor(List<PathStep> steps, boolean creates, Function<@Nullable Tag, @Nullable Tag> edit) {
        this.steps = steps;
        this.creates = creates;
        this.edit = edit;
    }

    static List<PathChange> set(List<PathStep> steps, Tag root, Tag value) {
        return new PathEditor(steps, true, _ -> value.copy()).run(root);
    }

    static List<PathChange> remove(List<PathStep> steps, Tag root) {
        return new PathEditor(steps, false, _ -> null).run(root);
    }

    static List<PathChange> replace(List<PathStep> steps, Tag root, UnaryOperator<Tag> function) {
        if (steps.size() == 1 && steps.getFirst() instanceof PathStep.Match(TagFilter filter) && filter.matches(root)) {
            return List.of(replaceEntries((CompoundTag) root, function));
        }
        return new PathEditor(steps, false, old -> Objects.requireNonNull(function.apply(Objects.requireNonNull(old))))
                .run(root);
    }

    private static PathChange replaceEntries(CompoundTag root, UnaryOperator<Tag> function) {
        Tag before = root.copy();
        Tag after = function.apply(root.copy());
        if (!(after instanceof CompoundTag entries)) {
            throw mismatch("a compound for the root", after.type().describe(), "");
        }
        root.asMap().clear();
        root.asMap().putAll(entries.asMap());
        return new PathChange(List.of(), before, root);
    }

    private List<PathChange> run(Tag root) {
        TagFilter filter = filterAt(0);
        int first = filter == null ? 0 : 1;
        if (first < steps.size() && (filter == null || filter.matches(root))) {
            visit(root, first, _ -> {
                throw mismatch("an array inside a list or compound", "a root array, whose length is fixed", "");
            });
        }
        writes.forEach(Runnable::run);
        return List.copyOf(changes);
    }

    private @Nullable TagFilter filterAt(int step) {
        return step < steps.size() && steps.get(step) instanceof PathStep.Match(TagFilter filter) ? filter : null;
    }

    /**
     * Takes a step from a value, with the filter that may follow it.
     *
     * @param store puts another value in this one's place, for an array whose length changes
     */
    private void visit(Tag parent, int step, Consumer<Tag> store) {
        TagFilter filter = filterAt(step + 1);
        int next = step + (filter == null ? 1 : 2);
        if (steps.get(step) instanceof PathStep.Member(String name)) {
            if (parent instanceof CompoundTag compound) {
                visitEntry(compound, name, filter, next);
            }
        } else if (parent instanceof ListTag list) {
            visitElements(list, list, steps.get(step), filter, next, store);
        } else if (parent.type().isArray() && filter == null && next == steps.size()) {
            visitElements(parent, new ArrayElements(parent), steps.get(step), null, next, store);
        }
    }

    private void visitEntry(CompoundTag compound, String name, @Nullable TagFilter filter, int next) {
        Tag value = compound.get(name);
        Consumer<Tag> put = tag -> compound.put(name, tag);
        location.add(name);
        if (value == null) {
            if (creates && (filter == null || next < steps.size())) {
                create(compound, filter, next, put);
            }
        } else if (filter == null || filter.matches(value)) {
            if (next < steps.size()) {
                visit(value, next, put);
            } else if (!change(compound, value, put)) {
                writes.add(() -> compound.remove(name));
            }
        }
        location.removeLast();
    }

    private void visitElements(
            Tag parent, List<Tag> elements, PathStep step, @Nullable TagFilter filter, int next, Consumer<Tag> store) {
        BitSet matches = matchesOf(elements, step, filter);
        BitSet removed = new BitSet();
        matches.stream().forEach(index -> {
            Consumer<Tag> set = tag -> elements.set(index, tag);
            location.add(index);
            if (next < steps.size()) {
                visit(elements.get(index), next, set);
            } else if (!change(parent, elements.get(index), set)) {
                removed.set(index);
            }
            location.removeLast();
        });
        if (!removed.isEmpty()) {
            writes.add(() -> resize(parent, without(elements, removed), store));
        }
        // As in the game, a last step with a filter adds to an empty list only.
        boolean adds = next < steps.size() ? matches.isEmpty() : elements.isEmpty();
        if (creates && adds && step instanceof PathStep.Every) {
            location.add(elements.size());
            create(parent, filter, next, tag -> {
                ListTag longer = new ListTag(elements);
                longer.add(tag);
                resize(parent, longer, store);
            });
            location.removeLast();
        }
    }

    private static BitSet matchesOf(List<Tag> elements, PathStep step, @Nullable TagFilter filter) {
        BitSet matches = new BitSet();
        if (step instanceof PathStep.Index(int index)) {
            int at = index < 0 ? index + elements.size() : index;
            if (at >= 0 && at < elements.size()) {
                matches.set(at);
            }
        } else {
            for (int at = 0; at < elements.size(); at++) {
                matches.set(at, filter == null || filter.matches(elements.get(at)));
            }
        }
        return matches;
    }

    private static ListTag without(List<Tag> elements, BitSet removed) {
        ListTag kept = new ListTag();
        for (int at = removed.nextClearBit(0); at < elements.size(); at = removed.nextClearBit(at + 1)) {
            kept.add(elements.get(at));
        }
        return kept;
    }

    private static void resize(Tag sequence, ListTag elements, Consumer<Tag> store) {
        if (sequence instanceof ListTag list) {
            list.clear();
            list.addAll(elements);
        } else {
            store.accept(ArrayElements.toArray(elements, sequence.type()));
        }
    }

    /** Adds the value itself, or a parent for the next step. A parent is added only if something is set inside it. */
    private void create(Tag container, @Nullable TagFilter filter, int next, Consumer<Tag> add) {
        if (next == steps.size()) {
            var _ = change(container, null, add);
            return;
        }
        Tag parent = filter != null
                ? filter.copyOfPattern()
                : steps.get(next) instanceof PathStep.Member ? new CompoundTag() : new ListTag();
        int earlier = changes.size();
        visit(parent, next, _ -> {});
        if (changes.size() > earlier) {
            writes.add(() -> add.accept(parent));
        }
    }

    /** Notes the change at the current location. Returns false if it is a removal, which the caller must write. */
    private boolean change(Tag container, @Nullable Tag before, Consumer<Tag> write) {
        Tag value = edit.apply(before);
        Tag after = value != null && container.type().isArray() ? toElement(value, container.type()) : value;
        changes.add(new PathChange(location, before, after));
        if (after != null) {
            writes.add(() -> write.accept(after));
        }
        return after != null;
    }

    private Tag toElement(Tag value, TagType arrayType) {
        try {
            return ArrayElements.convert(value, arrayType);
        } catch (NbtException e) {
            throw mismatch(e.expected(), e.found(), new PathChange(location, null, value).path());
        }
    }

    private static NbtException mismatch(String expected, String found, String path) {
        return new NbtException(NbtException.Kind.MISMATCH, expected, found, path, -1);
    }
}
