package dev.tagwalk.cli.file;

import dev.tagwalk.path.PathChange;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.TagType;
import dev.tagwalk.tree.ByteTag;
import dev.tagwalk.tree.CompoundTag;
import dev.tagwalk.tree.DoubleTag;
import dev.tagwalk.tree.IntTag;
import dev.tagwalk.tree.ListTag;
import dev.tagwalk.tree.StringTag;
import dev.tagwalk.tree.Tag;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a value that was written as text and has another shape than the one it replaces. The game takes a value of
 * the wrong type for a missing one, and says nothing, so one {@code 64} among the doubles of {@code Pos} moves a player.
 */
public final class TypeCheck {
    static final String OVERRIDE = "add --change-type if you mean it";

    /** Whether the text could not give any number its type, so that no difference can be meant. */
    private final boolean json;

    private final List<Object> location;

    private TypeCheck(boolean json, List<Object> location) {
        this.json = json;
        this.location = new ArrayList<>(location);
    }

    /** Checks a value that {@code set} has replaced, and throws an {@link NbtException} if its shape differs. */
    public static void requireSameShape(PathChange change) {
        new TypeCheck(false, change.location()).check(change.before(), Objects.requireNonNull(change.after()));
    }

    /** Checks a document that is to replace another. */
    static void requireSameShape(Tag stored, Tag given) {
        new TypeCheck(hasOnlyJsonTypes(given), List.of()).check(stored, given);
    }

    /** JSON read as SNBT gives ints and doubles, and bytes only for {@code true} and {@code false}. */
    private static boolean hasOnlyJsonTypes(Tag tag) {
        return switch (tag) {
            case CompoundTag compound -> compound.asMap().values().stream().allMatch(TypeCheck::hasOnlyJsonTypes);
            case ListTag list -> list.stream().allMatch(TypeCheck::hasOnlyJsonTypes);
            case ByteTag(byte value) -> value == 0 || value == 1;
            case IntTag _, DoubleTag _, StringTag _ -> true;
            default -> false;
        };
    }

    private void check(@Nullable Tag stored, Tag given) {
        if (stored != null && stored.type() != given.type() && (json || !mayBecome(stored.type(), given.type()))) {
            throw refusal(stored.type().describe(), given.type().describe());
        }
        if (given instanceof CompoundTag compound) {
            compound.asMap()
                    .forEach((key, value) ->
                            checkInside(key, stored instanceof CompoundTag old ? old.get(key) : null, value));
        } else if (given instanceof ListTag list) {
            checkList(stored instanceof ListTag old ? old : new ListTag(), list);
        }
    }

    /** A suffix chooses another type of number. A text component may be a compound or a string. */
    private static boolean mayBecome(TagType stored, TagType given) {
        return (stored.isNumber() && given.isNumber()) || (stored == TagType.COMPOUND && given == TagType.STRING);
    }

    private void checkList(ListTag stored, ListTag given) {
        List<TagType> types = typesOf(given);
        List<TagType> storedTypes = typesOf(stored);
        if (storedTypes.size() == 1 && !storedTypes.containsAll(types)) {
            int index = 0;
            while (given.get(index).type() == storedTypes.getFirst()) {
                index++;
            }
            location.add(index);
            throw refusal(
                    storedTypes.getFirst().describe() + " like the stored elements",
                    given.get(index).type().describe());
        }
        if (storedTypes.isEmpty() && types.size() > 1 && types.stream().allMatch(TagType::isNumber)) {
            throw refusal(
                    "numbers of one type",
                    types.get(0).describe() + " and " + types.get(1).describe());
        }
        // Once an element is added or removed, an index no longer says which stored one is meant.
        boolean paired = storedTypes.size() == 1 && (json || stored.size() == given.size());
        for (int index = 0; index < given.size(); index++) {
            checkInside(index, paired ? stored.get(Math.min(index, stored.size() - 1)) : null, given.get(index));
        }
    }

    private static List<TagType> typesOf(ListTag list) {
        return list.stream().map(Tag::type).distinct().toList();
    }

    private void checkInside(Object step, @Nullable Tag stored, Tag given) {
        location.add(step);
        check(stored, given);
        location.removeLast();
    }

    private NbtException refusal(String expected, String found) {
        String cause = json ? " in text that gives no types, such as JSON; edit SNBT instead, or " : "; ";
        String path = new PathChange(location, null, null).path();
        return new NbtException(NbtException.Kind.MISMATCH, expected, found + cause + OVERRIDE, path, -1);
    }
}
