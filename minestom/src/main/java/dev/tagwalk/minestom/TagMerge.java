package dev.tagwalk.minestom;

import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.stream.TagType;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import net.kyori.adventure.nbt.BinaryTag;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.minestom.server.tag.TagHandler;
import org.jspecify.annotations.Nullable;

/**
 * A three-way merge of a compound. The <em>base</em> is the tags that the server was given, and <em>live</em> is those
 * that it has now. Entries that differ between the two are written from the live tags. All others are copied from the
 * <em>stored</em> compound, byte for byte and in order.
 *
 * <p>Minestom's tag handler cannot hold an empty name, and drops empty compounds at its first change. Such entries are
 * called <em>hidden</em> here. If the live tags lack one, the server did not remove it, so it is kept.
 */
final class TagMerge {
    private TagMerge() {}

    /**
     * Merges the entries that are left at the cursor into the writer's open compound, and closes neither.
     *
     * @param fromHandler whether {@code live} has been through a tag handler
     * @param skipped names that are not written
     */
    static void writeEntries(
            NbtCursor stored,
            CompoundBinaryTag base,
            CompoundBinaryTag live,
            boolean fromHandler,
            Set<String> skipped,
            NbtWriter writer) {
        Set<String> done = new HashSet<>(skipped);
        while (stored.hasNext()) {
            String name = stored.name().toString();
            BinaryTag before = base.get(name);
            BinaryTag now = live.get(name);
            done.add(name);
            if (skipped.contains(name)) {
                stored.skip();
            } else if (Objects.equals(before, now)) {
                stored.accept(writer.name(stored.name()));
            } else if (now == null && fromHandler && before != null && isHidden(name, before)) {
                stored.accept(writer.name(stored.name()));
            } else if (now == null && !hasOtherEntries(stored, before)) {
                stored.skip();
            } else if (now == null || (now instanceof CompoundBinaryTag && stored.peek() == TagType.COMPOUND)) {
                writer.name(stored.name()).beginCompound();
                stored.beginCompound();
                writeEntries(stored, base.getCompound(name), live.getCompound(name), fromHandler, Set.of(), writer);
                stored.endCompound();
                writer.endCompound();
            } else {
                AdventureNbt.write(now, writer.name(stored.name()));
                stored.skip();
            }
        }
        for (Map.Entry<String, ? extends BinaryTag> entry : live) {
            // What is in the base but no longer stored was removed by someone else.
            if (!done.contains(entry.getKey()) && !entry.getValue().equals(base.get(entry.getKey()))) {
                AdventureNbt.write(entry.getValue(), writer.name(entry.getKey()));
            }
        }
    }

    /**
     * Returns whether the next value is a compound that differs from what the server was given. Removing it must then
     * keep the entries that the server never saw.
     */
    private static boolean hasOtherEntries(NbtCursor stored, @Nullable BinaryTag given) {
        if (stored.peek() != TagType.COMPOUND) {
            return false;
        }
        stored.mark();
        CompoundBinaryTag all = AdventureNbt.readCompound(stored);
        stored.rewind();
        stored.unmark();
        return !all.equals(given);
    }

    /** Writes a compound's entries, but for those skipped, into the writer's open compound. */
    static void writeEntries(CompoundBinaryTag tags, Set<String> skipped, NbtWriter writer) {
        for (Map.Entry<String, ? extends BinaryTag> entry : tags) {
            if (!skipped.contains(entry.getKey())) {
                AdventureNbt.write(entry.getValue(), writer.name(entry.getKey()));
            }
        }
    }

    /**
     * Returns a handler's current tags. Its own {@code asCompound()} can miss changes inside the compounds that it was
     * loaded with. That of a copy has those changes, but lacks the hidden entries. So this combines the two.
     */
    static CompoundBinaryTag current(TagHandler handler) {
        return withHidden(handler.copy().asCompound(), handler.asCompound());
    }

    private static CompoundBinaryTag withHidden(CompoundBinaryTag fresh, CompoundBinaryTag stale) {
        Map<String, BinaryTag> restored = new HashMap<>();
        for (Map.Entry<String, ? extends BinaryTag> entry : stale) {
            BinaryTag now = fresh.get(entry.getKey());
            if (now == null && isHidden(entry.getKey(), entry.getValue())) {
                restored.put(entry.getKey(), entry.getValue());
            } else if (now instanceof CompoundBinaryTag inner && entry.getValue() instanceof CompoundBinaryTag old) {
                restored.put(entry.getKey(), withHidden(inner, old));
            }
        }
        return restored.isEmpty() ? fresh : fresh.put(restored);
    }

    /** Returns the tags without the empty names that would make a tag handler throw. */
    static CompoundBinaryTag forHandler(CompoundBinaryTag tags) {
        if (!hasEmptyName(tags)) {
            return tags;
        }
        CompoundBinaryTag.Builder kept = CompoundBinaryTag.builder();
        for (Map.Entry<String, ? extends BinaryTag> entry : tags) {
            BinaryTag value = entry.getValue();
            if (!entry.getKey().isEmpty()) {
                kept.put(entry.getKey(), value instanceof CompoundBinaryTag inner ? forHandler(inner) : value);
            }
        }
        return kept.build();
    }

    private static boolean hasEmptyName(CompoundBinaryTag tags) {
        for (Map.Entry<String, ? extends BinaryTag> entry : tags) {
            if (entry.getKey().isEmpty() || (entry.getValue() instanceof CompoundBinaryTag in && hasEmptyName(in))) {
                return true;
            }
        }
        return false;
    }

    private static boolean isHidden(String name, BinaryTag tag) {
        if (name.isEmpty()) {
            return true;
        }
        if (!(tag instanceof CompoundBinaryTag compound)) {
            return false;
        }
        for (Map.Entry<String, ? extends BinaryTag> entry : compound) {
            if (!isHidden(entry.getKey(), entry.getValue())) {
                return false;
            }
        }
        return true;
    }
}
