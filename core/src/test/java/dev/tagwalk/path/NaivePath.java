package dev.tagwalk.path;

import dev.tagwalk.tree.Adventure;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import net.kyori.adventure.nbt.BinaryTag;
import net.kyori.adventure.nbt.ByteArrayBinaryTag;
import net.kyori.adventure.nbt.ByteBinaryTag;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.kyori.adventure.nbt.IntArrayBinaryTag;
import net.kyori.adventure.nbt.IntBinaryTag;
import net.kyori.adventure.nbt.ListBinaryTag;
import net.kyori.adventure.nbt.LongArrayBinaryTag;
import net.kyori.adventure.nbt.LongBinaryTag;

/** A path's text beside its matches in adventure-nbt's tree, built one step at a time. */
record NaivePath(String text, List<BinaryTag> matches) {
    NaivePath member(String name) {
        String quoted = name.matches("[a-z:_0-9]+") ? name : '"' + name.replace("\"", "\\\"") + '"';
        return step(
                (text.isEmpty() ? "" : ".") + quoted,
                tag -> tag instanceof CompoundBinaryTag compound && compound.get(name) != null
                        ? List.of(compound.get(name))
                        : List.of());
    }

    NaivePath index(int index) {
        return step("[" + index + "]", tag -> {
            List<BinaryTag> elements = elements(tag);
            int at = index < 0 ? elements.size() + index : index;
            return at >= 0 && at < elements.size() ? List.of(elements.get(at)) : List.of();
        });
    }

    NaivePath every() {
        return step("[]", NaivePath::elements);
    }

    NaivePath filtered(String snbt, BinaryTag filter) {
        return step(snbt, tag -> matches(filter, tag) ? List.of(tag) : List.of());
    }

    NaivePath everyMatching(String snbt, BinaryTag filter) {
        return step(
                "[" + snbt + "]",
                tag -> elements(tag).stream().filter(e -> matches(filter, e)).toList());
    }

    private NaivePath step(String more, Function<BinaryTag, List<BinaryTag>> step) {
        return new NaivePath(
                text + more,
                matches.stream().flatMap(tag -> step.apply(tag).stream()).toList());
    }

    static List<BinaryTag> elements(BinaryTag tag) {
        List<BinaryTag> elements = new ArrayList<>();
        switch (tag) {
            case ListBinaryTag list -> list.forEach(element -> elements.add(Adventure.unwrap(element)));
            case ByteArrayBinaryTag array -> {
                for (byte value : array.value()) {
                    elements.add(ByteBinaryTag.byteBinaryTag(value));
                }
            }
            case IntArrayBinaryTag array -> {
                for (int value : array.value()) {
                    elements.add(IntBinaryTag.intBinaryTag(value));
                }
            }
            case LongArrayBinaryTag array -> {
                for (long value : array.value()) {
                    elements.add(LongBinaryTag.longBinaryTag(value));
                }
            }
            default -> {}
        }
        return elements;
    }

    private static boolean matches(BinaryTag filter, BinaryTag tag) {
        if (filter instanceof CompoundBinaryTag wanted && tag instanceof CompoundBinaryTag found) {
            return wanted.keySet().stream().allMatch(key -> matches(wanted.get(key), found.get(key)));
        }
        if (filter instanceof ListBinaryTag wanted && tag instanceof ListBinaryTag found) {
            return wanted.isEmpty()
                    ? found.isEmpty()
                    : found.size() >= wanted.size()
                            && elements(wanted).stream()
                                    .allMatch(one -> elements(found).stream().anyMatch(e -> matches(one, e)));
        }
        return filter.equals(tag);
    }
}
